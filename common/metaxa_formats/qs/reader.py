"""Reads a QS file's statements, and goes on at the next one after a broken statement."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.format import Input, Reading, ReadOptions
from metaxa_formats.input import decoding, limits
from metaxa_formats.model import RawRecord
from metaxa_formats.qs.model import Statement
from metaxa_formats.qs.syntax import statement_of
from metaxa_formats.xml.entities import DOCTYPE
from metaxa_formats.xml.parsing import parse_xml

FORMAT_NAME = "qs"

_SPACE = re.compile(rb"\s*+")
_FRAME = re.compile(
    rb"(?P<comment><!--(?s:.{0,65536}?)-->|<\?[^<>]*+>)|(?P<doctype>%s)"
    % DOCTYPE.pattern
    + rb"|(?P<start><statement_list\b[^<>]*+>)|(?P<end></statement_list\s*+>)"
    rb"|(?P<seal><seal\s[^<>]*+>(?:\s*+</seal>)?)"
)
_PIECE_END = re.compile(rb"</statement\s*+>|(?=<statement\s|<seal\s|</statement_list)")
_START_TAG = re.compile(rb"""<statement(?:\s++[\w:]++\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'))*+""")
_ATTRIBUTE = re.compile(rb"""([\w:]++)\s*+=\s*+("[^"]*+"|'[^']*+')""")
_DOCUMENT = re.compile(rb"""<resource\s[^<>]*?\btype\s*=\s*["']DOCUMENT["']""")


class Piece(NamedTuple):
    """A statement or a part of the file's frame, as bytes, with its first line."""

    kind: str
    """A group's name in `_FRAME`, or else `statement`, be it a sound one or not."""
    data: bytes
    line: int


def pieces(source: Input, reading: Reading | None = None) -> Iterator[Piece]:
    blocks = decoding.utf8_blocks(
        source, reading or Reading([source], ReadOptions(), lambda _: None)
    )
    buffer, position, line, exhausted = b"", 0, 1, False
    while True:
        if not exhausted and len(buffer) - position <= limits.MAX_RECORD_BYTES:
            buffer, position = _filled(buffer[position:], blocks), 0
            exhausted = len(buffer) <= 2 * limits.MAX_RECORD_BYTES
        if position == len(buffer):
            return
        limit = min(len(buffer), position + limits.MAX_RECORD_BYTES + 1)
        if (space := _SPACE.match(buffer, position, limit)) and space.end() > position:
            kind, end = "", space.end()
        elif frame := _FRAME.match(buffer, position, limit):
            kind, end = frame.lastgroup or "", frame.end()
        else:
            found = _PIECE_END.search(buffer, position + 1, limit)
            kind, end = "statement", found.end() if found else limit
        if kind:
            yield Piece(kind, buffer[position:end], line)
        line += buffer.count(b"\n", position, end)
        position = end


def groups(source: Input, reading: Reading) -> Iterator[RawRecord]:
    """Yield a raw record for the statements about each record. Those about none have no id."""
    group: list[Piece] = []
    key: tuple[bytes, ...] = ()
    size, is_closed = 0, False
    for piece in pieces(source, reading):
        is_closed = piece.kind == "end" or (is_closed and piece.kind == "comment")
        if piece.kind != "statement":
            continue
        new_key = _key(piece, key)
        if group and new_key != key:
            yield _raw(group, key, size)
            group, size = [], 0
        key = new_key
        if size <= limits.MAX_RECORD_BYTES:
            group.append(piece)
        size += len(piece.data) + 1
    if group:
        yield _raw(group, key, size)
    if not is_closed:
        reading.cut_short.append(source.name)
        reading.warn(f"{source.name} stops before </statement_list>, so statements may be missing")


def statements_in(raw: RawRecord) -> tuple[list[Statement], tuple[str, ...]]:
    """Return the statements of a raw record, and the repairs that they needed.

    Raises RecordError.
    """
    if raw.problem:
        raise RecordError(raw.problem)
    root, notes = parse_xml(b"<group>%s</group>" % raw.data, raw.first_line)
    if (root.text or "").strip():
        raise RecordError("there is stray text between the statements")
    return [statement_of(element) for element in root], notes


def read(source: Input) -> Iterator[Statement]:
    """Yield every statement of a file. A broken one raises InputError."""
    for piece in pieces(source):
        if piece.kind == "statement":
            yield parse_piece(source, piece)


def parse_piece(source: Input, piece: Piece) -> Statement:
    try:
        element, notes = parse_xml(piece.data, piece.line)
        if notes:
            raise RecordError(f"the XML is not well formed ({notes[0]})")
        return statement_of(element)
    except RecordError as error:
        raise InputError(f"{source.name}, line {piece.line}: {error}.") from error


def _filled(rest: bytes, blocks: Iterator[bytes]) -> bytes:
    parts, size = [rest], len(rest)
    while size <= 2 * limits.MAX_RECORD_BYTES and (block := next(blocks, None)) is not None:
        parts.append(block)
        size += len(block)
    return b"".join(parts)


def _key(piece: Piece, before: tuple[bytes, ...]) -> tuple[bytes, ...]:
    """Return the key of a statement's group: its record, or else the last document introduced."""
    tag = _START_TAG.match(piece.data)
    if tag is None:
        return (b"broken", b"%d" % piece.line)
    header = dict(_ATTRIBUTE.findall(tag[0]))
    if len(record := header.get(b"record", b"")) > len(b'""'):
        return (b"record", record, header.get(b"origin", b""))
    if _DOCUMENT.search(piece.data):
        return (b"document", header.get(b"sign", b'""'))
    return before if before[:1] == (b"document",) else (b"none", b"%d" % piece.line)


def _raw(group: list[Piece], key: tuple[bytes, ...], size: int) -> RawRecord:
    data = b"\n".join(piece.data for piece in group)
    identifier = problem = ""
    if key[0] in (b"record", b"document"):
        try:
            identifier = parse_xml(b"<key value=%s/>" % key[1])[0].get("value", "")
        except RecordError as error:
            problem = str(error)
    if size > limits.MAX_RECORD_BYTES:
        data, problem = limits.start_of(data), limits.TOO_LARGE
    last_line = group[-1].line + group[-1].data.count(b"\n")
    return RawRecord(identifier, FORMAT_NAME, data, group[0].line, last_line, problem=problem)
