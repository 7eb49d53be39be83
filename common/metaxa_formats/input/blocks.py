"""Cuts streamed text into blocks, each from one entry's first line up to the next one's."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from metaxa_formats.input.limits import MAX_RECORD_BYTES, TOO_LARGE
from metaxa_formats.model import RawRecord

KEPT_OF_OVERSIZED = 2000
_LONGEST_BOUNDARY = 200


class Block(NamedTuple):
    """A run of lines, with the number of its first line in the file."""

    text: str
    line: int
    oversized: bool = False
    """Only its start is in `text`."""

    def trimmed(self) -> "Block":
        """Return the block without the white space around it, and with its new first line."""
        text = self.text.lstrip()
        line = self.line + self.text.count("\n", 0, len(self.text) - len(text))
        return Block(text.rstrip(), line, self.oversized)

    def raw(self, id: str, format: str, problem: str = "", context: bytes = b"") -> RawRecord:
        """Return the block as a raw record. An oversized block becomes a reject."""
        last_line = self.line + self.text.count("\n")
        problem = TOO_LARGE if self.oversized else problem
        data = (self.text + "\n").encode()
        return RawRecord(id, format, data, self.line, last_line, False, context, problem)


def cut_blocks(chunks: Iterable[str], boundary: re.Pattern[str]) -> Iterator[Block]:
    """Yield the blocks of a text. `boundary` must match only the line end before an entry."""
    pending, line, skipping = "", 1, False
    for chunk in chunks:
        *whole, pending = boundary.split(pending + chunk)
        for text in whole:
            if not skipping:
                yield _block(text, line)
            skipping = False
            line += text.count("\n") + 1
        if len(pending) > MAX_RECORD_BYTES + _LONGEST_BOUNDARY:
            if not skipping:
                yield _block(pending, line)
            skipping = True
            line += pending.count("\n", 0, -_LONGEST_BOUNDARY)
            pending = pending[-_LONGEST_BOUNDARY:]
    if not skipping:
        yield _block(pending, line)


def _block(text: str, line: int) -> Block:
    if len(text) > MAX_RECORD_BYTES:
        return Block(text[:KEPT_OF_OVERSIZED], line, oversized=True)
    return Block(text, line)
