"""UNIMARC's fields as statements."""

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.marc.record import Field, MarcRecord
from metaxa_formats.marc.values import (
    add_coded_year,
    add_numbering,
    add_subject,
    add_type,
    joined,
    plain,
)

TITLE_PARTS = {"a": " ; ", "e": " : ", "h": ". ", "i": ". "}
OTHER_TITLES = ("500", "510", "512", "513", "514", "515", "516", "517", "532", "540", "541")
SUBJECTS = ("600", "601", "602", "604", "605", "606", "607", "608")
# Tag and subfield codes of the values that are taken as they stand.
TERMS = {
    ("010", "a"): "isbn",
    ("011", "a"): "issn",
    ("101", "a"): "language",
    ("330", "a"): "description",
    ("610", "a"): "keyword",
    ("856", "u"): "url",
}
ROLES = {"070": "author", "230": "author", "340": "editor", "651": "editor", "650": "publisher"}


def add_document(builder: RecordBuilder, record: MarcRecord) -> None:
    for field in record.tagged("200"):
        builder.add("title", joined(field, TITLE_PARTS))
        for parallel in field.values("d"):
            builder.add("alternative_title", plain(parallel.lstrip("= ")))
    for field in record.tagged(*OTHER_TITLES):
        builder.add("alternative_title", joined(field, TITLE_PARTS))
    for field in record.tagged("700", "701", "702", "710", "711", "712"):
        _add_name(builder, field)
    for field in record.tagged("210", "214"):
        for publisher in field.values("c"):
            builder.add("publisher", plain(publisher))
        builder.add_date(field.first("d"))
    add_coded_year(builder, "".join(record.values("100", "a"))[9:13])
    _add_channels(builder, record)
    add_type(builder, record.leader)
    for (tag, codes), term in TERMS.items():
        for value in record.values(tag, codes):
            builder.add(term, value)
    for field in record.tagged("017"):
        builder.add_identifier(field.first("a"), field.first("2"))
    for field in record.tagged(*SUBJECTS):
        add_subject(builder, field, "abt", "jxyz")


def _add_name(builder: RecordBuilder, field: Field) -> None:
    relators = [code.strip() for code in field.values("4")]
    secondary = field.tag.endswith("2") or (relators and field.tag.endswith("1"))
    unstated = "contributor" if secondary else "author"
    term = next((ROLES[code] for code in relators if code in ROLES), unstated)
    if field.tag.startswith("70"):
        builder.add_name(
            term,
            kind="person",
            family=plain(field.first("a")),
            given=plain(field.first("b").lstrip(", ")),
            orcid=next((value for value in field.values("o3") if "orcid" in value.lower()), ""),
            affiliations=field.values("p"),
        )
    elif field.indicator(1) == "1":
        builder.add_channel(plain(field.first("a")), "conference")
    else:
        builder.add_name(term, joined(field, {"a": " ", "b": ". "}), kind="organization")


def _add_channels(builder: RecordBuilder, record: MarcRecord) -> None:
    for field in record.tagged("461", "463"):
        # A link has either subfields of its own, or the host's fields embedded after a $1.
        if not builder.has("channel") and (
            title := plain(field.first("t") or _embedded_title(field))
        ):
            builder.add_channel(title, "journal" if field.first("x") else "unknown")
            builder.add("issn", field.first("x"))
            add_numbering(builder, title, field.values("v"))
    for field in record.tagged("225"):
        builder.add_channel(joined(field, {"a": ". ", "h": ". ", "i": ". "}), "publication series")
        if not builder.has("volume"):
            builder.add("volume", plain(field.first("v")))


def _embedded_title(link: Field) -> str:
    embedded = ""
    for code, value in link.subfields:
        if code == "1":
            embedded = value[:3]
        elif code == "a" and embedded == "200":
            return value
    return ""
