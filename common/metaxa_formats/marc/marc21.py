"""MARC 21's fields as statements."""

import re

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.marc.record import Field, MarcRecord
from metaxa_formats.marc.values import (
    add_coded_year,
    add_numbering,
    add_subject,
    add_type,
    joined,
    plain,
)

TITLE_PARTS = {"a": " ; ", "b": " : ", "n": ". ", "p": ". "}
BODY_PARTS = {"a": " ", "b": ". "}
OTHER_TITLES = ("246", "242", "240", "130")
SUBJECTS = ("600", "610", "611", "630", "648", "650", "651", "655")
# Tag and subfield codes of the values that are taken as they stand.
TERMS = {
    ("020", "a"): "isbn",
    ("022", "a"): "issn",
    ("041", "a"): "language",
    ("520", "ab"): "description",
    ("540", "a"): "rights",
    ("773", "x"): "issn",
    ("773", "z"): "isbn",
    ("856", "u"): "url",
}
# Relator codes, and how relator terms begin in the usual cataloguing languages.
ROLES = {
    "author": re.compile(r"aut|cre|dis|cmp|joint auth|verf|forf"),
    "editor": re.compile(r"ed[ts.]|ed$|[eé]dit(?:or|eur)|joint ed|hrsg|herausg|red"),
    "publisher": re.compile(r"pbl|publisher"),
    "rights_holder": re.compile(r"cph|copyright"),
}
_ABOUT_ANOTHER_RESOURCE = "2"
_PUBLICATION, _COPYRIGHT = "1", "4"


def add_document(builder: RecordBuilder, record: MarcRecord) -> None:
    _add_titles(builder, record)
    for field in record.tagged("100", "110", "700", "710", "720"):
        # With a title, the field names a related work, not someone who made this one.
        if field.tag.startswith("1") or not field.first("t"):
            _add_name(builder, _role(field), field)
    _add_imprint(builder, record)
    _add_channels(builder, record)
    add_type(builder, record.leader)
    if record.values("502", "ab"):
        builder.add("type", "thesis")
    if (language := record.control("008")[35:38]).isalpha():
        builder.add("language", language)
    for (tag, codes), term in TERMS.items():
        for field in record.tagged(tag):
            if tag != "856" or field.indicator(2) != _ABOUT_ANOTHER_RESOURCE:
                for value in field.values(codes):
                    builder.add(term, value)
    for field in record.tagged("024"):
        builder.add_identifier(field.first("a"), field.first("2"))
    for field in record.tagged(*SUBJECTS):
        add_subject(builder, field, "abcdqt", "vxyz")
    for keyword in record.values("653", "a"):
        builder.add("keyword", plain(keyword))


def add_actor(builder: RecordBuilder, record: MarcRecord) -> None:
    """From an authority record."""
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
    relators = [value.rpartition("/")[2].strip(" ,[(").lower() for value in field.values("4e")]
    for term, pattern in ROLES.items():
        if any(map(pattern.match, relators)):
            return term
    if field.tag.startswith("1") or (field.tag != "710" and not relators):
        return "author"
    return "contributor"


def _name_in(field: Field) -> str:
    return joined(field, BODY_PARTS) if field.tag.endswith("10") else plain(field.first("a"))


def _add_name(builder: RecordBuilder, term: str, field: Field) -> None:
    if field.tag.endswith("10"):
        builder.add_name(term, _name_in(field), kind="organization")
        return
    builder.add_name(
        term,
        _name_in(field),
        kind=None if field.tag == "720" else "person",
        orcid=next((value for value in field.values("01j") if "orcid" in value.lower()), ""),
        affiliations=map(plain, field.values("u")),
    )


def _add_imprint(builder: RecordBuilder, record: MarcRecord) -> None:
    for field in record.tagged("260", "264"):
        published = field.tag == "260" or field.indicator(2) in (_PUBLICATION, " ")
        if published:
            for publisher in field.values("b"):
                builder.add("publisher", plain(publisher))
        if published or field.indicator(2) == _COPYRIGHT:
            builder.add_date(field.first("c"), DateRank.ISSUED if published else DateRank.OTHER)
    add_coded_year(builder, record.control("008")[7:11])


def _add_channels(builder: RecordBuilder, record: MarcRecord) -> None:
    for field in record.tagged("773"):
        if title := plain(field.first("t") or field.first("p") or field.first("a")):
            builder.add_channel(title, "journal" if field.first("x") else "unknown")
            add_numbering(builder, title, field.values("g"))
    for field in record.tagged("111", "711"):
        builder.add_channel(plain(field.first("a")), "conference")
    series = list(record.tagged("490", "440")) or list(record.tagged("830"))
    for field in series:
        builder.add_channel(joined(field, {"a": ". ", "n": ". ", "p": ". "}), "publication series")
        if not builder.has("volume"):
            builder.add("volume", plain(field.first("v")))
