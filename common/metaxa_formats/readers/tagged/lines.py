"""Splits and reads the formats with a tag before each value: RIS, MEDLINE and Web of Science."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from metaxa_formats.format import Input, Reading
from metaxa_formats.input.blocks import Block, cut_blocks
from metaxa_formats.input.decoding import text_blocks
from metaxa_formats.model import RawRecord

NO_END = "the record does not end in an ER line; add one, or whatever was cut off"
# Ovid puts a journal's abbreviation after the ER line, and then only lines with no tag.
_TRAILER = re.compile(r"(?:\nNL  -.*+)++(?:\n(?! *[A-Z][A-Z0-9] +-).*+)*+\Z")


def read_tags(raw: RawRecord, tag: re.Pattern[str]) -> dict[str, list[str]]:
    """Return each tag's values. `tag` matches a line end, the tag (its group) and its separator."""
    pieces = tag.split("\n" + raw.data.decode())
    fields: dict[str, list[str]] = {}
    for name, value in zip(pieces[1::2], pieces[2::2], strict=True):
        if not (value := value.strip()):
            continue
        if name in fields:
            fields[name].append(value)
        else:
            fields[name] = [value]
    return fields


class Syntax(NamedTuple):
    """A format whose records end in an ER line. Each pattern starts at the line end before it."""

    format: str
    start: re.Pattern[str]
    tag: re.Pattern[str]
    key: re.Pattern[str]
    end: re.Pattern[str]

    def split(self, source: Input, reading: Reading) -> Iterator[RawRecord]:
        problem = ""
        for block in cut_blocks(text_blocks(source, reading), self.start):
            for entry, problem in _ended_entries(block, self.tag, self.end):
                yield entry.raw(self.key_of(entry.text), self.format, problem)
        if problem:
            reading.cut_short.append(source.name)

    def key_of(self, entry: str) -> str:
        key = self.key.search(entry)
        return key[1].strip() if key else ""


def _ended_entries(
    block: Block, tag: re.Pattern[str], end: re.Pattern[str]
) -> Iterator[tuple[Block, str]]:
    """Yield a block's runs of tagged lines, each with its problem if no end line closes it.

    Text between them, such as a record's number or its provider's name, is passed over.
    """
    text, line, position = "\n" + block.text, block.line - 1, 0
    while opening := tag.search(text, position):
        start = opening.start()
        closing = end.search(text, start)
        stop = closing.end() if closing else len(text)
        line += text.count("\n", position, start)
        is_trailer = not closing and position > 0 and _TRAILER.match(text, start) is not None
        if not is_trailer and (not closing or closing.start() > start):
            entry = Block(text[start + 1 : stop].rstrip(), line + 1, block.oversized)
            yield entry, "" if closing else NO_END
        line += text.count("\n", start, stop)
        position = stop


def join_entries(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    return (raw.data + b"\n" for raw in raws)
