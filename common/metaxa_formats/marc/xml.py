"""MARCXML and MarcXchange (ISO 25577), which differ in little but their namespace."""

import re

from lxml import etree

from metaxa_formats.marc.record import DELIMITER, Field, MarcRecord, is_holdings
from metaxa_formats.marc.statements import read_statements
from metaxa_formats.model import Record
from metaxa_formats.xml import tags
from metaxa_formats.xml.parsing import Element, local_name, text_in
from metaxa_formats.xml.vocabulary import Vocabulary
from metaxa_formats.xml.writing import NOT_IN_XML

MARCXCHANGE = "info:lc/xmlns/marcxchange-v1"

_CONTROL_NUMBER = re.compile(
    rb"""controlfield\s[^<>]*?tag\s*=\s*["']001["'][^<>]*+(?<!/)>((?:[^<]++|<!\[CDATA\[)*+)"""
)
_LEADER = re.compile(rb"<%sleader(?:\s[^<>]*+)?>([ -;=-~]{7})" % tags.PREFIX)


def marc_vocabulary(element: str, fields: tuple[str, ...] = ()) -> Vocabulary:
    return Vocabulary(_read, (element,), fields, key=_control_number, passed_over=_holdings)


def to_marcxchange(record: MarcRecord) -> bytes:
    """Every field, indicator and subfield in its order, as Unicode."""
    leader = record.leader
    if not record.is_unimarc:
        leader = f"{leader[:9]}a{leader[10:]}"
    flavour = "UNIMARC" if record.is_unimarc else "MARC21"
    root = etree.Element(f"{{{MARCXCHANGE}}}record", nsmap={None: MARCXCHANGE}, format=flavour)
    _append(root, "leader", leader)
    for field in record.fields:
        if field.is_control:
            _append(root, "controlfield", field.text, tag=field.tag)
            continue
        indicators = {"ind1": field.indicator(1), "ind2": field.indicator(2)}
        element = _append(root, "datafield", "", tag=field.tag, **indicators)
        if uncoded := field.text.partition(DELIMITER)[0][2:]:
            _append(element, "subfield", uncoded, code="")
        for code, value in field.subfields:
            _append(element, "subfield", value, code=code)
    return etree.tostring(root, encoding="utf-8")


def _append(parent: Element, name: str, text: str, /, **attributes: str) -> Element:
    legal = {key: NOT_IN_XML.sub(" ", value) for key, value in attributes.items()}
    element = etree.SubElement(parent, f"{{{MARCXCHANGE}}}{name}", legal)
    element.text = NOT_IN_XML.sub(" ", text) or None
    return element


def _read(element: Element, record_id: str) -> Record:
    # One OAI-PMH or SRU record may hold a collection: a document and its holdings.
    candidates = (element, *element.itersiblings("{*}record"))
    described = (each for each in candidates if not is_holdings(each.findtext("{*}leader") or ""))
    return read_statements(_from_xml(next(described, element)), record_id, "marcxml")


def _from_xml(element: Element) -> MarcRecord:
    leader = ""
    fields = []
    for child in element:
        name = local_name(child)
        if name == "datafield":
            parts = [(child.get("ind1") or " ")[0] + (child.get("ind2") or " ")[0]]
            parts += [(part.get("code") or " ")[0] + text_in(part) for part in child]
            fields.append(Field(child.get("tag", ""), DELIMITER.join(parts)))
        elif name == "controlfield":
            fields.append(Field(child.get("tag", ""), child.text or ""))
        elif name == "leader":
            leader = child.text or ""
    return MarcRecord(leader, fields)


def _control_number(data: bytes) -> str:
    match = _CONTROL_NUMBER.search(data)
    return tags.text_of(match[1]) if match else ""


def _holdings(data: bytes) -> str:
    leaders = (match[1].decode() for match in _LEADER.finditer(data))
    first = next(leaders, "")
    return "holdings" if is_holdings(first) and all(map(is_holdings, leaders)) else ""
