"""Turns the fields of a UNIMARC record into statements."""

import re

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.marc import hosts
from metaxa_formats.marc.dates import add_coded_year, add_imprint_date
from metaxa_formats.marc.record import Field, MarcRecord
from metaxa_formats.marc.values import (
    add_place,
    add_subject,
    add_type,
    joined,
    pass_over_others,
    plain,
    qualifier_in,
)
from metaxa_formats.values.actor_ids import author_ids

TITLE_PARTS = {"a": " ; ", "e": " : ", "h": ". ", "i": ". "}
OTHER_TITLES = ("500", "510", "512", "513", "514", "515", "516", "517", "532", "540", "541")
SUBJECTS = ("600", "601", "602", "604", "605", "606", "607", "608")
# Tag and subfield codes of the values that are taken as they stand.
TERMS = {
    ("010", "a"): "isbn",
    ("011", "a"): "issn",
    ("101", "a"): "language",
    ("205", "a"): "edition",
    ("300", "a"): "note",
    ("320", "a"): "note",
    ("328", "a"): "note",
    ("328", "b"): "thesis_kind",
    ("330", "a"): "description",
    ("610", "a"): "keyword",
    ("856", "u"): "url",
}
# The term for each relator code in $4.
ROLES = {
    **dict.fromkeys(("070", "230", "305"), "author"),
    **dict.fromkeys(("340", "651"), "editor"),
    "650": "publisher",
    "260": "rights_holder",
    "400": "funder",
}
# Those who did not make the work, even when a record is entered under their name: writers of
# prefaces, translators, advisers, printers, sellers, owners, sponsors and the like.
_NEVER_AUTHORS = frozenset(
    {"072", "075", "080", "160", "280", "295", "310", "320", "390", "420", "555", "570", "610"}
    | {"660", "695", "723", "727", "730", "770"}
)
# The second indicator of a 214 that does not state the publication.
_DISTRIBUTION, _MANUFACTURE, _COPYRIGHT = "234"
# The fields that are read, and then those that only manage the record or a library's copies.
_KNOWN = re.compile(
    "01[017]|10[01]|20[05]|21[04]|225|3[023]0|328|46[13]|500|51[02-7]|532|54[01]|60[0-24-8]|610"
    "|7[01][012]|856"
    "|00.|02[01]|03[35]|1..|8[0-5]."
)
# A link may embed its host's fields. Their tags and codes, with the link's own code for each.
_EMBEDDED = {"200a": "t", "200h": "h", "200v": "v", "011a": "x", "010a": "y", "210d": "d"}


def add_document(builder: RecordBuilder, record: MarcRecord) -> None:
    for field in record.tagged("200"):
        builder.add("title", joined(field, TITLE_PARTS))
        for parallel in field.values("d"):
            builder.add("alternative_title", plain(parallel.lstrip("= ")))
    for field in record.tagged(*OTHER_TITLES):
        builder.add("alternative_title", joined(field, TITLE_PARTS))
    for field in record.tagged("700", "701", "702", "710", "711", "712"):
        _add_name(builder, field)
    _add_imprint(builder, record)
    in_book = _add_hosts(builder, record)
    _add_series(builder, record)
    # $z introduces the thesis that a book was made from: "Revised version of".
    is_thesis = any(not field.first("z") for field in record.tagged("328"))
    add_type(builder, record.leader, is_thesis=is_thesis, is_chapter=in_book)
    for (tag, codes), term in TERMS.items():
        for value in record.values(tag, codes):
            builder.add(term, value)
    for field in record.tagged("017"):
        builder.add_identifier(field.first("a"), field.first("2"))
    for field in record.tagged(*SUBJECTS):
        add_subject(builder, field, "abt", "jxyz")
    pass_over_others(builder, record, _KNOWN)


def _add_imprint(builder: RecordBuilder, record: MarcRecord) -> None:
    coded_year = "".join(record.values("100", "a"))[9:13]
    for field in record.tagged("210", "214"):
        function = field.indicator(2) if field.tag == "214" else ""
        if function in (_DISTRIBUTION, _MANUFACTURE, _COPYRIGHT):
            add_imprint_date(builder, field.first("d"), coded_year, DateRank.OTHER)
            continue
        for place in field.values("a"):
            add_place(builder, place)
        for publisher in field.values("c"):
            builder.add("publisher", plain(publisher))
        add_imprint_date(builder, field.first("d"), coded_year, DateRank.ISSUED)
    add_coded_year(builder, coded_year)


def _add_name(builder: RecordBuilder, field: Field) -> None:
    relators = [code.strip() for code in field.values("4")]
    secondary = field.tag.endswith("2") or (
        relators and (field.tag.endswith("1") or _NEVER_AUTHORS.issuperset(relators))
    )
    unstated = "contributor" if secondary else "author"
    term = next((ROLES[code] for code in relators if code in ROLES), unstated)
    if term == "funder":
        builder.add(term, joined(field, {"a": " ", "b": ", "}))
    elif field.tag.startswith("70"):
        builder.add_name(
            term,
            kind="person",
            family=plain(field.first("a")),
            given=plain(field.first("b").lstrip(", ")),
            orcid=next((value for value in field.values("o3") if "orcid" in value.lower()), ""),
            affiliations=field.values("p"),
            ids=author_ids(field.values("o")),
            qualifier=qualifier_in(field, "dcf"),
        )
    elif field.indicator(1) == "1":
        builder.add_channel(plain(field.first("a")), "conference")
    else:
        builder.add_name(term, joined(field, {"a": " ", "b": ". "}), kind="organization")


def _add_hosts(builder: RecordBuilder, record: MarcRecord) -> bool:
    """Add what the record is a part of, and return whether it is a chapter of a book.

    461 is the journal or the set, and 463 the issue or the volume that holds the part.
    """
    whole, piece = (_link(next(record.tagged(tag), None)) for tag in ("461", "463"))
    if not (whole or piece):
        return False
    piece_title = piece.get("t", "")
    # An issue's title is often just its numbering.
    in_title = hosts.written_numbering([piece_title]) if "t" in whole else {}
    outer = hosts.written_numbering([whole.get("v", "")])
    inner = hosts.written_numbering([piece.get("h", ""), piece.get("v", "")])
    if "volume" in outer and piece.get("v", "").isdigit():
        inner = {"issue": piece["v"]}
    numbering = {"date": piece.get("d", "")} | outer | in_title | inner
    is_serial = "x" in whole or "x" in piece or "issue" in numbering or bool(in_title)
    in_book = "y" in piece or (bool(piece_title) and not is_serial and "volume" not in inner)
    if in_book or "t" not in whole:
        builder.add_channel(plain(piece_title), "journal" if "x" in piece else "unknown")
    if "x" in whole:
        builder.add_channel(
            plain(whole.get("t", "")), "publication series" if in_book else "journal"
        )
    else:
        builder.add_channel(plain(whole.get("t", "")))
    builder.add("issn", whole.get("x") or piece.get("x"))
    builder.add("isbn", piece.get("y"))
    hosts.add_numbering(builder, numbering)
    return in_book and record.leader[7] == "a"


def _link(field: Field | None) -> dict[str, str]:
    """Return a link's subfields, whether they are its own or the host's embedded after a $1."""
    found: dict[str, str] = {}
    embedded = ""
    for code, value in field.subfields if field else ():
        if code == "1":
            embedded = value[:3]
        elif own := _EMBEDDED.get(embedded + code) if embedded else code:
            found[own] = (
                f"{found[own]}, {value}" if own == "v" and own in found else found.get(own, value)
            )
    return found


def _add_series(builder: RecordBuilder, record: MarcRecord) -> None:
    for field in record.tagged("225"):
        builder.add_channel(joined(field, {"a": ". ", "h": ". ", "i": ". "}), "publication series")
        if not builder.has("volume"):
            builder.add("volume", plain(field.first("v")))
