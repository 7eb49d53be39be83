"""Loads weights and links from a Pajek file into a meaning network."""

import math
import re
from collections.abc import Container, Iterator
from itertools import pairwise
from urllib.parse import unquote

from msgspec import Struct

from metaxa_browser.exports.formats.pajek import EXACT_ID, WEIGHT_PREFIX
from metaxa_browser.meanings import layers
from metaxa_browser.meanings.layer import MOST_MEANINGS, Layer, Meaning
from metaxa_browser.meanings.layers import MeaningError
from metaxa_core.db.transaction import Transaction
from metaxa_formats import pajek
from metaxa_formats.input import decoding
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import find_resources

MOST_BYTES = 16 << 20
UNNAMED = "link"

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_EXAMPLES = 3

Stated = tuple[str, str, str, float]
"""A meaning as a file states it: the subject's id, a name, the object's id or "", and a weight."""


class Loaded(Struct):
    """What became of a file's meanings. Each is counted once."""

    added: int = 0
    present: int = 0
    """Meanings that the network had already. It keeps its own weights for them."""
    dropped: int = 0
    """Meanings whose resources are in the graph, but outside the view."""
    unknown: int = 0
    """Meanings whose resources are not in the graph."""
    unknown_ids: list[str] = []
    resources: list[str] = []
    """The ids of the resources of the added and the present meanings."""
    summary: str = ""


def read(data: bytes) -> list[Stated]:
    """Return all the meanings in a Pajek file. A single bad line raises MeaningError."""
    if len(data) > MOST_BYTES:
        raise MeaningError(f"A meaning network's file is at most {MOST_BYTES >> 20} MB.")
    lines = re.split(r"\r\n?|\n", decoding.decode(data).removeprefix("\ufeff"))
    networks = list(pajek.read_networks(lines))
    for bad in (each for network in networks for each in network.bad_lines):
        raise MeaningError(f"Line {bad.line} is not Pajek: {bad.problem}. Nothing was loaded.")
    stated = [each for network in networks for each in _stated(network)]
    if not stated:
        raise MeaningError("The file holds no links and no weights. Choose a Pajek network.")
    if len(stated) > MOST_MEANINGS:
        raise MeaningError(
            f"The file holds {len(stated):,} weights and links, and a meaning network at most "
            f"{MOST_MEANINGS:,}."
        )
    return stated


def load(
    tx: Transaction,
    graph: Graph,
    name: str,
    stated: list[Stated],
    within: Container[int] | None = None,
) -> Loaded:
    """Add the meanings that a network lacks, creating the network if need be.

    If `within` is given, only meanings between resources with those row ids are added.
    """
    ids = dict.fromkeys(end for one, _, other, _ in stated for end in (one, other) if end)
    found = find_resources(tx, graph, ids)
    loaded = Loaded(unknown_ids=[each for each in ids if each not in found])
    if not found:
        raise MeaningError(
            f"No label of the file is an id in the graph {graph.name}: {_some(loaded.unknown_ids)}."
            " Label the vertices with ids, as a Pajek export does."
        )
    layer = Layer(tx, graph, layers.create(tx, graph, name))
    new: dict[tuple[int, str, int], Meaning] = {}
    touched: dict[str, None] = {}
    for subject, kind, object_, weight in stated:
        if subject not in found or (object_ and object_ not in found):
            loaded.unknown += 1
            continue
        one, other = found[subject], found.get(object_)
        # A link from a resource to itself, which a merge may have made, becomes a weight.
        meaning = Meaning(one, _as_name(kind), None if one == other else other, weight)
        if within is not None and not all(end.id in within for end in (one, other or one)):
            loaded.dropped += 1
            continue
        touched |= dict.fromkeys((one.visible_id, (other or one).visible_id))
        if meaning in layer or meaning.key in new:
            loaded.present += 1
        else:
            new[meaning.key] = meaning
    layer.set(new.values())
    loaded.added, loaded.resources = len(new), list(touched)
    loaded.summary = _summary(loaded)
    return loaded


def _stated(network: pajek.Network) -> Iterator[Stated]:
    ids = {}
    for number, vertex in network.vertices.items():
        words = [quoted or bare for quoted, bare in _WORD.findall(vertex.text)][2:]
        parameters = dict(pairwise(words))
        ids[number] = unquote(parameters.get(EXACT_ID, "")) or vertex.label
        for key, value in parameters.items():
            if key.startswith(WEIGHT_PREFIX):
                yield ids[number], key.removeprefix(WEIGHT_PREFIX), "", _weight(value, vertex.line)
    for name, values in network.values.items():
        for number, weight in enumerate(values, 1):
            # A vector has a value for every vertex, so its zeros stand for none.
            if weight and math.isfinite(weight) and number in ids:
                yield ids[number], name, "", weight
    for link in network.links:
        one, other = ids[link.source], ids[link.target]
        yield one, link.relation or UNNAMED, other, link.weight
        if not link.directed and one != other:
            yield other, link.relation or UNNAMED, one, link.weight


def _weight(text: str, line: int) -> float:
    try:
        return float(text)
    except ValueError:
        raise MeaningError(f"Line {line}: the weight {text[:20]!r} is not a number.") from None


def _as_name(text: str) -> str:
    """Pajek names a vector after the path of its file."""
    return layers.checked_name(re.sub(r'["\\/]', " ", text)[-layers.LONGEST_NAME :], "meaning")


def _summary(loaded: Loaded) -> str:
    parts = [f"Added {loaded.added:,} {'meaning' if loaded.added == 1 else 'meanings'}."]
    if loaded.present:
        parts.append(f"There already: {loaded.present:,}.")
    if loaded.dropped:
        parts.append(f"Dropped as outside the view: {loaded.dropped:,}.")
    if loaded.unknown:
        parts.append(
            f"Left out: {loaded.unknown:,}, as the graph lacks {_some(loaded.unknown_ids)}."
        )
    return " ".join(parts)


def _some(ids: list[str]) -> str:
    more = f" and {len(ids) - _EXAMPLES:,} more" if len(ids) > _EXAMPLES else ""
    return ", ".join(repr(each[:60]) for each in ids[:_EXAMPLES]) + more
