"""Finds where each entry of a BibTeX file starts and ends, also after a broken one."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from metaxa_formats.errors import RecordError
from metaxa_formats.input.blocks import Block, cut_blocks
from metaxa_formats.readers.bibtex.syntax import HEAD, body_end, read_entry, read_opening

_START = re.compile(rf"\n(?=[ \t]{{0,40}}+{HEAD.replace('([', '(?:[')})")
_HEAD = re.compile(rf"[\s,]*+(?P<head>{HEAD})")
_SURE_HEAD = rf"{HEAD}[^,{{}}\n]{{0,200}}?(?:,\s*+[\w-]++\s*+)?="
_NEXT_ENTRY = re.compile(_SURE_HEAD)
# Text between entries is a comment, unless it is plainly an entry or what is left of one.
_BETWEEN = re.compile(
    rf"%.*|(?P<entry>{_SURE_HEAD})|(?P<field>[\n,][ \t]*+[A-Za-z][\w-]*+[ \t]*+=[ \t]*+[{{\"\d])"
)
_BLOCKS_IN_A_VALUE = 3
_NO_HEAD = "these fields belong to no entry; start it with a type and a brace, as in @article{key,"
_CLOSED_EARLY = "the entry closes before its last fields; it has one closing brace too many"


class Piece(NamedTuple):
    """An entry, a @string or a broken part of a file."""

    type: str
    key: str
    block: Block
    problem: str = ""


def find_entries(chunks: Iterable[str]) -> Iterator[Piece]:
    """Yield a file's entries, @string definitions and broken parts, in their order."""
    return (piece for piece in _all_pieces(chunks) if piece.type not in ("comment", "preamble"))


def find_preambles(chunks: Iterable[str]) -> Iterator[tuple[Block, bool]]:
    """Yield each @preamble of a file, and whether it is whole."""
    for piece in _all_pieces(chunks):
        if piece.type == "preamble":
            text = piece.block.text
            is_closed = text.endswith(("}", ")")) and text.count("{") == text.count("}")
            yield piece.block, is_closed and not piece.block.oversized


def _all_pieces(chunks: Iterable[str]) -> Iterator[Piece]:
    for block in _rejoined(cut_blocks(chunks, _START)):
        yield from _pieces(block)


def _rejoined(blocks: Iterator[Block]) -> Iterator[Block]:
    """Undo a cut at a line that looks like an entry's first, but is inside a value."""
    held: list[Block] = []
    for block in blocks:
        if held and not block.oversized:
            whole = Block("\n".join(part.text for part in (*held, block)), held[0].line)
            if _is_one_entry(whole.text):
                held, block = [], whole
            elif len(held) < _BLOCKS_IN_A_VALUE:
                held.append(block)
                continue
        yield from held
        held = [block] if _ends_in_a_value(block.text) else []
        if not held:
            yield block
    yield from held


def _ends_in_a_value(text: str) -> bool:
    return not text.rstrip().endswith(("}", ")")) and text.count("{") > text.count("}") + 1


def _is_one_entry(text: str) -> bool:
    try:
        entry = read_entry(text)
    except RecordError:
        return False
    return entry.type != "comment" and not _NEXT_ENTRY.search(text, entry.end)


def _pieces(block: Block) -> Iterator[Piece]:
    text, line, position = block.text, block.line, 0
    while span := _next_span(text, position):
        start, end, problem = span
        line += text.count("\n", position, start)
        kind, key = ("", "") if problem is _NO_HEAD else read_opening(text[start:end])[:2]
        yield Piece(kind, key, Block(text[start:end].rstrip(), line, block.oversized), problem)
        line += text.count("\n", start, end)
        position = end


def _next_span(text: str, position: int) -> tuple[int, int, str] | None:
    head = _HEAD.match(text, position)
    if not head:
        found = _next_between(text, position)
        if not found:
            return None
        if found["field"]:
            start = max(position, text.rfind("\n\n", position, found.start()))
            end = _next_entry(text, found.end())
            return end - len(text[start:end].lstrip()), end, _NO_HEAD
        head = _HEAD.match(text, found.start())
    return _entry_span(text, head) if head else None


def _entry_span(text: str, head: re.Match[str]) -> tuple[int, int, str]:
    start, kind = head.start("head"), head[2].lower()
    end = body_end(text, head.end()) if head[3] == "{" else None
    if kind in ("comment", "preamble"):
        return start, end or _next_entry(text, head.end()), ""
    if end and not _fields_follow(text, end):
        return start, end, ""
    try:
        end = read_entry(text, start).end
    except RecordError as error:
        return start, _next_entry(text, head.end()), str(error)
    if _fields_follow(text, end):
        return start, _next_entry(text, end), _CLOSED_EARLY
    return start, end, ""


def _fields_follow(text: str, end: int) -> bool:
    found = _next_between(text, end)
    if not found or not found["field"]:
        return False
    gap = text[end : found.start() + 1]
    return "{" not in gap and "@" not in gap and "\n\n" not in gap


def _next_between(text: str, position: int) -> re.Match[str] | None:
    while (found := _BETWEEN.search(text, position)) and found[0][0] == "%":
        position = found.end()
    return found


def _next_entry(text: str, position: int) -> int:
    found = _NEXT_ENTRY.search(text, position)
    return found.start() if found else len(text)
