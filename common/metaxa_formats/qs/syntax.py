"""Writes a QS statement as XML, and reads it back."""

from collections.abc import Sequence
from functools import cache
from io import BytesIO
from pathlib import Path

from lxml import etree

from metaxa_formats.errors import RecordError
from metaxa_formats.qs.model import (
    VERSION,
    Body,
    Connection,
    Connections,
    Earlier,
    Header,
    Pairs,
    Resource,
    Statement,
)
from metaxa_formats.xml.parsing import Element
from metaxa_formats.xml.writing import escape

END = b"</statement_list>\n"

_HEADER = ("sign", "ss", "by", "ssnr", "bynr", "origin", "at")


@cache
def dtd() -> bytes:
    return Path(__file__).with_name("qs.dtd").read_text(encoding="utf-8").encode()


def doctype() -> bytes:
    """Return the DOCTYPE with the whole DTD, so that each file can be validated alone."""
    return b"<!DOCTYPE statement_list [\n" + dtd() + b"]>"


def start() -> bytes:
    root = f'<statement_list version="{VERSION}">'.encode()
    return b'<?xml version="1.0" encoding="UTF-8"?>\n%s\n%s\n' % (doctype(), root)


def as_xml(statement: Statement) -> str:
    """Return a statement as one line of XML."""
    h = statement.header
    record = f' record="{escape(h.record)}"' if h.record else ""
    earlier = "".join(
        f'<earlier sign="{escape(e.sign)}" by="{escape(e.by)}" at="{escape(e.at)}"/>'
        for e in h.earlier
    )
    return (
        f'<statement sign="{statement.sign}" ss="{h.ss}" by="{escape(h.by)}" ssnr="{h.ssnr}" '
        f'bynr="{h.bynr}" origin="{escape(h.origin)}" at="{h.at}"{record}>'
        f"{earlier}{_body_as_xml(statement.body)}</statement>\n"
    )


def statement_of(element: Element) -> Statement:
    """Return the statement in an element.

    Anything that the syntax has no place for raises RecordError, since no signature would cover it.
    """
    sign, ss, by, ssnr, bynr, origin, at, record = _read(element, "statement", _HEADER, ["record"])
    if not len(element):
        raise RecordError("a <statement> has no body")
    earlier = tuple(Earlier(*_leaf(each, "earlier", ("sign", "by", "at"))) for each in element[:-1])
    header = Header(ss, by, ssnr, bynr, origin, at, record, earlier)
    return Statement(sign, header, _body_of(element[-1]))


def _body_as_xml(body: Body) -> str:
    if isinstance(body, Resource):
        return (
            f'<resource qid="{escape(body.qid)}" type="{body.type}" subtype="{body.subtype}">'
            f"{_pairs_as_xml('attribute', body.attributes)}{_pairs_as_xml('term', body.terms)}"
            "</resource>"
        )
    tag = "toconnections" if body.inward else "fromconnections"
    connections = "".join(
        f'<connection type="{each.type}" qid="{escape(each.qid)}"'
        + (' negated="true"' if each.negated else "")
        + (f' role="{escape(each.role)}"/>' if each.role else "/>")
        for each in body.connections
    )
    return f'<{tag} qid="{escape(body.qid)}">{connections}</{tag}>'


def _pairs_as_xml(tag: str, pairs: Pairs) -> str:
    return "".join(f'<{tag} name="{escape(name)}">{escape(value)}</{tag}>' for name, value in pairs)


def _body_of(element: Element) -> Body:
    if element.tag == "resource":
        qid, type_, subtype = _read(element, "resource", ("qid", "type", "subtype"))
        attributes = tuple(_pair(each, "attribute") for each in element if each.tag != "term")
        terms = tuple(_pair(each, "term") for each in element if each.tag == "term")
        return Resource(type_, subtype, attributes, terms, qid)
    inward = element.tag == "toconnections"
    [qid] = _read(element, "toconnections" if inward else "fromconnections", ["qid"])
    if not len(element):
        raise RecordError(f"a <{element.tag!s}> has no <connection>")
    found = (_leaf(each, "connection", ("type", "qid"), ("negated", "role")) for each in element)
    connections = tuple(
        Connection(t, end, negated == "true", role) for t, end, negated, role in found
    )
    return Connections(qid, connections, inward)


def _pair(element: Element, tag: str) -> tuple[str, str]:
    return _leaf(element, tag, ["name"], has_text=True)[0], element.text or ""


def _leaf(
    element: Element,
    tag: str,
    required: Sequence[str],
    optional: Sequence[str] = (),
    has_text: bool = False,
) -> list[str]:
    values = _read(element, tag, required, optional, has_text)
    if len(element):
        raise RecordError(f"a <{tag}> cannot hold elements")
    return values


def _read(
    element: Element,
    tag: str,
    required: Sequence[str],
    optional: Sequence[str] = (),
    has_text: bool = False,
) -> list[str]:
    """Return the element's attributes, in the order asked for."""
    if element.tag != tag:
        raise RecordError(f"<{element.tag!s}> stands where <{tag}> belongs")
    if (element.tail or "").strip() or (not has_text and (element.text or "").strip()):
        raise RecordError(f"there is stray text in or after a <{tag}>")
    given = dict(element.items())
    if missing := [name for name in required if name not in given]:
        raise RecordError(f"a <{tag}> lacks its {missing[0]}")
    values = [given.pop(name, "") for name in (*required, *optional)]
    if given:
        raise RecordError(f"a <{tag}> cannot have the attribute {min(given)}")
    for name, value in zip((*required, *optional), values, strict=True):
        if value not in _choices().get((tag, name), (value,)) and (value or name in required):
            raise RecordError(f"{value!r} is no {name} of a <{tag}>")
    return values


@cache
def _choices() -> dict[tuple[str, str], list[str]]:
    """Return the values that the DTD lists for an element's attribute."""
    return {
        (element.name or "", attribute.name or ""): attribute.values()
        for element in etree.DTD(BytesIO(dtd())).iterelements()
        for attribute in element.iterattributes()
        if attribute.values()
    }
