"""Writes records as Europeana Semantic Elements 3.4."""

from metaxa_formats.model import Record
from metaxa_formats.writers import dublin_core
from metaxa_formats.xml.writing import Layout

ESE = "http://www.europeana.eu/schemas/ese/"

_REFINEMENTS = (
    *("alternative", "tableOfContents", "created", "issued", "extent", "medium", "provenance"),
    *("spatial", "temporal", "isPartOf", "hasPart", "references", "isReferencedBy"),
)
# The schema wants these last, and in this order.
_OWN = ("object", "provider", "type", "rights", "dataProvider", "isShownBy", "isShownAt")
LAYOUT = Layout(
    "europeana:record",
    ESE,
    "http://www.europeana.eu/schemas/ese/ESE-V3.4.xsd",
    {"europeana": ESE, "dc": dublin_core.DC, "dcterms": "http://purl.org/dc/terms/"},
    [
        *dublin_core.LAYOUT.fields,
        *(f"dcterms:{name}" for name in _REFINEMENTS),
        *(f"europeana:{name}" for name in _OWN),
    ],
)

_FIELDS = dublin_core.FIELDS | {
    "alternative_title": "dcterms:alternative",
    "published": "dcterms:issued",
    "cites": "dcterms:references",
    "cited_by": "dcterms:isReferencedBy",
}
_MEDIA = {
    "VIDEO": ("video", "moving", "film", "audiovisual"),
    "SOUND": ("sound", "audio"),
    "IMAGE": ("image", "photo", "picture", "cartographic"),
    "3D": ("3d",),
}
_RIGHTS_HOSTS = ("creativecommons.org/", "rightsstatements.org/", "europeana.eu/rights/")


def encode_record(record: Record, provider: str, data_provider: str) -> bytes:
    """Return a record as ESE.

    `provider` delivers the record to Europeana, and `data_provider` holds the object.
    """
    statements = record.statements
    values = dublin_core.values_of(record, _FIELDS)
    addresses = [text for text in values.get("dc:identifier", ()) if text.startswith("http")]
    licences = [
        text
        for text in statements.get("rights", ())
        if text.startswith("http") and any(host in text for host in _RIGHTS_HOSTS)
    ]
    values |= {
        "europeana:provider": [provider],
        "europeana:type": [_medium(statements.get("type", []))],
        "europeana:rights": licences[:1],
        "europeana:dataProvider": [data_provider],
        "europeana:isShownAt": addresses[:1],
    }
    return LAYOUT.write(values)


def _medium(types: list[str]) -> str:
    said = " ".join(types).lower()
    return next((name for name, words in _MEDIA.items() if any(w in said for w in words)), "TEXT")
