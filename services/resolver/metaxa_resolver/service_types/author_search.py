"""The service type that links to a search for each of a work's first authors."""

from metaxa_formats.values.names import read_name
from metaxa_resolver.errors import LeftOutError
from metaxa_resolver.service_types.plugin import Case, DefaultService, Link, Plugin

_MOST_AUTHORS = 3
_SCHOLAR = "https://scholar.google.com/scholar?as_sauthors=%22%{auinit/}+%a%22"


def links(case: Case) -> list[Link]:
    found = []
    for text, name in filter(None, map(read_name, case.work.authors[:_MOST_AUTHORS])):
        family, given = name.family or text, name.given
        found.append(Link(case.link(au=text, aulast=family, aufirst=given, auinit=given[:1]), text))
    if not found:
        raise LeftOutError("The request names no author.")
    return found


PLUGIN = Plugin(
    "author_search",
    "More by the authors",
    80,
    links,
    services=(DefaultService("Google Scholar by author", "Google", _SCHOLAR),),
)
