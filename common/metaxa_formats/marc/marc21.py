"""Turns the fields of a MARC 21 record into statements."""

import re

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.marc import hosts
from metaxa_formats.marc.dates import add_coded_year, add_imprint_date
from metaxa_formats.marc.record import Field, MarcRecord
from metaxa_formats.marc.relators import role_of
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

TITLE_PARTS = {"a": " ; ", "b": " : ", "n": ". ", "p": ". "}
BODY_PARTS = {"a": " ", "b": ". "}
OTHER_TITLES = ("246", "242", "240", "130")
SUBJECTS = ("600", "610", "611", "630", "648", "650", "651", "655")
# Tag and subfield codes of the values that are taken as they stand.
TERMS = {
    ("020", "a"): "isbn",
    ("022", "a"): "issn",
    ("027", "a"): "report_number",
    ("041", "a"): "language",
    ("088", "a"): "report_number",
    ("500", "a"): "note",
    ("502", "a"): "note",
    ("504", "a"): "note",
    ("520", "ab"): "description",
    ("540", "a"): "rights",
    ("773", "x"): "issn",
    ("773", "z"): "isbn",
    ("856", "u"): "url",
}
# The same, for values that end in a cataloguer's punctuation.
PUNCTUATED_TERMS = {("502", "b"): "thesis_kind", ("536", "a"): "funder"}
# The fields that are read, and then those that only manage the record or a library's copies.
_KNOWN = re.compile(
    "02[0247]|041|088|1[013]0|111|24[0256]|250|26[04]|440|50[024]|520|536|540|6[013]0|611|648"
    "|65[0135]|7[012]0|711|773|830|856|880"
    "|00.|01[5-7]|03[5-8]|04[0249]|066|33[678]|8[4-8]."
)
_DEGREE = re.compile(r"[^-(]*+\(([^()]++)\)")
_ABOUT_ANOTHER_RESOURCE = "2"
_PUBLICATION, _COPYRIGHT = "1", "4"


def add_document(builder: RecordBuilder, record: MarcRecord) -> None:
    _add_titles(builder, record)
    for field in record.tagged("100", "110", "700", "710", "720"):
        # With a title, the field names a related work, not someone who made this one.
        if field.tag.startswith("1") or not field.first("t"):
            _add_name(builder, _role(field), field)
    _add_imprint(builder, record)
    in_book = _add_hosts(builder, record)
    _add_meetings_and_series(builder, record)
    add_type(builder, record.leader, is_thesis=_is_thesis(record), is_chapter=in_book)
    if (language := record.control("008")[35:38]).isalpha():
        builder.add("language", language)
    for (tag, codes), term in TERMS.items():
        for field in record.tagged(tag):
            if tag != "856" or field.indicator(2) != _ABOUT_ANOTHER_RESOURCE:
                for value in field.values(codes):
                    builder.add(term, value)
    for (tag, codes), term in PUNCTUATED_TERMS.items():
        for value in record.values(tag, codes):
            builder.add(term, plain(value))
    for edition in record.values("250", "a"):
        builder.add("edition", edition.rstrip(" /=,"))
    for note in record.values("502", "a"):
        # "Thesis (M.A.)--University of Examples, 1998."
        if degree := _DEGREE.match(note):
            builder.add("thesis_kind", degree[1])
    for field in record.tagged("024"):
        builder.add_identifier(field.first("a"), field.first("2"))
    for field in record.tagged(*SUBJECTS):
        add_subject(builder, field, "abcdqt", "vxyz")
    for keyword in record.values("653", "a"):
        builder.add("keyword", plain(keyword))
    pass_over_others(builder, record, _KNOWN)


def add_actor(builder: RecordBuilder, record: MarcRecord) -> None:
    """Add the statements of an authority record, which describes a person or a body."""
    for field in record.tagged("100", "110"):
        _add_name(builder, "name", field)
    for field in record.tagged("400", "410"):
        builder.add("alias", _name_in(field))


def _add_titles(builder: RecordBuilder, record: MarcRecord) -> None:
    for field in record.tagged("245"):
        builder.add("title", joined(field, TITLE_PARTS) or plain(field.first("k")))
    in_own_script = [field for field in record.tagged("880") if field.first("6").startswith("245")]
    for field in (*in_own_script, *record.tagged(*OTHER_TITLES)):
        builder.add("alternative_title", joined(field, TITLE_PARTS))


def _role(field: Field) -> str:
    is_main = field.tag.startswith("1")
    unstated = "contributor" if field.tag == "710" else "author"
    return role_of(field.values("4"), field.values("e"), is_main=is_main, unstated=unstated)


def _is_thesis(record: MarcRecord) -> bool:
    """Tell a thesis by its dissertation note, or by the nature of contents in a book's 008."""
    is_book = record.leader[6] in "at" and record.leader[7] == "m"
    return "502" in record.tags or (is_book and "m" in record.control("008")[24:28])


def _name_in(field: Field) -> str:
    return joined(field, BODY_PARTS) if field.tag.endswith("10") else plain(field.first("a"))


def _add_name(builder: RecordBuilder, term: str, field: Field) -> None:
    if term == "funder":
        builder.add(term, _name_in(field))
        return
    if field.tag.endswith("10"):
        builder.add_name(term, _name_in(field), kind="organization")
        return
    ids = field.values("01j")
    builder.add_name(
        term,
        _name_in(field),
        kind=None if field.tag == "720" else "person",
        orcid=next((value for value in ids if "orcid" in value.lower()), ""),
        affiliations=map(plain, field.values("u")),
        ids=author_ids(ids),
        qualifier=qualifier_in(field, "bcd"),
    )


def _add_imprint(builder: RecordBuilder, record: MarcRecord) -> None:
    coded_year = record.control("008")[7:11]
    for field in record.tagged("260", "264"):
        published = field.tag == "260" or field.indicator(2) in (_PUBLICATION, " ")
        if published:
            for place in field.values("a"):
                add_place(builder, place)
            for publisher in field.values("b"):
                builder.add("publisher", plain(publisher))
        if published or field.indicator(2) == _COPYRIGHT:
            rank = DateRank.ISSUED if published else DateRank.OTHER
            add_imprint_date(builder, field.first("c"), coded_year, rank)
    add_coded_year(builder, coded_year)


def _add_hosts(builder: RecordBuilder, record: MarcRecord) -> bool:
    """Add what the record is a part of, and return whether it is a chapter of a book."""
    links = list(record.tagged("773"))
    if not links:
        return False
    # Position 3 of $7 is the host's bibliographic level.
    levels = {link.first("7")[3:4] for link in links}
    for link in links:
        is_serial = link.first("x") or link.first("7")[3:4] == "s"
        title = plain(link.first("t") or link.first("p") or link.first("a"))
        builder.add_channel(title, "journal" if is_serial else "unknown")
    numbering: hosts.Numbering = {}
    for link in links:
        written = hosts.written_numbering(link.values("g"))
        numbering = hosts.coded_numbering(link.first("q")) | written | numbering
    numbering |= hosts.labelled_numbering(record.values("773", "g"))
    hosts.add_numbering(builder, numbering)
    if record.leader[7] != "a":
        return False
    if "m" in levels or record.values("773", "z"):
        return True
    # Many catalogues code a journal's articles as parts of a monograph too.
    return not (
        "s" in levels or record.values("773", "x") or numbering.keys() & {"volume", "issue"}
    )


def _add_meetings_and_series(builder: RecordBuilder, record: MarcRecord) -> None:
    for field in record.tagged("111", "711"):
        builder.add_channel(plain(field.first("a")), "conference")
    series = list(record.tagged("490", "440")) or list(record.tagged("830"))
    for field in series:
        builder.add_channel(joined(field, {"a": ". ", "n": ". ", "p": ". "}), "publication series")
        if not builder.has("volume"):
            builder.add("volume", plain(field.first("v")))
