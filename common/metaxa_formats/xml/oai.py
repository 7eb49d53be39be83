"""Reads OAI-PMH: its records, in a response or a dump, and what a response says around them."""

import re
from collections.abc import Iterable, Iterator
from itertools import dropwhile, islice

from msgspec import Struct
from msgspec.structs import replace

from metaxa_formats.errors import CutResponseError
from metaxa_formats.model import RawRecord
from metaxa_formats.record_ids.identity import content_id
from metaxa_formats.xml import tags
from metaxa_formats.xml.claims import Claim, claims_on, find_record
from metaxa_formats.xml.header import HEADER, METADATA, RECORD_START
from metaxa_formats.xml.records import TAGS_TO_SEARCH
from metaxa_formats.xml.responses import blocks_of, whole_number, whole_response
from metaxa_formats.xml.splitter import Fragment, Rule, XmlSplitter

RULE = Rule(
    lambda name: name.local == "record" and not claims_on(name),
    nests=True,
    boundary=rb"(?=[\w.-]*+:|[r/])(?:%s|%sresumptionToken[\s/>]|/%s(?:ListRecords|GetRecord)\s*+>)"
    % (RECORD_START, tags.PREFIX, tags.PREFIX),
)

_VERB = re.compile(
    rb"<%s(Identify|ListMetadataFormats|ListSets|ListIdentifiers|ListRecords|GetRecord)[\s/>]"
    % tags.PREFIX
)
_LOOSE_HEADER = re.compile(rb"<%sheader[\s>]" % tags.PREFIX)
_DELETED = re.compile(rb"""status\s*+=\s*+["']\s*+deleted""", re.I)
_ERROR = re.compile(rb"<%serror(\s[^<>]*+)?>([^<]*+(?:<!\[CDATA\[[^<]*+)?)" % tags.PREFIX)

_PAYLOAD_TAGS_TO_REMEMBER = 256


class OaiResponse(Struct, frozen=True):
    """An OAI-PMH response: its records, its resumption token and its errors."""

    verb: str
    """Empty in a response that holds only errors."""
    records: list[RawRecord]
    token: str
    complete_list_size: int | None
    response_date: str
    errors: list[tuple[str, str]]
    """Each one's code and text."""
    warnings: list[str]
    body: bytes
    """The root element in UTF-8, for the verbs that list something other than records."""


def read_response(body: bytes, charset: str = "") -> OaiResponse:
    """Return an OAI-PMH response's records, token and errors.

    Raises CutResponseError, WebPageError, or InputError for what is not OAI-PMH.
    """
    warnings: list[str] = []
    text = whole_response(body, charset, "OAI-PMH", "OAI-PMH", warnings.append)
    verb = verb_in(text)
    records, envelope = [], text
    if verb in ("ListRecords", "GetRecord"):
        splitter = XmlSplitter(blocks_of(text), RULE, keep_envelope=True)
        records = list(oai_records(splitter))
        envelope = splitter.envelope
        if lost := len(_LOOSE_HEADER.findall(envelope)):
            warnings.append(f"{lost} headers are in no <record>, and were not read")
    token, attributes = _token_in(envelope)
    return OaiResponse(
        verb=verb,
        records=records,
        token=token,
        complete_list_size=whole_number(attributes.get("completeListSize", "")),
        response_date=tags.leaf_text("responseDate", envelope),
        errors=errors_in(envelope),
        warnings=warnings,
        body=text,
    )


def verb_in(text: bytes) -> str:
    match = _VERB.search(text)
    return match[1].decode() if match else ""


def errors_in(envelope: bytes) -> list[tuple[str, str]]:
    errors = [
        (tags.attributes_of(attributes).get("code", ""), tags.text_of(text))
        for attributes, text in _ERROR.findall(envelope)
    ]
    # Beside a verb, an element with no code is part of some description.
    return [error for error in errors if error[0]] if verb_in(envelope) else errors


def oai_records(fragments: Iterable[Fragment], fallback: str = "xml") -> Iterator[RawRecord]:
    """Turn `<record>` elements into raw records.

    `fallback` is the format of those in no known vocabulary.
    """
    chooser = _Chooser(fallback)
    for fragment in fragments:
        data, problem = fragment.data, fragment.problem
        header = HEADER.match(data)
        metadata = METADATA.search(data, header.end() if header else 0)
        if header and header["identifier"]:
            record_id = tags.text_of(header["identifier"])
        else:
            record_id = tags.leaf_text("identifier", data[: metadata.start()] if metadata else data)
        deleted = bool(header and header["attributes"] and _DELETED.search(header["attributes"]))
        if not header:
            problem = problem or "its OAI-PMH header is missing or broken"
        elif not record_id:
            problem = problem or "its OAI-PMH header has no identifier"
        elif not (metadata or deleted):
            problem = (
                problem or "it has no metadata, and its header does not say that it is deleted"
            )
        raw = RawRecord(
            record_id,
            chooser.format_of(data, metadata),
            data,
            fragment.first_line,
            fragment.last_line,
            deleted and not problem,
            b"",
            problem,
        )
        yield raw if record_id else replace(raw, id=content_id(raw))


def _token_in(envelope: bytes) -> tuple[str, dict[str, str]]:
    if b"resumptionToken" not in envelope:
        return "", {}
    matches = list(tags.leaf("resumptionToken").finditer(envelope))
    if not matches:
        if re.search(rb"<%sresumptionToken" % tags.PREFIX, envelope):
            raise CutResponseError("The OAI-PMH response has a broken resumption token.")
        return "", {}
    return tags.text_of(matches[-1][2] or b""), tags.attributes_of(matches[-1][1] or b"")


class _Chooser:
    """Chooses each record's format, and remembers it for the payloads that start alike."""

    def __init__(self, fallback: str) -> None:
        self._fallback = fallback
        self._claims: dict[bytes, tuple[Claim, ...]] = {}

    def format_of(self, data: bytes, metadata: re.Match[bytes] | None) -> str:
        if not metadata:
            return self._fallback
        for claim in self._claims.get(metadata[0], ()):
            if claim.mark in data:
                return claim.format
        start = metadata.start("payload")
        inside = dropwhile(lambda tag: tag.start < start, tags.start_tags(data))
        found = find_record(islice(inside, TAGS_TO_SEARCH), data)
        if not found:
            return self._fallback
        if found.tag.start == start and len(self._claims) < _PAYLOAD_TAGS_TO_REMEMBER:
            self._claims[metadata[0]] = claims_on(found.tag.name)
        return found.format
