"""The service type that shows a copy on a library's shelves."""

from metaxa_resolver.knowledge.recipes import HOLDINGS_ADDRESS
from metaxa_resolver.service_types.plugin import DEPTHS, Case, DefaultService, Link, Plugin

_WORLDCAT = """\
https://search.worldcat.org/oclc/%{oclcnum}
https://search.worldcat.org/isbn/%*j
https://search.worldcat.org/issn/%I
https://search.worldcat.org/search?q=%{btitle/jtitle}"""


def links(case: Case) -> list[Link]:
    """Return the link, or an entry without one, since print holdings seldom have an address."""
    has_no_address = case.url_recipe == HOLDINGS_ADDRESS and not case.values.get("holding.url")
    return [Link("" if has_no_address else case.link())]


PLUGIN = Plugin(
    "holdings",
    "In a library",
    40,
    links,
    depths=DEPTHS,
    services=(DefaultService("WorldCat", "OCLC", _WORLDCAT),),
)
