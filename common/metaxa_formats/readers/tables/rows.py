"""Turns a table's row into statements."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.input.tables import unguard
from metaxa_formats.model import KeywordKind, Record
from metaxa_formats.readers.fields import (
    Fields,
    add_each,
    add_keywords,
    add_serial_numbers,
    first,
    page_range,
    split_items,
    split_keywords,
)
from metaxa_formats.readers.mapped_fields import Mapped, add_mapped
from metaxa_formats.readers.tables import references
from metaxa_formats.readers.tables.cells import (
    FAILED_FORMULAS,
    NOTHING,
    date_in,
    numbering,
    whole_number,
    with_leading_zeros,
)
from metaxa_formats.readers.tables.columns import layout_of
from metaxa_formats.readers.tables.keys import doi_in_openurl, scholar_doi
from metaxa_formats.readers.tables.people import add_people
from metaxa_formats.terms import TERMS, Value
from metaxa_formats.values.dates import read_date
from metaxa_formats.values.work_types import work_type

# Of several columns for one of these terms, the best is read.
_SINGLE = frozenset(
    {"alternative_title", "description", "type", "language", "rights", "citation"}
    | {"place", "thesis_kind", "database"}
)
_NUMBERINGS = frozenset({"article_number", "chapter", "report_number", "edition", "times_cited"})
_LIST_BREAK = re.compile(r"(?<!&amp);\s+|\|\|?|\n")
_LINK_BREAK = re.compile(r";\s+|\|\||\n|[\s|]+(?=https?://)")
_EMTREE_TERM = re.compile(r"(?:[^,(]++|\([^()]*+\)|,(?! )|\()++")
_EMBASE_SOURCE = re.compile(
    r"(?P<journal>.{1,300}?)(?: \((?P<year>\d{4})\)(?: (?P<volume>[^\s:(.]++))?"
    r"(?:[: ](?P<issue>(?!Article Number)[^(.]*?))? ?(?:\((?P<pages>[^()]*+)\))?"
    r"(?: Article Number: (?P<article_number>\S+?))?)?\.? Date of Publication: (?P<date>.*)"
)
_IEEE_TYPES = {
    "Conferences": "Conference paper",
    "Journals": "Journal article",
    "Early Access Articles": "Journal article",
    "Magazines": "Magazine article",
    "Chapters": "Book chapter",
}
_SCHOLAR_FORMATS = frozenset({"PDF", "HTML", "DOC", "TXT", "PS", "CITATION"})
_DAY_AND_MONTH = re.compile(r"\d\d?[/.-]\d\d?[/.-]\d\d")
_TOTALS = frozenset({"total", "totals", "grand total", "sum"})
_NUMBERS = _NUMBERINGS | {
    *("year", "date", "early_date", "volume", "issue", "pages", "start_page", "end_page")
}


def read_row(
    builder: RecordBuilder,
    names: tuple[str, ...],
    cells: Sequence[str],
    columns: Mapping[str, str],
) -> Record:
    """Return the record of a row under the header `names`. `columns` is the user's mapping."""
    layout = layout_of(names)
    cells = [*cells, *[""] * (len(names) - len(cells))]
    mapped = _take_mapped(names, cells, columns) if columns else {}
    fields: dict[str, list[str]] = {}
    for place, meaning in layout.known:
        if (cell := cells[place]) in NOTHING:
            continue
        if cell in FAILED_FORMULAS:
            builder.note(f"left out {cell}, which a spreadsheet puts for a failed formula")
        elif meaning in fields:
            fields[meaning].append(unguard(cell))
        else:
            fields[meaning] = [unguard(cell)]
    if not mapped and _is_total_or_remark(fields, cells):
        raise RecordError("the row is a total or a remark, or has nothing in a known column")
    for place, name in layout.unknown:
        if cells[place] not in NOTHING:
            builder.pass_over(name)
    if layout.database:
        fields.setdefault("database", [layout.database])
    add_cells(builder, fields)
    if "times_cited" in fields and not builder.has("times_cited"):
        builder.pass_over(next(names[n] for n, meaning in layout.known if meaning == "times_cited"))
    if mapped:
        add_mapped(builder, mapped)
    return builder.build()


def add_cells(builder: RecordBuilder, fields: dict[str, list[str]]) -> None:
    """State the cells of each meaning, which come with the best first."""
    _take_apart(fields)
    builder.add("title", first(fields, "title"))
    add_people(builder, fields)
    _add_channels(builder, fields)
    builder.add_date(published := _date(fields))
    if len(published) == 4 and _DAY_AND_MONTH.match(written := first(fields, "date", "year")):
        builder.note(f"kept only the year of {written}; write such a date as YYYY-MM-DD")
    for term in ("volume", "issue"):
        if term in fields:
            builder.add(term, numbering(builder, fields[term][0]))
    if "start_page" in fields or "pages" in fields:
        builder.add("pages", _pages(builder, fields))
    for meaning, cells in fields.items():
        if meaning in _SINGLE:
            builder.add(meaning, cells[0])
        elif meaning in _NUMBERINGS:
            builder.add(meaning, cells[0] if cells[0].isdecimal() else whole_number(cells[0]))
        elif add := _ADDERS.get(meaning):
            for cell in cells:
                add(builder, cell)


def _take_mapped(names: Sequence[str], cells: list[str], columns: Mapping[str, str]) -> Mapped:
    """Empty the cells of the columns that the user has mapped, and return them by term."""
    mapped: Mapped = {}
    for place, name in enumerate(names):
        if (term := columns.get(name.casefold())) is None:
            continue
        cell, cells[place] = unguard(cells[place]), ""
        if term and cell not in NOTHING and cell not in FAILED_FORMULAS:
            if term == "published":
                cell = date_in(cell) or cell
            elif TERMS[term].value in (Value.NUMBERING, Value.COUNT):
                cell = whole_number(cell)
            mapped.setdefault(term, []).append(cell)
    return mapped


def _take_apart(fields: dict[str, list[str]]) -> None:
    """Give the plain meanings what some producers put in cells of their own kinds."""
    if "embase_source" in fields:
        source = _EMBASE_SOURCE.fullmatch(fields["embase_source"][0][:1000])
        parts = source.groupdict() if source else {"citation": fields["embase_source"][0]}
        for meaning, part in parts.items():
            if part and not (meaning == "journal" and "channel" in fields):
                fields.setdefault(meaning, [part])
    if "ieee_type" in fields:
        kind = fields["ieee_type"][0]
        fields.setdefault("type", [next((t for k, t in _IEEE_TYPES.items() if k in kind), kind)])
    if "scholar_type" in fields:
        kind = fields["scholar_type"][0]
        fields.setdefault("format" if kind in _SCHOLAR_FORMATS else "type", [kind])


def _is_total_or_remark(fields: Fields, cells: Sequence[str]) -> bool:
    """Tell whether a row holds totals, units or remarks: it has no text but its label."""
    is_total = cells[0].lower().rstrip(":") in _TOTALS
    if "title" in fields and not is_total:
        return False
    # A spreadsheet also sums a column of links, to 0, and a row of units has dashes in such.
    texts = [name for name in fields.keys() - _NUMBERS if any(c.strip("-–0") for c in fields[name])]
    if is_total and len(texts) <= 1:
        return True
    return not texts and not any(character.isdigit() for cell in cells for character in cell)


def _add_list(term: str, builder: RecordBuilder, cell: str) -> None:
    add_each(builder, term, _LIST_BREAK.split(cell))


def _add_items(term: str, builder: RecordBuilder, cell: str) -> None:
    add_each(builder, term, cell.split("|") if "|" in cell else split_items(cell))


def _add_links(term: str, builder: RecordBuilder, cell: str) -> None:
    is_one = " " not in cell and "|" not in cell and cell.isprintable()
    add_each(builder, term, [cell] if is_one else _LINK_BREAK.split(cell))


def _add_whole(term: str, builder: RecordBuilder, cell: str) -> None:
    builder.add(term, cell)


def _add_keywords(kind: KeywordKind, builder: RecordBuilder, cell: str) -> None:
    add_keywords(builder, split_keywords(cell.replace("|", ";").replace("&amp;", "&")), kind)


def _add_identifiers(builder: RecordBuilder, cell: str) -> None:
    for identifier in _LINK_BREAK.split(cell):
        builder.add_identifier(identifier)


def _add_accession(builder: RecordBuilder, cell: str) -> None:
    builder.add("accession", whole_number(cell))
    builder.add("url", references.address_of(cell))


def _add_id(builder: RecordBuilder, cell: str) -> None:
    if address := references.address_of(cell):
        builder.add("accession", address.rpartition("/")[2])
        builder.add("url", address)


_ADDERS: dict[str, Callable[[RecordBuilder, str], None]] = {
    **{term: partial(_add_links, term) for term in ("doi", "arxiv", "url")},
    **{term: partial(_add_items, term) for term in ("funder", "institution")},
    **{term: partial(_add_whole, term) for term in ("note", "citation_key", "format")},
    **{term: partial(_add_list, term) for term in ("subject", "file")},
    "keyword": partial(_add_keywords, "unknown"),
    "author_keywords": partial(_add_keywords, "author"),
    "index_keywords": partial(_add_keywords, "index"),
    "emtree": lambda builder, cell: add_keywords(builder, _EMTREE_TERM.findall(cell), "index"),
    "pmid": lambda builder, cell: builder.add("pmid", whole_number(cell)),
    "scholar_doi": lambda builder, cell: builder.add("doi", scholar_doi(cell)),
    # The rest of the link is the address of one library's resolver.
    "openurl": lambda builder, cell: builder.add("doi", doi_in_openurl(cell)),
    "serial_number": lambda builder, cell: add_serial_numbers(builder, with_leading_zeros(cell)),
    "identifier": _add_identifiers,
    "accession": _add_accession,
    "id": _add_id,
    "cites": references.add_references,
    "wos_references": references.add_wos_references,
    "dimensions_references": references.add_dimensions_references,
}


def _add_channels(builder: RecordBuilder, fields: Fields) -> None:
    kind = work_type(fields["type"]).channel_kind if "type" in fields else "unknown"
    if "journal" in fields:
        builder.add_channel(fields["journal"][0], "journal" if kind == "unknown" else kind)
    elif "channel" in fields:
        builder.add_channel(fields["channel"][0], kind)
    else:
        builder.add_channel(first(fields, "conference"), "conference")
    if "series" in fields:
        builder.add_channel(fields["series"][0], "publication series")


def _date(fields: Fields) -> str:
    """Return the row's date: the year column's year, with the date column's month and day.

    A work that has neither is in early access, and has the date on which that began.
    """
    year = date_in(first(fields, "year"))
    if "date" not in fields:
        return year or date_in(first(fields, "early_date"))
    day = fields["date"][0]
    full = date_in(day) or read_date(f"{year} {day}")
    return full if full and full.startswith(year) else year or date_in(first(fields, "early_date"))


def _pages(builder: RecordBuilder, fields: Fields) -> str:
    if "start_page" in fields:
        return page_range(
            whole_number(fields["start_page"][0]), whole_number(first(fields, "end_page"))
        )
    return page_range(numbering(builder, first(fields, "pages")))
