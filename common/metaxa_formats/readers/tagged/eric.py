"""Reads the .nbib files of ERIC, which have MEDLINE's tags but no PMID."""

import re
from collections.abc import Iterator

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.fields import add_each, add_keywords, add_serial_numbers, first
from metaxa_formats.readers.mapped_fields import add_mapped
from metaxa_formats.readers.tagged import medline
from metaxa_formats.readers.tagged.lines import join_entries

_START = re.compile(r"\n(?=OWN[ \xa0][-–] ERIC)")
_KEY = re.compile(r"\nOID[ \xa0][-–] *+(\S+)")
_OWN_TAGS = frozenset({"OID", "ISSN"})


def detect(sample: Sample) -> int:
    return 93 if _START.search("\n" + sample.text) else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    for entry in medline.find_entries(source, reading, _START):
        if _START.match("\n" + entry.text):
            key = _KEY.search(entry.text)
            yield entry.raw(key[1] if key else "", "eric")
        else:
            problem = "the record does not start with the line 'OWN - ERIC'; add it"
            yield entry.raw("", "eric", problem)


def parse(raw: RawRecord) -> Record:
    builder = RecordBuilder(raw.id, "eric")
    fields, mapped = medline.fields_of(raw)
    add_keywords(builder, fields.pop("OT", ()), "index")  # ERIC's descriptors
    medline.add_tags(builder, raw, fields, _OWN_TAGS)
    for tag in ("AID", "LID"):
        add_each(builder, "url", (link for link in fields.get(tag, ()) if "://" in link))
    add_serial_numbers(builder, " ".join(fields.get("ISSN", ())))
    builder.add("accession", first(fields, "OID"))
    builder.add("database", "ERIC")
    add_mapped(builder, mapped)
    return builder.build()


FORMAT = Format(
    "eric",
    "ERIC",
    detect,
    split,
    parse,
    "application/nbib",
    "nbib",
    join_entries,
    takes_columns=True,
)
