"""Chooses how to read a MARC record: as MARC 21 or UNIMARC, and as a document or an actor."""

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.marc import marc21, unimarc
from metaxa_formats.marc.record import MarcRecord, is_holdings
from metaxa_formats.model import Record

_AUTHORITY = "z"


def read_statements(
    record: MarcRecord, record_id: str, format: str, notes: tuple[str, ...] = ()
) -> Record:
    if not record.fields:
        raise RecordError("it has no fields")
    if is_holdings(record.leader):
        raise RecordError("it is a holdings record, which describes copies and not a document")
    if record.leader[6] == _AUTHORITY:
        heading = next(record.tagged("100", "110"), None)
        if not heading or heading.first("t") or record.is_unimarc:
            raise RecordError("it is an authority record for neither a person nor an organization")
        kind = "person" if heading.tag == "100" else "organization"
        builder = RecordBuilder(record_id, format, describes="actor", kind=kind, notes=notes)
        marc21.add_actor(builder, record)
    else:
        builder = RecordBuilder(record_id, format, notes=notes)
        (unimarc if record.is_unimarc else marc21).add_document(builder, record)
    return builder.build()
