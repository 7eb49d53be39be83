"""The header that OAI-PMH puts before each record, read without a parser."""

import re

from metaxa_formats.xml.tags import PREFIX, leaf

_GAP = rb"\s*+(?:<!--(?s:.{0,2000}?)-->\s*+)*+"
RECORD_START = rb"%srecord(?:\s[^<>]*+)?>%s<%sheader(?=[\s>])" % (PREFIX, _GAP, PREFIX)
HEADER = re.compile(
    rb"<%s(?P<attributes>[^<>]*+)>(?P<fields>(?:[^<]++|<(?!/%sheader\s*+>))*+)<[^<>]*+>"
    % (RECORD_START, PREFIX)
)
METADATA = re.compile(
    rb"<%smetadata(?:\s[^<>]*+)?(?<!/)>%s(?P<payload><[^/][^<>]*+>)" % (PREFIX, _GAP)
)


def datestamp_in(header: re.Match[bytes]) -> re.Match[bytes] | None:
    return leaf("datestamp").search(header.string, header.start("fields"), header.end())


def datestamp_of(data: bytes) -> bytes | None:
    """None for a record that has no header."""
    header = HEADER.match(data)
    if not header:
        return None
    datestamp = datestamp_in(header)
    return (datestamp[2] or b"").strip() if datestamp else b""
