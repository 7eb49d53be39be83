"""The service type that links to an open copy, at an address from a harvested record."""

import re
from urllib.parse import quote

from metaxa_formats.model import Record
from metaxa_resolver.errors import LeftOutError
from metaxa_resolver.knowledge import recipes
from metaxa_resolver.service_types.plugin import Case, DefaultService, Link, Plugin
from metaxa_web.templating.filters import is_web_address

_OPEN = re.compile(
    r"open.?access|^open$|c_abf2|creative.?commons|\bcc[ _-]?(?:by|0|zero)|public.?domain"
    r"|^attribution[a-z -]* [1-4]\.[05]\b|opensource\.org/licen|opendatacommons\.org/licen",
    re.IGNORECASE | re.MULTILINE,
)
_CLOSED = re.compile(
    r"(?:closed|restricted|embargoed|metadata.?only).?access|c_(?:16ec|f1cf|14cb)", re.I
)
_HOST = re.compile(r"//(?:[^/?#@]*@)?(?:www\.)?([^/?#]+)")
_BY_DOI = "https://doi.org/%{doi}"
_MOST_COPIES = 3


def links(case: Case) -> list[Link]:
    if not case.members:
        raise LeftOutError("The work was not found in the graph.")
    copies: dict[str, Link] = {}
    for member in case.members:
        rights = "\n".join(member.record.statements.get("rights", ()))
        is_open = bool(_OPEN.search(rights))
        is_deposited = member.record.id.startswith("oai:") or "oai" in member.record.statements
        url = _address(member.record, is_open)
        if url and (is_open or is_deposited) and not _CLOSED.search(rights):
            note = "Open access" if is_open else "In a repository; its record states no licence"
            copies.setdefault(url, Link(url, f"Copy at {_HOST.findall(url)[0]}", note))
    if not copies:
        raise LeftOutError("No record of the work in the graph leads to an open copy.")
    return list(copies.values())[:_MOST_COPIES]


def _address(record: Record, is_open: bool) -> str:
    """Return the document's address, or else that of the page about it.

    A DOI counts only for an open record: in any other it may lead to the publisher's paywall.
    """
    urls = [url for url in record.statements.get("url", ()) if is_web_address(url)]
    urls = [url for url in urls if _HOST.search(url)]
    urls.sort(key=lambda url: not url.lower().endswith(".pdf"))
    urls += [f"https://hdl.handle.net/{quote(h)}" for h in record.statements.get("handle", ())]
    if is_open:
        urls += [
            recipes.link(_BY_DOI, "", {"doi": doi}) for doi in record.statements.get("doi", ())
        ]
    return urls[0] if urls else ""


PLUGIN = Plugin(
    "open_copy",
    "Open copy",
    20,
    links,
    is_full_text=True,
    services=(DefaultService("Harvested repositories", "This library"),),
)
