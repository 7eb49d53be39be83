"""Reads the header that OAI-PMH puts before each record, without an XML parser."""

import re

from metaxa_formats.xml.tags import PREFIX, leaf

_GAP = rb"\s*+(?:<!--(?s:.{0,2000}?)-->\s*+)*+"
RECORD_START = rb"%srecord(?:\s[^<>]*+)?>%s<%sheader(?=[\s>])" % (PREFIX, _GAP, PREFIX)
_FIELDS = rb"(?:[^<]++|<(?!/?%sheader[\s>]))*+" % PREFIX
# Nearly every header starts so, and then one match finds all that is needed.
_USUAL_FIELDS = (
    rb"\s*+<identifier>(?P<identifier>[^<]*+)</identifier>"
    rb"\s*+<datestamp>(?P<datestamp>[^<]*+)</datestamp>"
)
HEADER = re.compile(
    rb"<%s(?P<attributes>[^<>]*+)>(?P<fields>(?:%s)?%s)</[^<>]*+>"
    % (RECORD_START, _USUAL_FIELDS, _FIELDS)
)
METADATA = re.compile(
    rb"<%smetadata(?:\s[^<>]*+)?(?<!/)>%s(?P<payload><[^/][^<>]*+>)" % (PREFIX, _GAP)
)


def datestamp_span(header: re.Match[bytes]) -> tuple[int, int]:
    if header["datestamp"] is not None:
        return header.span("datestamp")
    found = leaf("datestamp").search(header.string, header.start("fields"), header.end())
    return found.span(2) if found and found[2] is not None else (header.end(), header.end())


def datestamp_of(data: bytes) -> bytes | None:
    """Return the datestamp in a record's OAI-PMH header, or None if it has no header."""
    header = HEADER.match(data)
    return data[slice(*datestamp_span(header))].strip() if header else None
