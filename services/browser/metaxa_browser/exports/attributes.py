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
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def xml_text(text: str) -> str:
    return escape(_NOT_IN_XML.sub("\ufffd", text))


def declared(extract: Extract) -> list[tuple[str, str]]:
    """Each attribute's name and type. Its place in this list is its number."""
    return [*_TYPES.items(), *((xml_text(name), "double") for name in weight_headings(extract))]


def values(extract: Extract, resource: Resource) -> list[tuple[int, object]]:
    """By number. Those of text are words of Metaxa's own, which need no escaping."""
    cells = [*(OWN[name](resource) for name in _TYPES), *weight_cells(extract, resource.id)]
    return [(number, cell) for number, cell in enumerate(cells) if cell is not None]
