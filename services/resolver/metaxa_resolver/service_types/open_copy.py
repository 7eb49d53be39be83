"""The copy that was harvested from a repository."""

import re
from urllib.parse import quote

from metaxa_core.web.filters import is_web_address
from metaxa_formats.model import Record
from metaxa_resolver.errors import LeftOutError
from metaxa_resolver.service_types.plugin import Case, DefaultService, Link, Plugin

_OPEN = re.compile(r"open.?access|creative.?commons|\bcc[ -](?:by|0)|public.?domain|c_abf2", re.I)
_CLOSED = re.compile(
    r"(?:closed|restricted|embargoed|metadata.?only).?access|c_(?:16ec|f1cf|14cb)", re.I
)
_HOST = re.compile(r"//(?:[^/?#@]*@)?(?:www\.)?([^/?#]+)")
_MOST_COPIES = 3


def links(case: Case) -> list[Link]:
    if not case.members:
        raise LeftOutError("The work was not found in the graph.")
    copies: dict[str, Link] = {}
    for member in case.members:
        rights = " ".join(member.record.statements.get("rights", ()))
        is_open = bool(_OPEN.search(rights))
        is_deposited = member.record.id.startswith("oai:") or "oai" in member.record.statements
        url = _address(member.record)
        if url and (is_open or is_deposited) and not _CLOSED.search(rights):
            note = "Open access" if is_open else "In a repository; its record states no licence"
            copies.setdefault(url, Link(url, f"Copy at {_HOST.findall(url)[0]}", note))
    if not copies:
        raise LeftOutError("No record of the work in the graph leads to an open copy.")
    return list(copies.values())[:_MOST_COPIES]


def _address(record: Record) -> str:
    """The document itself before the page about it."""
    urls = [url for url in record.statements.get("url", ()) if is_web_address(url)]
    urls = [url for url in urls if _HOST.search(url)]
    urls.sort(key=lambda url: not url.lower().endswith(".pdf"))
    urls += [f"https://hdl.handle.net/{quote(h)}" for h in record.statements.get("handle", ())]
    return urls[0] if urls else ""


PLUGIN = Plugin(
    "open_copy",
    "Open copy",
    20,
    links,
    is_full_text=True,
    services=(DefaultService("Harvested repositories", "This library"),),
)
