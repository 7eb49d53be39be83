"""GEXF 1.2, which more tools read than 1.3."""

from collections.abc import Iterator

from metaxa_browser.exports import attributes
from metaxa_browser.exports.attributes import xml_text
from metaxa_browser.exports.exporter import NETWORK_OPTIONS, Exporter
from metaxa_browser.exports.extract import Extract

_NAMESPACE = "http://www.gexf.net/1.2draft"
_GEPHI_SCALE = 40
"""Gephi draws a node with a radius of 10, and its y grows upwards."""


def write(extract: Extract) -> Iterator[bytes]:
    return (f"{line}\n".encode() for line in _lines(extract))


def _lines(extract: Extract) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    places = extract.map.places if extract.map else None
    viz = f' xmlns:viz="{_NAMESPACE}/viz"' if places else ""
    yield f'<gexf xmlns="{_NAMESPACE}"{viz} version="1.2">'
    yield "<meta><creator>Metaxa</creator></meta>"
    yield f'<graph defaultedgetype="{"directed" if extract.directed else "undirected"}">'
    yield '<attributes class="node">'
    for number, (name, type_) in enumerate(attributes.declared(extract)):
        yield f'<attribute id="{number}" title="{xml_text(name)}" type="{type_}"/>'
    yield '</attributes>\n<attributes class="edge">'
    yield '<attribute id="relation" title="relation" type="string"/>'
    yield "</attributes>\n<nodes>"
    for resource in extract.resources(extract.vertices):
        values = "".join(_value(*each) for each in attributes.values(extract, resource))
        position = _position(*places[extract.vertices.place(resource.id)]) if places else ""
        yield (
            f'<node id="{xml_text(resource.visible_id)}" label="{xml_text(resource.name)}">'
            f"<attvalues>{values}</attvalues>{position}</node>"
        )
    yield "</nodes>\n<edges>"
    for number, (link, one, other) in enumerate(extract.joined(both_ways=extract.directed)):
        # Gephi sums the edges between a pair, unless they differ in `kind`.
        relation = xml_text(link.relation)
        yield (
            f'<edge id="{number}" source="{xml_text(one.visible_id)}" '
            f'target="{xml_text(other.visible_id)}" kind="{relation}" weight="{link.weight}">'
            f"<attvalues>{_value('relation', relation)}</attvalues></edge>"
        )
    yield "</edges>\n</graph>\n</gexf>"


def _position(x: float, y: float) -> str:
    return f'<viz:position x="{x * _GEPHI_SCALE:.1f}" y="{-y * _GEPHI_SCALE:.1f}" z="0.0"/>'


def _value(attribute: int | str, value: object) -> str:
    return f'<attvalue for="{attribute}" value="{value}"/>'


GEXF = Exporter(
    "gexf",
    "GEXF",
    "A network with its resources' attributes, for Gephi.",
    ".gexf",
    "application/gexf+xml",
    write,
    NETWORK_OPTIONS,
)
