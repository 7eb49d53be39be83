"""Parses Pajek's .net files and .paj projects, whose links may be pairs, lists or matrices."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

_HEADING = re.compile(r"\*\s*([A-Za-z]+)\s*(.*)")
_RELATION = re.compile(r':\s*(\d+)\s*(?:"([^"]*)")?')
_LINK_LABEL = re.compile(r'\sl\s++(?:"([^"]*+)"|(\S+))')
_VERTEX = re.compile(r'(\d{1,15})(?:\s+(?:"(.*?)"(?!\S)|(\S+)).*)?')
_LINK_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_VALUE_SECTIONS = ("partition", "vector", "permutation", "cluster", "hierarchy")


class Vertex(NamedTuple):
    """A vertex's label, with the number and text of its line in the file."""

    label: str
    line: int
    text: str


class Link(NamedTuple):
    """An arc or an edge between two vertices, which are given by their numbers."""

    source: int
    target: int
    weight: float = 1.0
    directed: bool = True
    relation: str = ""
    """Its name or number in a network of several relations, or else the link's label."""


class BadLine(NamedTuple):
    """A line that cannot be read, with its section and the reason."""

    line: int
    text: str
    section: str
    problem: str


@dataclass
class Network:
    """One network of a Pajek file, with its vertices and links."""

    name: str = ""
    size: int = 0
    first_mode: int = 0
    """In a two-mode network, the vertices up to this number are of the first mode."""
    vertices: dict[int, Vertex] = field(default_factory=dict)
    """By number. One that is linked but not listed has its number as its label."""
    links: list[Link] = field(default_factory=list)
    values: dict[str, list[float]] = field(default_factory=dict)
    """Partitions and vectors by name, each with a value for every vertex."""
    bad_lines: list[BadLine] = field(default_factory=list)
    """They are left out, and the rest is read."""


def read_networks(lines: Iterable[str]) -> Iterator[Network]:
    """Yield each network of a file. A network is held in memory whole."""
    parser = _Parser()
    for number, line in enumerate(lines, 1):
        text = line.strip()
        if not text or text[0] in "%#":
            continue
        heading = _HEADING.fullmatch(text)
        if heading:
            parser.end_row()
        if heading and parser.is_ended_by(heading[1].lower()):
            yield parser.network
            parser = _Parser()
        try:
            if heading:
                parser.start_section(heading[1].lower(), heading[2])
            else:
                parser.read(text, number)
        except _LineError as error:
            parser.network.bad_lines.append(BadLine(number, text, parser.section, str(error)))
    parser.end_row()
    if parser.network.size or parser.network.bad_lines:
        yield parser.network


class _LineError(Exception):
    """One line cannot be read. The message says why."""


class _Parser:
    """Collects one network from its lines, section by section."""

    def __init__(self) -> None:
        self.network = Network()
        self.section = ""
        self._relation = ""
        self._values: list[float] = []
        self._awaits_count = False
        self._row: list[str] = []
        self._row_line = self._rows = 0

    def is_ended_by(self, keyword: str) -> bool:
        starts = keyword == "network" or (
            keyword in ("vertices", "nodes") and not self._awaits_count
        )
        return starts and bool(self.network.size or self.network.bad_lines)

    def start_section(self, keyword: str, rest: str) -> None:
        # A partition or vector states its length in a *Vertices line of its own.
        awaited_count, self._awaits_count = self._awaits_count, keyword in _VALUE_SECTIONS
        if keyword in ("vertices", "nodes"):
            if not awaited_count:
                self._start_vertices(rest)
        elif keyword in _LINK_SECTIONS:
            relation = _RELATION.match(rest)
            self.section, self._rows = keyword, 0
            self._relation = (relation[2] or relation[1]) if relation else ""
        elif keyword in _VALUE_SECTIONS:
            self.section, self._values = keyword, []
            if keyword in ("partition", "vector"):
                self.network.values[rest.strip('"') or keyword] = self._values
        elif keyword == "network":
            self.section, self.network.name = "", rest.strip('"')
        elif keyword != "description":
            self.section = ""
            raise _LineError(f"*{keyword} is not a section of a network; use *Arcs or *Edges")

    def read(self, text: str, line: int) -> None:
        if self.section == "vertices":
            self._read_vertex(text, line)
        elif self.section in ("arcs", "edges"):
            self._read_pair(text, line)
        elif self.section in ("arcslist", "edgeslist"):
            # Pajek marks some members of a list with a minus sign.
            source, *targets = (self._number(word.removeprefix("-")) for word in text.split())
            for target in targets:
                self._link(source, target, 1.0, self._relation, line)
        elif self.section == "matrix":
            self._read_matrix_line(text, line)
        elif self.section in ("partition", "vector"):
            self._values.extend(map(_value, text.split()))
        elif not self.section:
            raise _LineError("the line is in no section; put *Vertices, *Arcs or *Edges above it")

    def _start_vertices(self, rest: str) -> None:
        self.section = "vertices"
        counts = [int(count) for count in re.findall(r"\d{1,15}", rest.partition("%")[0])]
        self.network.size, self.network.first_mode, *_ = (*counts, 0, 0)

    def _read_vertex(self, text: str, line: int) -> None:
        vertex = _VERTEX.fullmatch(text)
        if not vertex:
            raise _LineError('expected a vertex: its number, and then its "label"')
        number = int(vertex[1])
        self.network.size = max(self.network.size, number)
        if (vertex[3] or "").startswith('"'):
            raise _LineError("the label lacks its closing quote")
        if number in self.network.vertices:
            raise _LineError(f"vertex {number} is listed twice; is *Arcs or *Edges missing above?")
        label = (vertex[2] or vertex[3] or "").strip()
        self.network.vertices[number] = Vertex(label or str(number), line, text)

    def _read_pair(self, text: str, line: int) -> None:
        relation, words = self._relation, text.split()
        if words[0].endswith(":"):
            relation = words.pop(0)[:-1]
        if not relation and len(words) > 3 and (label := _LINK_LABEL.search(text)):
            relation = label[1] or label[2] or ""
        if len(words) < 2:
            raise _LineError("a link needs the numbers of two vertices")
        # A word in third place starts the drawing attributes or the times.
        has_weight = len(words) > 2 and words[2][0] in "0123456789+-."
        weight = _weight(words[2]) if has_weight else 1.0
        self._link(self._number(words[0]), self._number(words[1]), weight, relation, line)

    def _read_matrix_line(self, text: str, line: int) -> None:
        """Read a line of a matrix.

        A row may be wrapped over several lines, and one of the wrong length spoils no other row.
        """
        words = text.split()
        if len(self._row) + len(words) > self._width:
            self.end_row()
        self._row += words
        self._row_line = line
        if len(self._row) >= self._width:
            self.end_row()

    def end_row(self) -> None:
        words, self._row = self._row, []
        if not words:
            return
        self._rows += 1
        try:
            self._link_row(words)
        except _LineError as error:
            bad = BadLine(self._row_line, " ".join(words), "matrix", str(error))
            self.network.bad_lines.append(bad)

    def _link_row(self, words: list[str]) -> None:
        first_mode = self.network.first_mode
        if len(words) != self._width:
            raise _LineError(f"row {self._rows} has {len(words)} values, not {self._width}")
        if self._rows > (first_mode or self._width):
            raise _LineError(f"the matrix has more than {first_mode or self._width} rows")
        for target, weight in enumerate([*map(_weight, words)], first_mode + 1):
            if weight:
                self._link(self._rows, target, weight, self._relation, self._row_line)

    @property
    def _width(self) -> int:
        return self.network.size - self.network.first_mode

    def _number(self, word: str) -> int:
        number = int(word) if word.isdecimal() and len(word) < 16 else -1
        if not 1 <= number <= self.network.size and number not in self.network.vertices:
            raise _LineError(f"there is no vertex {word[:20]}; the last is {self.network.size}")
        return number

    def _link(self, source: int, target: int, weight: float, relation: str, line: int) -> None:
        vertices = self.network.vertices
        for number in (source, target):
            if number not in vertices:
                vertices[number] = Vertex(str(number), line, str(number))
        directed = not self.section.startswith("edges")
        self.network.links.append(Link(source, target, weight, directed, relation))


def _value(word: str) -> float:
    try:
        return float(word.replace(",", "."))
    except ValueError:
        return math.nan


def _weight(word: str) -> float:
    if not math.isfinite(weight := _value(word)):
        raise _LineError(f"{word[:20]!r} is not a number")
    return weight
