"""Reads an SRU searchRetrieve response (1.1 to 2.0): its records, and what it says of them."""

import re
from collections.abc import Callable, Iterable, Iterator

from msgspec import Struct
from msgspec.structs import replace

from metaxa_formats.model import RawRecord
from metaxa_formats.record_ids.identity import content_id
from metaxa_formats.xml import tags
from metaxa_formats.xml.records import raw_record
from metaxa_formats.xml.responses import blocks_of, whole_number, whole_response
from metaxa_formats.xml.splitter import Fragment, Rule, XmlSplitter
from metaxa_formats.xml.vocabulary import ENVELOPES

RULE = Rule(
    lambda name: name.local == "recordData",
    boundary=rb"%s(?:recordPosition|nextRecordPosition)>" % tags.PREFIX,
)

_DIAGNOSTIC = re.compile(rb"<%sdiagnostic[\s>]" % tags.PREFIX)
_PROLOG = re.compile(rb"(?:\s|<\?[^<>]*+>|<!--(?s:.*?)-->)*+")
_ROOT = re.compile(rb"<%s(diagnostics|explainResponse)[\s>]|searchRetrieveResponse" % tags.PREFIX)


class SruResponse(Struct, frozen=True):
    """An SRU response: its records, the count of hits, the next position and any diagnostics."""

    records: list[RawRecord]
    """One that the server replaced with a diagnostic has that as its problem."""
    count: int | None
    next_position: int | None
    diagnostics: list[str]
    warnings: list[str]


def read_response(body: bytes, charset: str = "") -> SruResponse:
    """Return an SRU response's records and diagnostics.

    Raises CutResponseError, WebPageError, or InputError for what is not SRU.
    """
    warnings: list[str] = []
    # Some servers refuse a request with bare diagnostics, or with their description.
    other = _ROOT.search(body)
    root = other[1].decode() if other and other[1] else "searchRetrieveResponse"
    text = whole_response(body, charset, root, "SRU", warnings.append)
    splitter = XmlSplitter(blocks_of(text), RULE, keep_envelope=True)
    records = [raw if raw.id else replace(raw, id=content_id(raw)) for raw in sru_records(splitter)]
    envelope = splitter.envelope
    diagnostics = diagnostics_in(envelope)
    if root == "explainResponse":
        records = []
        diagnostics = diagnostics or ["the server described itself instead of searching"]
    return SruResponse(
        records=records,
        count=whole_number(tags.leaf_text("numberOfRecords", envelope)),
        next_position=whole_number(tags.leaf_text("nextRecordPosition", envelope)),
        diagnostics=diagnostics,
        warnings=warnings,
    )


def diagnostics_in(text: bytes) -> list[str]:
    return [
        ": ".join(
            filter(None, (tags.leaf_text(field, part) for field in ("uri", "message", "details")))
        )
        or "a diagnostic with no text"
        for part in _DIAGNOSTIC.split(text)[1:]
    ]


def sru_records(
    fragments: Iterable[Fragment],
    fallback: str = "xml",
    key: Callable[[bytes], str] | None = None,
) -> Iterator[RawRecord]:
    for fragment in fragments:
        data, problem = _unwrapped(fragment), fragment.problem
        if _DIAGNOSTIC.match(data):
            problem = f"the server sent a diagnostic in its place: {diagnostics_in(data)[0]}"
        elif not data:
            problem = "the server sent an empty record"
        yield raw_record(replace(fragment, data=data, problem=problem), fallback, key)


def _unwrapped(fragment: Fragment) -> bytes:
    """Return what <recordData> holds, whether as XML or escaped as a string."""
    tag = tags.TAG.match(fragment.data)
    if not tag or fragment.problem:
        return fragment.data
    content = fragment.data[tag.end() : fragment.data.rfind(b"</")].strip()
    if content.startswith((b"&lt;", b"&#", b"<![CDATA[")):
        content = tags.text_of(content).encode()
    if prolog := _PROLOG.match(content):
        content = content[prolog.end() :]
    scope = tags.declarations(tag[3])
    return tags.with_declarations(
        content, {prefix: uri for prefix, uri in scope.items() if uri.decode() not in ENVELOPES}
    )
