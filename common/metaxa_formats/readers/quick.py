"""Reads the quick formats, which people type by hand: a list of documents, or a list of names.

A raw record's context is its file's kind.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.input import decoding
from metaxa_formats.input.limits import MAX_RECORD_BYTES, TOO_LARGE
from metaxa_formats.model import RawRecord, Record, ResourceType
from metaxa_formats.values.identifiers import identify
from metaxa_formats.values.name_lists import split_people
from metaxa_formats.values.text import clean_text, fold_space

Line = tuple[int, str]

_DOCUMENTS = "1"
_NAME_LISTS: dict[str, tuple[ResourceType, str]] = {
    "2": ("actor", "unknown"),
    "2.1": ("actor", "person"),
    "2.2": ("actor", "organization"),
    "3": ("role", "unknown"),
    "3.1": ("role", "publisher"),
    "4": ("channel", "unknown"),
    "4.1": ("channel", "journal"),
    "4.2": ("channel", "conference"),
    "4.3": ("channel", "publication series"),
    "4.4": ("channel", "report series"),
    "4.5": ("channel", "database"),
}
_TERMS = {
    "1": "author",
    "2": "title",
    "3": "publisher",
    "4": "channel",
    "5": "published",
    "6": "citation",
    "7": "cites",
    "8": "cited_by",
    "9": "keyword",
}
_SEPARATOR = "¤"
# Word processors turn three hyphens into a dash.
_RECORD_START = re.compile(r"-{3,}|[—–][—–-]*")
_KIND_LIKE = re.compile(r"\d(?:\.\d)?")
_MOST_KEYWORDS = 3


def detect(sample: Sample) -> int:
    head = [text for _, text in islice(_significant(enumerate(sample.text.splitlines())), 3)]
    if len(head) < 2 or not _KIND_LIKE.fullmatch(head[0]):
        return 0
    if any(map(_RECORD_START.fullmatch, head)):
        return 95
    return 20 if head[1].isdigit() else 60


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    lines = _significant(decoding.lines(source, reading))
    number, kind = next(lines, (1, ""))
    if kind != _DOCUMENTS and kind not in _NAME_LISTS:
        raise InputError(
            f"{source.name}, line {number}: {kind[:40]!r} is not a kind of quick list. "
            f"Start the file with one of: {', '.join((_DOCUMENTS, *_NAME_LISTS))}."
        )
    number, name = next(lines, (number, ""))
    if _RECORD_START.fullmatch(name):
        raise InputError(
            f"{source.name}, line {number}: the source's name is missing. "
            "Put it on a line of its own before the first ---."
        )
    reading.shared.setdefault("quick", name)
    if kind == _DOCUMENTS:
        yield from _split_documents(lines)
        return
    for number, text in lines:
        name = clean_text(_name_line_parts(text)[0][0])
        problem = TOO_LARGE if len(text) > MAX_RECORD_BYTES else ""
        data = f"{text}\n".encode()
        yield RawRecord(name, "quick", data, number, number, context=kind.encode(), problem=problem)


def parse(raw: RawRecord) -> Record:
    kind, text = raw.context.decode(), raw.data.decode()
    if kind in _NAME_LISTS:
        return _parse_name(raw.id, text, *_NAME_LISTS[kind])
    return _parse_document(raw.id, text)


def join(records: Iterator[RawRecord]) -> Iterator[bytes]:
    kind = b""
    for raw in records:
        if not kind:
            kind = raw.context or _DOCUMENTS.encode()
            yield kind + b"\nRecords\n"
        elif raw.context != kind:
            raise InputError(
                "Quick lists of different kinds cannot share a file. Write each alone."
            )
        yield raw.data


def _significant(lines: Iterable[Line]) -> Iterator[Line]:
    for number, line in lines:
        if (text := line.strip()) and text[0] != "#":
            yield number, text


def _split_documents(lines: Iterator[Line]) -> Iterator[RawRecord]:
    entry: list[Line] = []
    size = 0
    for number, text in lines:
        if _RECORD_START.fullmatch(text):
            yield from _document(entry, size)
            entry, size, text = [], 0, "---"
        if size <= MAX_RECORD_BYTES:
            entry.append((number, text))
            size += len(text)
    yield from _document(entry, size)


def _document(entry: list[Line], size: int) -> Iterator[RawRecord]:
    """Make a raw record of an entry, unless it is only a `---`."""
    texts = [text for _, text in entry]
    if texts in ([], ["---"]):
        return
    started = texts[0] == "---"
    problem = "" if started else "a document must start with a line of three hyphens (---)"
    yield RawRecord(
        texts[1] if started else "",
        "quick",
        "\n".join([*texts, ""]).encode(),
        entry[0][0],
        entry[-1][0],
        context=_DOCUMENTS.encode(),
        problem=TOO_LARGE if size > MAX_RECORD_BYTES else problem,
    )


def _parse_document(record_id: str, text: str) -> Record:
    builder = RecordBuilder(record_id, "quick")
    lines = text.rstrip("\n").split("\n")
    for line in lines[2:]:
        term = _TERMS.get(line[:1])
        if term is None:
            raise RecordError(
                f"the line {line[:40]!r} does not start with a digit from 1 to 9. "
                "Give it one, or join it to the line before"
            )
        for value in line[1:].lstrip().removeprefix(":").split(_SEPARATOR):
            for single in split_people(value) if term == "author" else (value,):
                builder.add(term, single)
    # A citation of a DOI is normalised, and must still find the document that has it for a key.
    if identify(record_id):
        builder.add_identifier(record_id)
    return builder.build()


def _name_line_parts(text: str) -> tuple[list[str], str, str]:
    """Return a line's names, its manager and its keywords."""
    head, _, keywords = text.partition("|")
    names, _, manager = f"{fold_space(head)} ".partition(": ")
    return names.split(_SEPARATOR), manager, keywords


def _parse_name(record_id: str, text: str, describes: ResourceType, kind: str) -> Record:
    (name, *aliases), managers, listed = _name_line_parts(text)
    builder = RecordBuilder(record_id, "quick", describes=describes, kind=kind)
    builder.add("name", name)
    if not builder.has("name"):
        raise RecordError("the line does not start with a name")
    for alias in aliases:
        builder.add("alias", alias)
    for manager in managers.split(_SEPARATOR):
        builder.add("manager", manager)
    keywords = [word for word in listed.replace(_SEPARATOR, ",").split(",") if word.strip()]
    for keyword in keywords[:_MOST_KEYWORDS]:
        builder.add("keyword", keyword)
    if len(keywords) > _MOST_KEYWORDS:
        builder.note(f"only the first {_MOST_KEYWORDS} keywords were read")
    return builder.build()


FORMAT = Format("quick", "Quick list", detect, split, parse, join=join)
