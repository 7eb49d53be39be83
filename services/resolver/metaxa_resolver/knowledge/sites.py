"""Looks up sites. A site is a resolver with its own knowledge base, users, name and colour.

The installation's own site has the tag `main`; the others are called branded sites.
"""

from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.accounts import MAIN_SITE
from metaxa_core.schema.resolver import bases
from metaxa_resolver.knowledge import defaults
from metaxa_resolver.knowledge.checks import MAIN_TAG
from metaxa_resolver.knowledge.entities import SITES
from metaxa_resolver.knowledge.store import KnowledgeStore, label_key

_REVISION = sa.select(bases.c.revision).where(bases.c.site_id == sa.bindparam("site_id"))


class Site(NamedTuple):
    """A site. The defaults describe the installation's own."""

    id: int = MAIN_SITE
    tag: str = MAIN_TAG
    name: str = "Metaxa"
    colour: str = ""
    email: str = ""
    registration: bool = False


def site_named(tx: Transaction, tag: str) -> Site:
    if tag == MAIN_TAG:
        return Site()
    for row in KnowledgeStore(tx, MAIN_SITE).rows(SITES, SITES.table.c.label_key == label_key(tag)):
        return Site(*(row[name] for name in Site._fields))
    raise NotFoundError(f"There is no site {tag!r}. Check its tag.")


def open_site(tx: Transaction, tag: str) -> Site:
    """Return a site, after installing its defaults if it is new. `tx` must not have written yet."""
    site = site_named(tx, tag)
    revision_of(tx, site.id)
    return site


def revision_of(tx: Transaction, site_id: int) -> int:
    """Return the number that changes with a site's knowledge base, installing a new one first."""
    revision = tx.execute(_REVISION, {"site_id": site_id}).scalar()
    if revision is None:
        tx.database.run(lambda own: defaults.install(own, site_id))
        revision = tx.execute(_REVISION, {"site_id": site_id}).scalar_one()
    return int(revision)
