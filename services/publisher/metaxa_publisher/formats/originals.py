"""Finds the prefix, namespace and schema of a source's own XML, from one record of each format."""

import re
from collections.abc import Sequence

from metaxa_core.db.transaction import Transaction
from metaxa_core.records.chunks import raw_records
from metaxa_core.records.crosswalks import harvested_prefix, original_prefix
from metaxa_formats import registry
from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.xml.payload import payload
from metaxa_publisher.publishing.journal import Item
from metaxa_publisher.publishing.publications import Original, Publication

_LOCATIONS = re.compile(rb'<[^>]*?:schemaLocation="([^"]*+)"')
_ADDRESS = re.compile(r"https?://[\w./~%:-]++", re.ASCII)


def with_originals(tx: Transaction, publication: Publication, found: Sequence[Item]) -> Publication:
    """Return the publication with the formats of these items added to its `originals`."""
    if not publication.is_source:
        return publication
    examples = {item.format: item.version for item in found if not item.deleted}
    new = {
        format: _original(tx, publication.origin_id, format, version)
        for format, version in examples.items()
        if format and format not in publication.originals
    }
    return publication._replace(originals=publication.originals | new) if new else publication


def _original(tx: Transaction, source_id: int, format: str, version: int) -> Original:
    try:
        if registry.get(format).as_xml is None:
            return Original()
    except InputError:  # its plugin is not installed here
        return Original()
    prefix = original_prefix(format, harvested_prefix(tx, source_id))
    try:
        examples = [payload(raw) for _, raw in raw_records(tx, [version])]
    except RecordError:
        examples = []
    if not examples:
        return Original(prefix)
    namespace = examples[0].namespace
    located = _LOCATIONS.match(examples[0].xml)
    words = located[1].decode().split() if located else []
    schema = dict(zip(words[::2], words[1::2], strict=False)).get(namespace, "")
    return Original(prefix, namespace, schema if _ADDRESS.fullmatch(schema) else "")
