"""Checks that a file's statements are the ones that were sealed."""

from typing import NamedTuple

from msgspec.structs import replace

from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.format import Input
from metaxa_formats.qs import signing, syntax
from metaxa_formats.qs.model import Resource, Statement
from metaxa_formats.qs.reader import Piece, parse_piece, pieces
from metaxa_formats.xml.parsing import parse_xml

# What may come after each part of a file.
_NEXT = {
    "": ("doctype", "start"),
    "doctype": ("start",),
    "start": ("statement", "seal"),
    "statement": ("statement", "seal"),
    "seal": ("end",),
    "end": (),
}


class Verified(NamedTuple):
    """The result of a successful check: the number of statements, and the key that sealed them."""

    statements: int
    key: str


def verify(source: Input) -> Verified:
    """Check a file's hash chain and seal.

    Raises InputError at the first thing that the seal does not vouch for.
    """
    last_kind = last_sign = key = ""
    keys: set[str] = set()
    count = 0
    for piece in pieces(source):
        if piece.kind == "comment":
            continue
        place = f"{source.name}, line {piece.line}"
        if piece.kind not in _NEXT[last_kind]:
            raise InputError(f"{place}: {_misplaced(last_kind, piece)}.")
        last_kind = piece.kind
        if piece.kind == "doctype" and b"[" in piece.data and piece.data != syntax.doctype():
            raise InputError(f"{place}: its DTD has been altered, which can alter what it says.")
        if piece.kind == "statement":
            statement = parse_piece(source, piece)
            if _expected_sign(last_sign, statement) != statement.sign:
                raise InputError(
                    f"{place}: the statement has been altered, or one before it removed or moved."
                )
            last_sign, count = statement.sign, count + 1
            if len(keys) < 2:
                keys.add(statement.header.ss)
        elif piece.kind == "seal":
            key, signature = _read_seal(piece)
            if not (keys <= {key} and signing.seal_holds(key, signature, last_sign)):
                raise InputError(f"{place}: the seal is not that of these statements.")
    if last_kind != "end":
        raise InputError(f"{source.name} stops before its end.")
    return Verified(count, key)


def _misplaced(last_kind: str, piece: Piece) -> str:
    if last_kind in ("", "doctype"):
        return "this is not a QS file"
    return "the file has no seal" if piece.kind == "end" else "this is outside what the seal covers"


def _expected_sign(previous: str, statement: Statement) -> str:
    body = statement.body
    if isinstance(body, Resource) and body.qid in (statement.sign, ""):
        # An empty QID is hashed as the statement's own SIGN is, and must not pass for it.
        body = replace(body, qid="" if body.qid else statement.sign)
    return signing.sign_of(previous, statement.header, body)


def _read_seal(piece: Piece) -> tuple[str, str]:
    try:
        seal = parse_xml(piece.data)[0]
    except RecordError:
        return "", ""
    return seal.get("key", ""), seal.get("signature", "")
