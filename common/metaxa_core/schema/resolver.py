"""The tables of the resolver's knowledge bases: the installation's (site 0) and each site's."""

from typing import Any

import sqlalchemy as sa

from metaxa_core.schema.base import Count, Digest, Id, Name, Text, column, key, serial, table

OWNER = "resolver"


def _entity(name: str, *parts: sa.schema.SchemaItem) -> sa.Table:
    """Declare a knowledge base's table. `label_key` digests what makes a row unique in its site."""
    return table(
        f"resolver_{name}",
        OWNER,
        serial(),
        column("site_id", Id),
        column("label_key", Digest),
        *parts,
        sa.UniqueConstraint("site_id", "label_key"),
        sqlite_autoincrement=True,
    )


def _texts(*names: str) -> list[sa.Column[Any]]:
    """Return text columns of these names. A list is stored in one with an item on each line."""
    return [column(name, Text) for name in names]


# A row here says that the site has had its defaults. Every change gives it a new random revision.
bases = table("resolver_bases", OWNER, key("site_id"), column("revision", Count))

sites = _entity(
    "sites", *_texts("tag", "name", "colour", "email"), column("registration", sa.Boolean())
)
domains = _entity("domains", *_texts("domain"), column("status", Count))
config = _entity("config", *_texts("name", "value"))
genres = _entity("genres", *_texts("tag", "name"))
formats = _entity("formats", *_texts("name", "uri"), column("genre_id", Id))
service_types = _entity(
    "service_types", *_texts("tag", "name", "plugin", "genres"), column("priority", Count)
)
providers = _entity("providers", *_texts("name", "contact"), column("priority", Count))
services = _entity(
    "services",
    *_texts("name", "url_recipe", "auth_recipe"),
    column("type_id", Id),
    column("provider_id", Id),
    column("priority", Count),
    column("restricted", sa.Boolean()),
    column("any_title", sa.Boolean()),
    column("disabled", sa.Boolean()),
)
identities = _entity(
    "identities", *_texts("name", "level", "logins", "addresses"), column("parent_id", Id)
)
credentials = _entity(
    "credentials",
    column("identity_id", Id),
    column("service_id", Id),
    # `secrets` is encrypted.
    *_texts("secrets", "first_date", "last_date", "embargo"),
    sa.Index(None, "identity_id"),
)
sids = _entity("sids", *_texts("sid", "tag", "recipe"))
sources = _entity("sources", *_texts("name", "url", "encoding"), column("sid_id", Id))

# Serials and books.
titles = _entity("titles", *_texts("name", "identifiers", "aliases"))

title_keys = table(
    "resolver_title_keys",
    OWNER,
    # The digest of the site together with an ISSN, an ISBN, a name or an alias.
    key("digest", Digest),
    key("title_id"),
    column("site_id", Id),
    sa.Index(None, "title_id"),
    sqlite_with_rowid=False,
)

holdings = table(
    "resolver_holdings",
    OWNER,
    serial(),
    column("site_id", Id),
    column("service_id", Id),
    column("title_id", Id),
    *_texts("first_date", "first_volume", "first_issue", "last_date", "last_volume", "last_issue"),
    *_texts("embargo", "depth", "url", "code", "notes"),
    column("free", sa.Boolean()),
    # The fields that were entered by hand, one to a line. Loading a KBART list keeps their values.
    column("by_hand", Name, ""),
    sa.Index(None, "title_id"),
    sa.Index(None, "service_id"),
    sqlite_autoincrement=True,
)
