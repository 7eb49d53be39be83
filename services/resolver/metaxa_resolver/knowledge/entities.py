"""Declares every entity of a knowledge base, such as services, holdings and identities.

The pages, the API, the commands and the export file are all derived from these declarations.
"""

from collections.abc import Mapping
from operator import itemgetter
from typing import Any

from metaxa_core.errors import NotFoundError
from metaxa_core.schema import resolver as tables
from metaxa_resolver.knowledge import checks
from metaxa_resolver.knowledge.coverage import clean_date, clean_embargo
from metaxa_resolver.knowledge.fields import Entity, Field
from metaxa_resolver.service_types.plugin import DEPTHS
from metaxa_web.accounts.users import fold

LEVELS = ("person", "group", "department", "organization", "consortium")
_STATUSES = {
    "0": "0: always fetch, and fail if that fails",
    "1": "1: never fetch, and go on",
    "2": "2: try, and go on if that fails",
}

_NAME = Field("name", "Name", required=True)
_TAG = Field("tag", "Tag", required=True, clean=checks.tag)
_PRIORITY = Field("priority", "Priority", "number", "The lowest number comes first.", default="50")
_SERVICE = Field("service", "Service", "reference", required=True, target="services")
_FIRST = Field("first_date", "From", help="YYYY, YYYY-MM or YYYY-MM-DD.", clean=clean_date)
_LAST = Field("last_date", "Until", help="Empty for up to the present.", clean=clean_date)
_EMBARGO = Field(
    "embargo",
    "Embargo",
    help="P6M leaves out the latest six months; R5Y keeps only the latest five years.",
    clean=clean_embargo,
)
_BY_NAME = itemgetter("name")
_BY_TAG = itemgetter("tag")


def _title_label(row: Mapping[str, Any]) -> str:
    numbers = " ".join(sorted(row["identifiers"].split()))
    return f"{row['name']} [{numbers}]" if numbers else str(row["name"])


# fmt: off
GENRES = Entity(
    "genres", "genre", "Genres", "The kinds of work. Each service type serves some of them.",
    tables.genres, (_TAG, _NAME), _BY_TAG,
)
FORMATS = Entity(
    "formats", "metadata format", "Metadata formats",
    "An OpenURL 1.0 that names no genre gets the default of its format.",
    tables.formats,
    (
        _NAME,
        Field("uri", "URI", required=True),
        Field("genre", "Default genre", "reference", required=True, target="genres"),
    ),
    _BY_NAME,
)
SERVICE_TYPES = Entity(
    "service-types", "service type", "Service types", "The sections of the reader's menu.",
    tables.service_types,
    (
        _TAG, _NAME,
        Field("plugin", "Plugin", help="The tag, if this is empty."),
        _PRIORITY,
        Field("genres", "Genres", "references", target="genres"),
    ),
    _BY_TAG, checks.service_type,
)
PROVIDERS = Entity(
    "providers", "provider", "Providers", "Publishers, aggregators and others who offer services.",
    tables.providers, (_NAME, _PRIORITY, Field("contact", "Contact")), _BY_NAME,
)
SERVICES = Entity(
    "services", "service", "Services", "Each makes a link from a request, by a recipe.",
    tables.services,
    (
        _NAME,
        Field("type", "Type", "reference", required=True, target="service-types"),
        Field("provider", "Provider", "reference", required=True, target="providers"),
        _PRIORITY,
        Field("url_recipe", "URL recipe", "text",
              "Such as https://example.org/%I/%v/%p. The first line that can be filled is used. "
              "Empty: the holding's address.", clean=checks.recipe, listed=False),
        Field("auth_recipe", "Auth recipe", "text",
              "Parameters to add, such as key=%{cred.key}, or a link around %{URL}. After a "
              "change to either recipe, the secrets of this service must be entered again.",
              clean=checks.recipe, listed=False),
        Field("restricted", "Subscribers only", "flag", "Offer it only to those with credentials."),
        Field("any_title", "Any title", "flag", "Do not look at its holdings.", listed=False),
        Field("disabled", "Disabled", "flag"),
    ),
    _BY_NAME, checks.service,
)
TITLES = Entity(
    "titles", "serial or book", "Serials and books",
    "A serial is found by its ISSN, then its name, then an alias; a book by its ISBN.",
    tables.titles,
    (
        _NAME,
        Field("identifiers", "ISSNs or ISBNs", "lines", clean=checks.standard_number),
        Field("aliases", "Aliases", "lines"),
    ),
    _title_label, is_large=True,
)
LISTED_BY_KBART = (
    _FIRST,
    Field("first_volume", "First volume", listed=False),
    Field("first_issue", "First issue", listed=False),
    _LAST,
    Field("last_volume", "Last volume", listed=False),
    Field("last_issue", "Last issue", listed=False),
    _EMBARGO,
    Field("depth", "Depth", default=DEPTHS[0], options={each: each for each in DEPTHS}),
    Field("url", "Address", help="%{holding.url} in a recipe.", clean=checks.web_address,
          listed=False),
    Field("code", "Provider's code", help="%{holding.code} in a recipe.", listed=False),
    Field("notes", "Note for readers", listed=False),
    Field("free", "Free to all", "flag", listed=False),
)
HOLDINGS = Entity(
    "holdings", "holding", "Holdings", "What a service has of a serial or a book.",
    tables.holdings,
    (
        Field("title", "Serial or book", "reference", "Its ISSN, ISBN or name.", required=True,
              target="titles"),
        _SERVICE, *LISTED_BY_KBART,
        Field("by_hand", "Kept when a KBART list is loaded", "lines",
              "A field that you change is added to these. Take it out to let the list set it.",
              options={field.name: field.label for field in LISTED_BY_KBART}, listed=False),
    ),
    lambda row: "this holding", checks.coverage, is_large=True,
)
IDENTITIES = Entity(
    "identities", "identity", "Identities",
    "Who a reader is, told by the login or the address, and never by what a request claims.",
    tables.identities,
    (
        _NAME,
        Field("level", "Level", default="organization", options={each: each for each in LEVELS}),
        Field("parent", "Part of", "reference", target="identities"),
        Field("logins", "Logins", "lines", "Of this site's users who are readers or more.",
              clean=fold),
        Field("addresses", "Address ranges", "lines", "Such as 192.0.2.0/24.",
              clean=checks.address_range),
    ),
    _BY_NAME,
)
CREDENTIALS = Entity(
    "credentials", "set of credentials", "Credentials",
    "An identity's subscription to a service. It holds for all below that have none of their own.",
    tables.credentials,
    (
        Field("identity", "Identity", "reference", required=True, target="identities"),
        _SERVICE,
        Field("secrets", "Secrets", "secrets",
              "One key=value on each line, for %{cred.key} in a recipe. They are never shown "
              "again. Leave this empty to keep them.", clean=checks.pair),
        _FIRST, _LAST, _EMBARGO,
    ),
    lambda row: f"{row['identity_id']} {row['service_id']}", checks.coverage,
)
SIDS = Entity(
    "sids", "SID", "SIDs", "How to read the private identifier (pid) that a vendor sends.",
    tables.sids,
    (
        Field("sid", "SID", help="VENDOR:DATABASE, or VENDOR for all.", required=True,
              clean=lambda text: text.removeprefix("info:sid/")),
        Field("tag", "Tag", clean=checks.tag),
        Field("recipe", "Recipe", "text", "A pattern on each line, such as <vol>%v</vol>.",
              clean=checks.recipe),
    ),
    itemgetter("sid"),
)
SOURCES = Entity(
    "sources", "source", "Sources", "The sites that send OpenURLs, and their encodings.",
    tables.sources,
    (
        _NAME,
        Field("sid", "SID", "reference", target="sids"),
        Field("url", "Address", clean=checks.web_address),
        Field("encoding", "Encoding", help="For links that declare none.", clean=checks.encoding),
    ),
    _BY_NAME,
)
CONFIG = Entity(
    "config", "config value", "Config",
    "Set “redirect” to yes to skip the menu. It shows “name” and “notice”; “email” takes loans.",
    tables.config,
    (Field("name", "Name", required=True, clean=checks.tag), Field("value", "Value")),
    _BY_NAME, checks.config,
)
DOMAINS = Entity(
    "domains", "domain", "Domains",
    "Where by-reference data may be fetched from. An unlisted domain never is.",
    tables.domains,
    (
        Field("domain", "Domain", help="With all below it.", required=True, clean=checks.domain),
        Field("status", "Status", "number", default="2", options=_STATUSES),
    ),
    itemgetter("domain"), is_global=True,
)
SITES = Entity(
    "sites", "site", "Sites", "Branded resolvers, each with its own users and knowledge base.",
    tables.sites,
    (
        _TAG, _NAME,
        Field("colour", "Colour", help="Such as #1f5c8a.", clean=checks.colour),
        Field("email", "E-mail address", clean=checks.email),
        Field("registration", "Self-registration", "flag", "It grants no rights."),
    ),
    _BY_TAG, checks.site, is_global=True,
)

ENTITIES = {
    entity.name: entity
    for entity in (
        GENRES, FORMATS, SERVICE_TYPES, PROVIDERS, SERVICES, TITLES, HOLDINGS, IDENTITIES,
        CREDENTIALS, SIDS, SOURCES, CONFIG, DOMAINS, SITES,
    )
}
"""All entities by name. Each comes after those that it refers to."""
# fmt: on


def entities_of(site_id: int) -> dict[str, Entity]:
    """Return the entities that a site has.

    Only the main site, whose id is 0, has the global ones.
    """
    return {name: each for name, each in ENTITIES.items() if not (each.is_global and site_id)}


def entity_named(name: str, site_id: int) -> Entity:
    known = entities_of(site_id)
    if name not in known:
        raise NotFoundError(f"There is no entity {name!r} here. Choose from {', '.join(known)}.")
    return known[name]
