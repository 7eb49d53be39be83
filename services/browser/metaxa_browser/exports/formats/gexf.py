"""GEXF 1.2, which more tools read than 1.3."""

from collections.abc import Iterator

from metaxa_browser.exports import attributes
from metaxa_browser.exports.attributes import xml_text
from metaxa_browser.exports.exporter import NETWORK_OPTIONS, Exporter
from metaxa_browser.exports.extract import Extract


def write(extract: Extract) -> Iterator[bytes]:
    return (f"{line}\n".encode() for line in _lines(extract))


def _lines(extract: Extract) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">'
    yield "<meta><creator>Metaxa</creator></meta>"
    yield f'<graph defaultedgetype="{"directed" if extract.directed else "undirected"}">'
    yield '<attributes class="node">'
    for number, (name, type_) in enumerate(attributes.declared(extract)):
        yield f'<attribute id="{number}" title="{name}" type="{type_}"/>'
    yield '</attributes>\n<attributes class="edge">'
    yield '<attribute id="relation" title="relation" type="string"/>'
    yield "</attributes>\n<nodes>"
    for resource in extract.resources(extract.vertices):
        values = "".join(_value(*each) for each in attributes.values(extract, resource))
        yield (
            f'<node id="{xml_text(resource.visible_id)}" label="{xml_text(resource.name)}">'
            f"<attvalues>{values}</attvalues></node>"
        )
    yield "</nodes>\n<edges>"
    for number, (link, one, other) in enumerate(extract.joined(both_ways=extract.directed)):
        yield (
            f'<edge id="{number}" source="{xml_text(one.visible_id)}" '
            f'target="{xml_text(other.visible_id)}" weight="{link.weight}">'
            f"<attvalues>{_value('relation', xml_text(link.relation))}</attvalues></edge>"
        )
    yield "</edges>\n</graph>\n</gexf>"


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
