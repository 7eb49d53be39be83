"""Wraps a record's XML in the header, metadata and about elements of OAI-PMH.

The record's bytes are inserted unparsed, so that it keeps all its namespace declarations.
"""

import logging
import re
import time
from collections.abc import Iterator, Sequence
from functools import lru_cache
from urllib.parse import quote, urlsplit

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.harvester import sources
from metaxa_formats.errors import RecordError
from metaxa_formats.xml import tags
from metaxa_formats.xml.format import WRAPPER
from metaxa_formats.xml.vocabulary import OAI
from metaxa_formats.xml.writing import XSI, element, escape
from metaxa_publisher.formats.offers import Offers
from metaxa_publisher.formats.rendering import Material, Rendered, render
from metaxa_publisher.publishing import naming
from metaxa_publisher.publishing.journal import Item
from metaxa_publisher.publishing.publications import Publication

log = logging.getLogger(__name__)

_PROVENANCE = (
    f'<about><provenance xmlns="{OAI}provenance" xmlns:xsi="{XSI}" '
    f'xsi:schemaLocation="{OAI}provenance {OAI}provenance.xsd">'
)
_DATESTAMP = re.compile(r"\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\dZ)?", re.ASCII)
_UNPREFIXED = re.compile(rb"<[^/:>\s]++[\s/>]")


@lru_cache(maxsize=256)
def utc(seconds: float) -> str:
    """Return a Unix time as an OAI-PMH datestamp."""
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds))


def as_uri(text: str) -> str:
    """Return text escaped as a URI. Text that is a URI already stays as it is."""
    if naming.local_part(text) == text:
        return text
    return quote(re.sub(r"%(?![0-9A-Fa-f]{2})", "%25", text), safe="%!*'();/?:@&=+$,")


def served(
    tx: Transaction, offered: Offers, items: Sequence[Item], prefix: str
) -> Iterator[Rendered]:
    """Render items, and log the cause of each failure, since lists leave such a record out."""
    for each in render(tx, offered, items, prefix):
        if each.error:
            label, identifier = offered.publication.label, each.item.identifier
            log.warning("%s: %r is not sent as %s: %s", label, identifier, prefix, each.error)
        yield each


class RecordWriter:
    """Writes the OAI-PMH `header` and `record` elements for the items of one publication."""

    def __init__(self, tx: Transaction, publication: Publication) -> None:
        self._stem = naming.stem(tx.settings, publication.kind, publication.name)
        specs = naming.innermost(publication.sets)
        self._sets = "".join(element("setSpec", spec) for spec in specs)
        self._base_url = _base_url(tx, publication)

    def header(self, item: Item, datestamp: float) -> bytes:
        status = ' status="deleted"' if item.deleted else ""
        identifier = self._stem + naming.local_part(item.identifier).replace("&", "&amp;")
        return (
            f"<header{status}><identifier>{identifier}</identifier>"
            f"<datestamp>{utc(datestamp)}</datestamp>{self._sets}</header>"
        ).encode()

    def record(self, rendered: Rendered, datestamp: float) -> bytes:
        """Return the `record` element of a live item or a tombstone, but never of a failed one."""
        header = self.header(rendered.item, datestamp)
        if rendered.material is None:
            return b"<record>%s</record>\n" % header
        about = self._provenance(rendered.material) if self._base_url else b""
        metadata = _self_contained(rendered.xml)
        return b"<record>%s<metadata>%s</metadata>%s</record>\n" % (header, metadata, about)

    def _provenance(self, material: Material) -> bytes:
        try:
            arrival, payload = material.arrival, material.payload
        except RecordError:
            return b""
        harvested = utc(arrival.harvested_at)
        datestamp = payload.datestamp if _DATESTAMP.fullmatch(payload.datestamp) else harvested
        altered = "true" if material.is_altered else "false"
        return (
            f'{_PROVENANCE}<originDescription harvestDate="{harvested}" altered="{altered}">'
            f"<baseURL>{self._base_url}</baseURL>"
            f"<identifier>{escape(as_uri(arrival.raw.id))}</identifier>"
            f"<datestamp>{datestamp}</datestamp>"
            f"<metadataNamespace>{escape(payload.namespace)}</metadataNamespace>"
            "</originDescription></provenance></about>"
        ).encode()


def _base_url(tx: Transaction, publication: Publication) -> str:
    """Return the harvested repository's address without password or query, or "" if none."""
    query = sa.select(sources.c.location).filter_by(id=publication.origin_id, protocol="oai-pmh")
    location = tx.scalar(query) if publication.is_source else None
    if not location:
        return ""
    parts = urlsplit(location)
    return escape(f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{as_uri(parts.path)}")


def _self_contained(xml: bytes) -> bytes:
    """Return XML that keeps its own namespaces inside the OAI-PMH envelope.

    No element may fall into the envelope's default namespace. A root that has no namespace is
    enclosed in an `original` element, since the protocol demands one.
    """
    end = xml.index(b">")
    has_default = b' xmlns="' in xml[:end] and b' xmlns=""' not in xml[:end]
    if has_default or not _UNPREFIXED.search(xml):
        return xml
    is_bare = _UNPREFIXED.match(xml)
    if b' xmlns=""' not in xml[:end] and (start := tags.TAG.match(xml)):
        xml = b'%s xmlns=""%s' % (xml[: start.end(2)], xml[start.end(2) :])
    return b'<original xmlns="%s">%s</original>' % (WRAPPER.encode(), xml) if is_bare else xml
