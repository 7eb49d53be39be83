"""Pajek networks, in the one dialect that Pajek, igraph and networkx all read alike.

That means one section of links: at `*Arcs :2 "name"`, igraph stops and networkx invents vertices.
So a link carries its relation as its label.
"""

import codecs
import math
import re
from collections.abc import Iterator
from urllib.parse import quote

from metaxa_browser.exports.exporter import NETWORK_OPTIONS, Exporter
from metaxa_browser.exports.extract import Extract
from metaxa_graph.reading.resources import Resource

WEIGHT_PREFIX = "weight:"
EXACT_ID = "metaxa_id"

_LONGEST_NAME = 120
_NUMBERED = re.compile(r" #\d+$")
_UNSAFE = {
    **dict.fromkeys([*range(32), *range(127, 160), 0x2028, 0x2029], " "),
    ord('"'): "'",
    ord("\\"): "/",
}


def label_of(resource: Resource, number: int, labels: str) -> str:
    """Return a vertex's unique label. Any label but a plain id ends in the vertex's number."""
    text = resource.visible_id if labels == "id" else resource.name[:_LONGEST_NAME]
    safe = text.translate(_UNSAFE).strip()
    if safe == resource.visible_id and not _NUMBERED.search(safe):
        return safe
    return f"{safe or resource.type} #{number}"


def write(extract: Extract) -> Iterator[bytes]:
    if extract.options.bom:
        yield codecs.BOM_UTF8
    yield from (f"{line}\r\n".encode() for line in _lines(extract))


def _lines(extract: Extract) -> Iterator[str]:
    rows, directed, named = extract.vertices, extract.directed, extract.names_links
    has_meanings = extract.options.meaning or extract.options.with_meaning
    yield f"*Vertices {len(rows)}"
    for number, resource in enumerate(extract.resources(rows.ascending), 1):
        label = label_of(resource, number, extract.options.labels)
        meant = _meanings(extract, resource, number, label) if has_meanings else ""
        yield f'{number} "{label}"{meant}'
    yield "*Arcs" if directed else "*Edges"
    for link in extract.links(both_ways=directed):
        line = f"{rows.place(link.subject) + 1} {rows.place(link.object) + 1} {link.weight}"
        yield f'{line} l "{link.relation.translate(_UNSAFE)}"' if named else line


def _meanings(extract: Extract, resource: Resource, number: int, label: str) -> str:
    """Return a vertex's weights as parameters, after the place and shape that readers expect."""
    angle = math.tau * number / len(extract.vertices)
    parts = [f" {0.5 + 0.45 * math.cos(angle):.4f} {0.5 + 0.45 * math.sin(angle):.4f} ellipse"]
    if label != resource.visible_id:
        parts.append(f'{EXACT_ID} "{quote(resource.visible_id)}"')
    weights = extract.weights(resource.id).items()
    return " ".join([*parts, *(f'"{WEIGHT_PREFIX}{name}" {weight}' for name, weight in weights)])


PAJEK = Exporter(
    "pajek",
    "Pajek",
    "A network for Pajek, igraph, networkx and VOSviewer.",
    ".net",
    "text/plain; charset=utf-8",
    write,
    (*NETWORK_OPTIONS, "labels", "bom"),
)
