"""Cuts a stream of XML into its records without parsing them.

A parser stops at the first fault, cannot give a record's original bytes and needs a root. Here
only the tags between records are read; of a record, only its end is looked for.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from msgspec import Struct

from metaxa_formats.input import limits
from metaxa_formats.xml import entities
from metaxa_formats.xml.tags import TAG, Name, Scope, declarations, resolve, with_declarations

_MARKUP = re.compile(TAG.pattern + rb"|<!--|<!\[CDATA\[|<!DOCTYPE")
_SECTION_ENDS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
_TEXT = re.compile(rb">\s*+[^<\s]")
# Enough to hold any tag, and what follows a record's start tag.
_LOOK_AHEAD = 1 << 14
_MOST_TO_HOLD = limits.MAX_RECORD_BYTES + 2 * _LOOK_AHEAD


@dataclass(frozen=True)
class Rule:
    """How records are told from what is around them."""

    is_record: Callable[[Name], bool]
    nests: bool = False
    """An element of a record's own name can be a part of it."""
    boundary: bytes = b""
    """A pattern for what, after a `<`, cannot be inside a record, and so ends a broken one."""


class Fragment(Struct, frozen=True, gc=False):
    """One record's XML as it stands in the file, with its lines and any problem."""

    data: bytes
    first_line: int
    last_line: int
    problem: str = ""


class XmlSplitter:
    """Yields a Fragment for each record that its Rule finds in a stream of XML."""

    def __init__(self, blocks: Iterable[bytes], rule: Rule, *, keep_envelope: bool = False) -> None:
        self.ended_in_record = False
        self._blocks = iter(blocks)
        self._rule = rule
        self._buffer = b""
        self._ended = False
        self._failure: Exception | None = None
        # Offsets in the buffer: all before `_mark` is dealt with, and all before `_position` read.
        self._mark = 0
        self._position = 0
        self._line = 1
        self._open: list[tuple[bytes, Scope]] = []
        self._entities: dict[bytes, bytes] = {}
        self._verdicts: dict[bytes, bool] = {}
        self._envelope: list[bytes] | None = [] if keep_envelope else None

    @property
    def envelope(self) -> bytes:
        """All that lay outside the records, if it was to be kept."""
        return b"".join(self._envelope or ())

    @property
    def unclosed(self) -> str:
        """The root element, if the text has ended inside it."""
        return self._open[0][0].decode() if self._open else ""

    def __iter__(self) -> Iterator[Fragment]:
        while match := self._next_markup():
            closing, qualified, attributes = match.groups()
            self._position = match.end()
            if not qualified:
                self._skip_section(match)
            elif closing:
                yield from self._close(qualified, match)
            elif self._is_record(qualified, attributes):
                self._pass_over(match.start())
                yield self._record(qualified, empty=attributes.endswith(b"/"))
            elif not attributes.endswith(b"/") and len(self._open) < limits.MAX_XML_NESTING:
                self._open.append((qualified, self._scope_with(attributes)))
                self._verdicts.clear()
        self._pass_over(len(self._buffer))
        if self._failure:
            raise self._failure

    def _fill(self) -> None:
        """Drop what is dealt with, so that offsets from `_mark` stay valid, and reads on."""
        try:
            block = next(self._blocks, None)
        except Exception as error:
            # The records already in the buffer come first.
            block, self._failure = None, error
        self._ended = block is None
        self._buffer = self._buffer[self._mark :] + (block or b"")
        self._position -= self._mark
        self._mark = 0

    def _next_markup(self) -> re.Match[bytes] | None:
        while True:
            match = _MARKUP.search(self._buffer, self._position)
            if self._ended or (match and match.end() + _LOOK_AHEAD < len(self._buffer)):
                return match
            if not match:
                self._position = max(self._position, len(self._buffer) - _LOOK_AHEAD)
            if self._position - self._mark > limits.MAX_RECORD_BYTES:
                self._pass_over(self._position)
            self._fill()

    def _pass_over(self, end: int) -> None:
        if self._envelope is not None:
            self._envelope.append(self._buffer[self._mark : end])
        self._line += self._buffer.count(b"\n", self._mark, end)
        self._mark = end

    def _take(self, end: int, problem: str = "") -> Fragment:
        data = self._buffer[self._mark : end]
        self._mark = self._position = end
        first_line = self._line
        self._line += data.count(b"\n")
        last_line = self._line
        if problem:
            data = data.rstrip()
            last_line = first_line + data.count(b"\n")
        if self._entities and (whole := entities.expand(data, self._entities, _MOST_TO_HOLD)):
            data = whole
        elif self._entities or len(data) > limits.MAX_RECORD_BYTES:
            data, problem = limits.start_of(data), limits.TOO_LARGE
        return Fragment(with_declarations(data, self._scope()), first_line, last_line, problem)

    def _scope(self) -> Scope:
        return self._open[-1][1] if self._open else {}

    def _scope_with(self, attributes: bytes) -> Scope:
        if self._entities:
            attributes = entities.expand(attributes, self._entities, _LOOK_AHEAD) or attributes
        return self._scope() | declarations(attributes)

    def _is_record(self, qualified: bytes, attributes: bytes) -> bool:
        if b"xmlns" in attributes:
            return self._rule.is_record(resolve(qualified, self._scope_with(attributes)))
        if qualified not in self._verdicts:
            self._verdicts[qualified] = self._rule.is_record(resolve(qualified, self._scope()))
        return self._verdicts[qualified]

    def _skip_section(self, opener: re.Match[bytes]) -> None:
        """Move past a comment, CDATA or DOCTYPE between records, unless it is left open."""
        start = opener.start() - self._mark
        while True:
            if opener[0] == b"<!DOCTYPE":
                if doctype := entities.DOCTYPE.match(self._buffer, self._mark + start):
                    self._entities = entities.declared_entities(doctype[0])
                    self._position = doctype.end()
                    return
            elif found := _section_stops(opener[0]).search(self._buffer, self._position):
                if found[0] != opener[0]:
                    self._position = found.end()
                return
            if self._ended or len(self._buffer) - self._position > limits.MAX_RECORD_BYTES:
                return
            self._fill()

    def _close(self, qualified: bytes, tag: re.Match[bytes]) -> Iterator[Fragment]:
        for depth in reversed(range(len(self._open))):
            if self._open[depth][0] == qualified:
                del self._open[depth:]
                self._verdicts.clear()
                return
        if not self._is_record(qualified, b""):
            return
        if _TEXT.search(self._buffer, self._mark, tag.end()):
            self._pass_over(self._start_of_remains(tag.start()))
            problem = f"its start tag <{qualified.decode()}> is missing or broken"
            yield self._take(tag.end(), problem)
        else:
            self._pass_over(tag.end())

    def _start_of_remains(self, end: int) -> int:
        """Return where a record that has lost its start tag begins.

        That is after the record before it, or after its parent's start tag.
        """
        start = self._mark
        if self._open:
            opened = self._buffer.rfind(b"<" + self._open[-1][0], start, end)
            if opened >= 0 and (parent := TAG.match(self._buffer, opened)):
                start = parent.end()
        return end - len(self._buffer[start:end].lstrip())

    def _record(self, qualified: bytes, *, empty: bool) -> Fragment:
        if empty:
            return self._take(self._position)
        if end := _plain_end(self._buffer, self._position, qualified):
            return self._take(end)
        while True:
            last_try = self._ended or len(self._buffer) - self._mark > _MOST_TO_HOLD
            if found := self._find_end(qualified, last_try):
                end, closed = found
                missing = "" if closed else f"its end tag </{qualified.decode()}> is missing"
                return self._take(end, missing)
            if self._ended:
                self.ended_in_record = True
                return self._take(len(self._buffer), "the text ends in the middle of the record")
            if last_try:
                return self._oversized(qualified)
            self._fill()

    def _find_end(self, qualified: bytes, last_try: bool) -> tuple[int, bool] | None:
        """Return where the record ends, and whether by its end tag.

        Return None if the buffer does not yet show it.
        """
        buffer, position = self._buffer, self._position
        stops = _record_stops(qualified, self._rule.boundary)
        depth, first_nested = 0, 0
        while depth < limits.MAX_XML_NESTING and (match := stops.search(buffer, position)):
            position = match.end()
            if match.lastgroup == "end":
                if not depth:
                    return position, True
                depth -= 1
            elif match.lastgroup == "section":
                position, settled = _after_section(buffer, match, qualified)
                if not (settled or last_try):
                    return None
            elif match.lastgroup == "boundary" or not self._rule.nests:
                return match.start(), False
            elif not ((tag := TAG.match(buffer, match.start())) and tag[3].endswith(b"/")):
                depth += 1
                first_nested = first_nested or match.start()
        gave_up = last_try or depth == limits.MAX_XML_NESTING
        if gave_up and first_nested and not self._rule.boundary:
            return first_nested, False
        if gave_up and self._open and self._ended:
            parent_end = buffer.find(b"</%s>" % self._open[-1][0], position)
            return (parent_end, False) if parent_end >= 0 else None
        return None

    def _oversized(self, qualified: bytes) -> Fragment:
        start = self._take(len(self._buffer) - _LOOK_AHEAD)
        stops = _record_stops(qualified, self._rule.boundary)
        while True:
            found = stops.finditer(self._buffer, self._mark)
            stop = next((match for match in found if match.lastgroup != "section"), None)
            if stop or self._ended:
                break
            self._drop(max(self._mark, len(self._buffer) - _LOOK_AHEAD))
            self._fill()
        if not stop:
            self._drop(len(self._buffer))
        else:
            self._drop(stop.end() if stop.lastgroup == "end" else stop.start())
        return Fragment(start.data, start.first_line, self._line, limits.TOO_LARGE)

    def _drop(self, end: int) -> None:
        self._line += self._buffer.count(b"\n", self._mark, end)
        self._mark = self._position = end


def _plain_end(buffer: bytes, start: int, qualified: bytes) -> int:
    """Return the end of a record with no comment, CDATA or element of its own name inside.

    Nearly all are such. For any other, return 0.
    """
    end_tag = b"</%s>" % qualified
    end = buffer.find(end_tag, start, start + _LOOK_AHEAD)
    if end < 0 or buffer.find(b"<" + qualified, start, end) >= 0:
        return 0
    if buffer.find(b"!", start, end) >= 0 and buffer.find(b"<!", start, end) >= 0:
        return 0
    return end + len(end_tag)


@lru_cache(maxsize=256)
def _record_stops(qualified: bytes, boundary: bytes) -> re.Pattern[bytes]:
    name = re.escape(qualified)
    return re.compile(
        rb"<(?:/(?P<end>%s\s*+>)|!(?P<section>--|\[CDATA\[)|(?P<boundary>%s)|%s(?P<same>[\s/>]))"
        % (name, boundary or b"(?!)", name)
    )


@lru_cache
def _section_stops(opener: bytes) -> re.Pattern[bytes]:
    return re.compile(re.escape(_SECTION_ENDS[opener]) + b"|" + re.escape(opener))


def _after_section(buffer: bytes, opener: re.Match[bytes], qualified: bytes) -> tuple[int, bool]:
    """Return where to go on after a comment or CDATA, and whether the buffer settles that.

    One that runs past the record's end tag and into another of its kind was left open, and must
    not swallow the records in between.
    """
    position = opener.end()
    while found := _section_stops(opener[0]).search(buffer, position):
        if found[0] != opener[0]:
            return found.end(), True
        if buffer.find(b"</" + qualified, position, found.start()) >= 0:
            return position, True
        position = found.end()
    return position, False
