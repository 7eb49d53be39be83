"""Reads Metaxa's own XML of statements, in which one installation harvests another without loss."""

from dataclasses import replace
from typing import Any

import msgspec

from metaxa_formats.errors import RecordError
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.json import statements
from metaxa_formats.writers.statements_xml import NAMESPACE
from metaxa_formats.xml.format import xml_format
from metaxa_formats.xml.parsing import Element, parse_xml
from metaxa_formats.xml.vocabulary import Vocabulary, xpath_key

NAME = "statements-xml"

_IN = f"{{{NAMESPACE}}}"


def read(element: Element, record_id: str) -> Record:
    """Return the record. The XML holds the same as a JSON line, and is checked in the same way."""
    values: dict[str, list[str]] = {}
    names: dict[str, list[dict[str, Any]]] = {}
    channel_kinds, keyword_kinds, references = [], [], []
    for statement in element.iterchildren(f"{_IN}statement"):
        term = statement.get("term", "")
        values.setdefault(term, []).append(statement.findtext(f"{_IN}value", ""))
        if kind := statement.get("channel-kind"):
            channel_kinds.append(kind)
        if kind := statement.get("keyword-kind"):
            keyword_kinds.append(kind)
        for cited in statement.iterchildren(f"{_IN}reference"):
            lists = {"authors": _texts(cited, "author"), "identifiers": _texts(cited, "identifier")}
            references.append(dict(cited.items()) | lists)
        for actor in statement.iterchildren(f"{_IN}actor"):
            stated = {
                "stated": actor.get("stated") == "true",
                "affiliations": _texts(actor, "affiliation"),
                "ids": actor.get("ids", "").split(),
            }
            names.setdefault(term, []).append(dict(actor.items()) | stated)
    line = dict(element.items()) | {
        "id": record_id,
        "statements": values,
        "names": names,
        "channel_kinds": channel_kinds,
        "notes": _texts(element, "note"),
        "keyword_kinds": keyword_kinds,
        "references": references,
        "passed_over": _texts(element, "passed-over"),
        "as_written": [
            dict(field.items()) | {"text": field.text or ""}
            for field in element.iterchildren(f"{_IN}as-written")
        ],
    }
    return statements.parse(RawRecord(record_id, NAME, msgspec.json.encode(line)), NAME)


def _texts(parent: Element, name: str) -> list[str]:
    return [child.text or "" for child in parent.iterchildren(_IN + name)]


def _parse(raw: RawRecord) -> Record:
    """Parse a record, and keep the name of the format that it was first read from."""
    root, repairs = parse_xml(raw.data, raw.first_line)
    element = next(root.iter(f"{_IN}statements"), None)
    if element is None:
        raise RecordError(f"it has no <statements> in the namespace {NAMESPACE}")
    record = read(element, raw.id)
    return msgspec.structs.replace(record, notes=(*repairs, *record.notes))


_VOCABULARY = Vocabulary(read, (f"{_IN}statements",), key=xpath_key("@id"))
FORMAT = replace(xml_format(NAME, "Statements as XML", _VOCABULARY), parse=_parse)
