"""Reads a Pajek network as records: one for each vertex, which states that vertex's links."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Literal

from msgspec import Struct, json

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.input.decoding import lines
from metaxa_formats.model import RawRecord, Record, ResourceType
from metaxa_formats.pajek import BadLine, Link, Network, read_networks
from metaxa_formats.terms import NAME_TERMS
from metaxa_formats.values.names import read_name

Role = Literal["title", "author", "name", "channel"]
"""What a vertex's label is: a document's title, its first author, an actor or a channel."""

_START = re.compile(r"^[ \t]*\*[ \t]*(?:vertices|nodes)\b", re.IGNORECASE | re.MULTILINE)
_LABELS_SAMPLED = 200
_YEARS = range(1450, 2200)
_MAX_NAME_WORDS = 4
_DESCRIBES: dict[Role, ResourceType] = {"name": "actor", "channel": "channel"}
# The relations of our own exports that lead to a document, and the terms that state them there.
_TERMS = {term: term for term in NAME_TERMS} | {"contains": "channel"}


class _Tie(Struct, array_like=True):
    """A link as one of its vertices states it."""

    term: str
    value: str
    other: int
    other_label: str
    link: Link


class _Place(Struct, omit_defaults=True):
    """A line's context: what the rest of the network says of it."""

    size: int
    first_mode: int = 0
    section: str = "vertices"
    number: int = 0
    label: str = ""
    role: Role = "title"
    year: int = 0
    ties: list[_Tie] = []
    mentioned: dict[int, str] = {}
    """The labels of the vertices on a bad line."""


def detect(sample: Sample) -> int:
    start = _START.search(sample.text)
    if not start:
        return 0
    preface = sample.text[: start.start()].splitlines()
    return 94 if all(line.lstrip()[:1] in "%#*" for line in preface) else 50


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    for network in read_networks(text for _, text in lines(source, reading)):
        yield from _vertex_records(network)
        yield from (_reject(network, bad) for bad in network.bad_lines)


def parse(raw: RawRecord) -> Record:
    place = json.decode(raw.context, type=_Place)
    describes = _DESCRIBES.get(place.role, "document")
    kind = "person" if place.role == "name" and _is_name(place.label) else "unknown"
    builder = RecordBuilder(raw.id, "pajek", describes=describes, kind=kind)
    if place.label != str(place.number):
        builder.add("name" if place.role == "channel" else place.role, place.label)
    if place.year:
        builder.add_date(str(place.year))
    for tie in place.ties:
        builder.add(tie.term, tie.value)
    return builder.build()


def join(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    """Write one network of these records' lines and of the vertices that they refer to."""
    places = [(raw, json.decode(raw.context, type=_Place)) for raw in raws]
    vertices: dict[int, bytes] = {}
    sections: dict[str, list[bytes]] = defaultdict(list)
    for raw, place in places:
        others = place.mentioned | {tie.other: tie.other_label for tie in place.ties}
        for number, label in others.items():
            vertices.setdefault(number, f'{number} "{label}"\n'.encode())
        if place.number:
            vertices[place.number] = raw.data
        else:
            sections[place.section or "arcs"].append(raw.data)
        for tie in place.ties:
            label = f' l "{tie.link.relation}"' if tie.link.relation else ""
            line = f"{tie.link.source} {tie.link.target} {tie.link.weight:g}{label}\n"
            sections["arcs" if tie.link.directed else "edges"].append(line.encode())
    size, first_mode = max(((p.size, p.first_mode) for _, p in places), default=(0, 0))
    yield f"*Vertices {size} {first_mode or ''}".rstrip().encode() + b"\n"
    yield from (vertices[number] for number in sorted(vertices))
    yield from sections.pop("vertices", ())
    for section, section_lines in sections.items():
        yield f"*{section.capitalize()}\n".encode()
        yield from section_lines


def _vertex_records(network: Network) -> Iterator[RawRecord]:
    years = _years(network)
    roles = _roles(network, years)
    ids = _ids(network)
    ties = _ties(network, roles, ids, years)
    for number, (label, line, text) in network.vertices.items():
        place = _Place(
            network.size,
            network.first_mode,
            number=number,
            label=_unnumbered(label, number),
            role=roles[number],
            year=years.get(number, 0) if roles[number] not in _DESCRIBES else 0,
            ties=ties.get(number, []),
        )
        data = (text + "\n").encode()
        yield RawRecord(ids[number], "pajek", data, line, line, context=json.encode(place))


def _reject(network: Network, bad: BadLine) -> RawRecord:
    numbers = map(int, re.findall(r"\d{1,15}", bad.text) if bad.section != "vertices" else ())
    mentioned = {n: network.vertices[n].label for n in numbers if n in network.vertices}
    context = json.encode(
        _Place(network.size, network.first_mode, bad.section, mentioned=mentioned)
    )
    data = (bad.text + "\n").encode()
    return RawRecord("", "pajek", data, bad.line, bad.line, False, context, bad.problem)


def _ids(network: Network) -> dict[int, str]:
    """Return the vertices' ids.

    They are made of labels, since numbers change whenever a network is saved with one vertex less.
    """
    labels = {number: " ".join(vertex.label.split()) for number, vertex in network.vertices.items()}
    counts = Counter(labels.values())
    return {n: label if counts[label] == 1 else f"{label} #{n}" for n, label in labels.items()}


def _years(network: Network) -> dict[int, int]:
    """Return the years in the first partition or vector that holds some, with 0 where unknown."""
    for values in network.values.values():
        years = {
            n: int(value) for n, value in enumerate(values, 1) if _YEARS[0] <= value <= _YEARS[-1]
        }
        if len(values) == network.size and len(years) > 0.9 * sum(map(bool, values)):
            return years
    return {}


def _roles(network: Network, years: dict[int, int]) -> dict[int, Role]:
    numbers = sorted(network.vertices)
    named: dict[int, Role] = {
        link.source: "channel" if link.relation == "contains" else "name"
        for link in network.links
        if link.relation in _TERMS
    }
    if named:
        return {number: named.get(number, "title") for number in numbers}
    if not network.first_mode:
        are_names = _share_of_names(network, numbers) > 0.7
        return dict.fromkeys(numbers, "title" if not are_names else "author" if years else "name")
    first = [number for number in numbers if number <= network.first_mode]
    share, people = max(
        (_share_of_names(network, mode), mode) for mode in (first, numbers[len(first) :])
    )
    roles: dict[int, Role] = dict.fromkeys(numbers, "title")
    return roles | dict.fromkeys(people if share > 0.7 else (), "name")


def _share_of_names(network: Network, numbers: list[int]) -> float:
    sample = numbers[:: len(numbers) // _LABELS_SAMPLED + 1]
    return sum(_is_name(_unnumbered(network.vertices[n].label, n)) for n in sample) / max(
        1, len(sample)
    )


def _unnumbered(label: str, number: int) -> str:
    """Remove the vertex's number, which Metaxa's exports add to make a label unique."""
    return label.removesuffix(f" #{number}")


def _is_name(label: str) -> bool:
    words = label.replace(",", " ").split()
    if not 1 < len(words) <= _MAX_NAME_WORDS or re.search(r"[\d:\[(]", label):
        return False
    if not words[-1][0].isupper():
        return False
    actor = read_name(label)
    return actor is not None and actor[1].kind == "person"


def _ties(
    network: Network, roles: dict[int, Role], ids: dict[int, str], years: dict[int, int]
) -> dict[int, list[_Tie]]:
    reverse = _points_to_newer(network.links, years)
    ties: dict[int, dict[tuple[str, int], _Tie]] = defaultdict(dict)
    for link in network.links:
        own, other = (link.target, link.source) if reverse else (link.source, link.target)
        if roles[own] in _DESCRIBES and roles[other] not in _DESCRIBES:
            own, other = other, own
        if own == other:
            continue
        label = network.vertices[other].label
        if roles[other] in _DESCRIBES and roles[own] not in _DESCRIBES:
            term, value = _TERMS.get(link.relation, "author"), _unnumbered(label, other)
        else:
            are_documents = roles[own] not in _DESCRIBES and not network.first_mode
            term, value = "cites" if are_documents and _may_cite(link) else "relation", ids[other]
        # A link that is given twice must not make an author twice.
        ties[own].setdefault((term, other), _Tie(term, value, other, label, link))
    return {own: list(of.values()) for own, of in ties.items()}


def _may_cite(link: Link) -> bool:
    is_unnamed = not link.relation or link.relation.isdecimal()
    return link.directed and (is_unnamed or link.relation.lower().startswith(("cite", "citation")))


def _points_to_newer(links: Iterable[Link], years: dict[int, int]) -> bool:
    """Tell whether most arcs lead to newer works.

    Many citation networks draw the flow of ideas, from the cited to the citing.
    """
    steps = [years[to] - years[of] for of, to, *_ in links if of in years and to in years]
    return sum(step > 0 for step in steps) > sum(step < 0 for step in steps)


FORMAT = Format("pajek", "Pajek network", detect, split, parse, extension="net", join=join)
