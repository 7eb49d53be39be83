"""Writes small MARC records. A field is "245 10$aTitle", or "001 value"."""

from xml.sax.saxutils import escape

BOOK = "00000nam a2200000 a 4500"


def iso2709(*fields, leader=BOOK, encoding="utf-8"):
    directory = body = b""
    for field in fields:
        content = field[4:].replace("$", "\x1f").encode(encoding) + b"\x1e"
        directory += b"%s%04d%05d" % (field[:3].encode(), len(content), len(body))
        body += content
    base = 24 + len(directory) + 1
    leader = f"{base + len(body) + 1:05}{leader[5:12]}{base:05}{leader[17:]}"
    return leader.encode() + directory + b"\x1e" + body + b"\x1d"


def marcxml(*fields, leader=BOOK, attributes=""):
    elements = "\n".join(map(_element, fields))
    return f"<record{attributes}>\n<leader>{leader}</leader>\n{elements}\n</record>\n"


def _element(field):
    tag, (indicators, *subfields) = field[:3], escape(field[4:]).split("$")
    if not subfields:
        return f'<controlfield tag="{tag}">{indicators}</controlfield>'
    inside = "".join(f'<subfield code="{part[0]}">{part[1:]}</subfield>' for part in subfields)
    attributes = f'tag="{tag}" ind1="{indicators[0]}" ind2="{indicators[1]}"'
    return f"<datafield {attributes}>{inside}</datafield>"
