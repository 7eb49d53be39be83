"""Streams the objects of a JSON array, JSON lines or an API's pages, going on after a broken one.

Streaming parsers such as ijson stop at the first error, and give no line numbers.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any

import msgspec

from metaxa_formats.errors import InputError
from metaxa_formats.format import Input, Reading
from metaxa_formats.input.blocks import KEPT_OF_OVERSIZED, Block
from metaxa_formats.input.decoding import text_blocks
from metaxa_formats.input.limits import MAX_RECORD_BYTES, TOO_LARGE
from metaxa_formats.readers.json.pages import PAGE_WINDOW, end_of_page, start_of_list

Item = dict[str, Any]

_WINDOW = 8192
_LARGEST_USUAL_WINDOW = 16 * _WINDOW
_DECODER = json.JSONDecoder(strict=False)  # Allows a raw line end or tab inside a string.
# Comment lines, or the fence of a Markdown code block, above the JSON.
_PREAMBLE = re.compile(r"(?:\s*+(?://|#|```)[^\n]*+\n)*+")
_START = re.compile(_PREAMBLE.pattern + r"\s*+[\[{]")
_BETWEEN = re.compile(r"[\s,\[\]]*+")
_CANDIDATE = re.compile(r'\{\s{0,200}+"')
_LOOK_BEHIND = 64
# Each failed attempt may read far ahead. This many characters are allowed, and 100 for each taken.
_FAILURE_ALLOWANCE = 50_000_000


def starts_as_json(text: str) -> bool:
    return _START.match(text) is not None


def find_items(
    source: Input, reading: Reading, is_item: Callable[[Item], bool]
) -> Iterator[tuple[Block, Item | str]]:
    """Yield each item's text, with the decoded item or its problem.

    After a broken item, `is_item` tells the next item from the objects nested in the broken one.
    """
    text = _Text(text_blocks(source, reading))
    if preamble := _PREAMBLE.match(text.peek(_WINDOW)):
        text.take(preamble.end())
    # What stands before the list of the page that is being read. A file may hold several pages.
    head = text.take(start_of_list(text.peek(PAGE_WINDOW), is_whole_file=True))
    in_array, ending, may_be_page = bool(head), "", not head
    while True:
        between = text.skip(_BETWEEN)
        in_array = in_array or "[" in between
        following = text.peek(1)
        if head and "]" in between and following in '"}':
            if not text.take(end_of_page(head, text.peek(PAGE_WINDOW))):
                return
            head, in_array, may_be_page = "", False, True
            continue
        if may_be_page and following == "{":
            may_be_page = False
            if head := text.take(start_of_list(text.peek(PAGE_WINDOW), is_whole_file=False)):
                in_array = True
                continue
        if not following or (following == "`" and text.peek(_LOOK_BEHIND).strip() == "```"):
            if in_array and not (ending + between).rstrip().endswith("]"):
                reading.cut_short.append(source.name)
                reading.warn(f"{source.name} ends inside its JSON array: items may be missing")
            return
        line = text.line
        found, size = _decode(text)
        if isinstance(found, str):
            ending = _take_broken(text, is_item)
            broken = ending.removesuffix("," if text.peek(1) else "]").rstrip()
            yield Block(broken, line), found
        else:
            ending = ""
            yield Block(text.take(size), line), found


class _Text:
    """A position in streamed text."""

    def __init__(self, chunks: Iterable[str]) -> None:
        self._chunks = iter(chunks)
        self._buffer = ""
        self._position = 0
        self._allowance = _FAILURE_ALLOWANCE
        self.line = 1
        self.window = _WINDOW
        """How much to look at for the next item: enough for most of those so far."""

    def charge(self, wasted: int) -> None:
        """Count characters that a failed attempt read, and give up when there are too many."""
        self._allowance -= wasted
        if self._allowance < 0:
            raise InputError(
                f"The JSON is too broken to read beyond line {self.line}. "
                "Close the brackets that are open above it."
            )

    def peek(self, size: int) -> str:
        missing = self._position + size - len(self._buffer)
        if missing > 0:
            more = []
            while missing > 0 and (chunk := next(self._chunks, None)) is not None:
                more.append(chunk)
                missing -= len(chunk)
            if more:
                keep = max(0, self._position - _LOOK_BEHIND)
                self._buffer = "".join([self._buffer[keep:], *more])
                self._position -= keep
        return self._buffer[self._position : self._position + size]

    def take(self, size: int) -> str:
        taken = self.peek(size)
        self._position += len(taken)
        self._allowance += 100 * len(taken)
        self.line += taken.count("\n")
        return taken

    def skip(self, run: re.Pattern[str]) -> str:
        """Move past a run of characters, and return the last of them."""
        last = ""
        while (match := run.match(self.peek(64))) and match.end():
            last = last[-_LOOK_BEHIND:] + self.take(match.end())
        return last

    def indent(self) -> str | None:
        """Return the white space from the start of the line to here, or None if there is text."""
        before = self._buffer[max(0, self._position - _LOOK_BEHIND) : self._position]
        _, line_end, indent = before.rpartition("\n")
        return None if indent.strip() or (before and not line_end) else indent


def _decode(text: _Text) -> tuple[Item | str, int]:
    """Return the object that starts here and its length, or else what is wrong with it."""
    if text.peek(1) != "{":
        return "this is not a JSON object; look for a missing { or a stray } before it", 0
    size = text.window
    while True:
        window = text.peek(size)
        # In JSON lines, the faster parser can be given just the item.
        if line := _object_on_line(window):
            with suppress(msgspec.DecodeError, ValueError, RecursionError):
                return msgspec.json.decode(line), len(line)
        try:
            return _DECODER.raw_decode(window)
        except json.JSONDecodeError as error:
            may_go_on = error.pos > len(window) - 16 or error.msg.startswith("Unterminated")
            if len(window) < size or not may_go_on:
                text.charge(error.pos)
                cause = error.msg.removesuffix(" at").lower()
                return (
                    f"the item is not valid JSON: {cause} (line {text.line + error.lineno - 1})",
                    0,
                )
        except (RecursionError, ValueError):
            text.charge(size)
            return "the item is nested too deeply, or holds a number that is too long", 0
        if size >= MAX_RECORD_BYTES:
            text.charge(size)
            return TOO_LARGE, 0
        size *= 4
        text.window = min(size, _LARGEST_USUAL_WINDOW)


def _object_on_line(window: str) -> str:
    line = window[: max(window.find("\n"), 0)].rstrip(", ")
    return line if line.endswith("}") else ""


def _take_broken(text: _Text, is_item: Callable[[Item], bool]) -> str:
    """Take everything up to the next object that is indented like this one, or is an item."""
    indent = text.indent()
    starts_as_object = text.peek(1) == "{"
    taken, size = [text.take(1)], 0
    while window := text.peek(_WINDOW):
        candidate = _CANDIDATE.search(window)
        is_last = len(window) < _WINDOW
        passed = text.take(candidate.start() if candidate else _WINDOW - (0 if is_last else 256))
        size += len(passed)
        if size <= MAX_RECORD_BYTES:
            taken.append(passed)
        if candidate:
            if starts_as_object and indent is not None and text.indent() == indent:
                break
            found, _ = _decode(text)
            if not isinstance(found, str) and is_item(found):
                break
            taken.append(text.take(1))
    broken = "".join(taken).rstrip()
    return broken[:KEPT_OF_OVERSIZED] if size > MAX_RECORD_BYTES else broken
