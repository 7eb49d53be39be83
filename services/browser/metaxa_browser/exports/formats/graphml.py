"""Networks as GraphML."""

from collections.abc import Iterator

from metaxa_browser.exports import attributes
from metaxa_browser.exports.attributes import xml_text
from metaxa_browser.exports.exporter import NETWORK_OPTIONS, Exporter
from metaxa_browser.exports.extract import Extract


def write(extract: Extract) -> Iterator[bytes]:
    return (f"{line}\n".encode() for line in _lines(extract))


def _lines(extract: Extract) -> Iterator[str]:
    """Yield the lines. A node's id may hold no space, so its visible id is in `name`."""
    rows = extract.vertices
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield from (_key(name, "node", name, "string") for name in ("name", "label"))
    for number, (name, type_) in enumerate(attributes.declared(extract)):
        yield _key(f"a{number}", "node", xml_text(name), type_)
    yield _key("relation", "edge", "relation", "string")
    yield _key("weight", "edge", "weight", "double")
    yield f'<graph edgedefault="{"directed" if extract.directed else "undirected"}">'
    for resource in extract.resources(rows.ascending):
        data = [
            _data("name", xml_text(resource.visible_id)),
            _data("label", xml_text(resource.name)),
            *(_data(f"a{number}", value) for number, value in attributes.values(extract, resource)),
        ]
        yield f'<node id="n{rows.place(resource.id)}">{"".join(data)}</node>'
    for link in extract.links(both_ways=extract.directed):
        yield (
            f'<edge source="n{rows.place(link.subject)}" target="n{rows.place(link.object)}">'
            f"{_data('relation', xml_text(link.relation))}{_data('weight', link.weight)}</edge>"
        )
    yield "</graph>\n</graphml>"


def _key(key: str, domain: str, name: str, type_: str) -> str:
    return f'<key id="{key}" for="{domain}" attr.name="{name}" attr.type="{type_}"/>'


def _data(key: str, value: object) -> str:
    return f'<data key="{key}">{value}</data>'


GRAPHML = Exporter(
    "graphml",
    "GraphML",
    "A network with its resources' attributes, for Cytoscape, yEd, igraph and networkx.",
    ".graphml",
    "application/graphml+xml",
    write,
    NETWORK_OPTIONS,
)
