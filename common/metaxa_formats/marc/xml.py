"""Reads and writes MARCXML and MarcXchange (ISO 25577), which differ mainly in their namespace."""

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

_LEADER_DIGITS = "00000.....2200000...450."
_CONTROL_TAG = re.compile("00[1-9A-Za-z]")
_NOT_IN_TAG = re.compile("[^0-9A-Za-z]")
_NOT_ASCII = re.compile("[^ -~]")
_CONTROL_NUMBER = re.compile(
    rb"""controlfield\s[^<>]*?tag\s*=\s*["']001["'][^<>]*+(?<!/)>((?:[^<]++|<!\[CDATA\[)*+)"""
)
_LEADER = re.compile(rb"<%sleader(?:\s[^<>]*+)?>([ -;=-~]{7})" % tags.PREFIX)


def marc_vocabulary(element: str, fields: tuple[str, ...] = ()) -> Vocabulary:
    return Vocabulary(_read, (element,), fields, key=_control_number, passed_over=_holdings)


def to_marcxchange(record: MarcRecord) -> bytes:
    """Return the record as MarcXchange in Unicode, changed only as far as the schema demands."""
    flavour = "UNIMARC" if record.is_unimarc else "MARC21"
    root = etree.Element(f"{{{MARCXCHANGE}}}record", nsmap={None: MARCXCHANGE}, format=flavour)
    _append(root, "leader", _valid_leader(record))
    for field in record.fields:
        if _fits_controlfield(field):
            _append(root, "controlfield", field.text, tag=field.tag)
    for field in record.fields:
        if not _fits_controlfield(field):
            _append_datafield(root, field)
    return etree.tostring(root, encoding="utf-8")


def _valid_leader(record: MarcRecord) -> str:
    leader = _NOT_ASCII.sub(" ", record.leader)
    if not record.is_unimarc:
        leader = f"{leader[:9]}a{leader[10:]}"
    return "".join(
        usual if usual.isdigit() and not given.isdigit() else given
        for given, usual in zip(leader, _LEADER_DIGITS, strict=False)
    )


def _fits_controlfield(field: Field) -> bool:
    return field.is_control and _CONTROL_TAG.fullmatch(field.tag) is not None


def _append_datafield(root: Element, field: Field) -> None:
    """Append a data field.

    Text outside any subfield, as in a system's own FMT field, gets one with an empty code.
    """
    start = field.text.partition(DELIMITER)[0]
    indicators, uncoded = ("", start) if field.is_control else (start[:2], start[2:])
    indicators = _NOT_ASCII.sub(" ", indicators).ljust(2)
    tag = _NOT_IN_TAG.sub("X", field.tag.ljust(3)).replace("000", "00X")
    element = _append(root, "datafield", "", tag=tag, ind1=indicators[0], ind2=indicators[1])
    if uncoded or not field.subfields:
        _append(element, "subfield", uncoded, code="")
    for code, value in field.subfields:
        _append(element, "subfield", value, code=code if code <= "\xff" else "?")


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
