"""The service type for interlibrary loans: it links to a library's form, or drafts an e-mail."""

from urllib.parse import quote, urlencode

from metaxa_resolver.errors import LeftOutError
from metaxa_resolver.service_types.plugin import Case, DefaultService, Link, Plugin, by_recipe

_DETAILS = ("date", "volume", "issue", "spage", "epage", "issn", "isbn", "doi", "pmid")


def links(case: Case) -> list[Link]:
    if case.url_recipe:
        return by_recipe(case)
    if not case.config.get("email"):
        raise LeftOutError("It has no recipe, and the config has no email to write to.")
    work = case.work
    lines = [work.title, "; ".join(work.authors[:3]), work.container]
    lines += [f"{key}: {work[key]}" for key in _DETAILS if work[key]]
    letter = {"subject": "Interlibrary loan request", "body": "\r\n".join(filter(None, lines))}
    address = quote(case.config["email"], safe="@")
    return [Link(f"mailto:{address}?{urlencode(letter, quote_via=quote)}", note="By e-mail")]


PLUGIN = Plugin(
    "loan",
    "Interlibrary loan",
    50,
    links,
    services=(DefaultService("Ask the library for a copy", "This library"),),
)
