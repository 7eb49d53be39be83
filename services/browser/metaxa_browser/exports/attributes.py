"""The typed attributes of vertices that GEXF and GraphML share, as text that XML can hold."""

import re
from html import escape

from metaxa_browser.exports.columns import OWN, weight_cells, weight_headings
from metaxa_browser.exports.extract import Extract
from metaxa_graph.reading.resources import Resource

_TYPES = {
    **dict.fromkeys(("type", "kind"), "string"),
    **dict.fromkeys(("year", "placeholder", "records", "citations"), "long"),
}
_MAP_TYPES = {
    "count": "long",
    "mean_year": "double",
    "community": "long",
    "x": "double",
    "y": "double",
}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def xml_text(text: str) -> str:
    """Return the text escaped for XML, with a replacement for what XML cannot hold."""
    return escape(_NOT_IN_XML.sub("\ufffd", text))


def declared(extract: Extract) -> list[tuple[str, str]]:
    """Return each attribute's name and type. Its place in this list is its number."""
    weights = ((name, "double") for name in weight_headings(extract))
    return [*_TYPES.items(), *weights, *(_MAP_TYPES.items() if extract.map else ())]


def values(extract: Extract, resource: Resource) -> list[tuple[int, object]]:
    """Return a vertex's attributes that have a value, by number. None of them needs escaping."""
    cells = [*(OWN[name](resource) for name in _TYPES), *weight_cells(extract, resource.id)]
    if shown := extract.map:
        place = extract.vertices.place(resource.id)
        _, count, mean_year = shown.vertices[place]
        position = shown.places[place] if shown.places else (None, None)
        cells += [count, mean_year, shown.communities[place] + 1, *position]
    return [(number, cell) for number, cell in enumerate(cells) if cell is not None]
