"""A table's row as statements."""

import re
from collections.abc import Sequence

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.model import Record
from metaxa_formats.readers.columns import Layout
from metaxa_formats.readers.fields import (
    MONTHS,
    Fields,
    add_each,
    add_serial_numbers,
    first,
    page_range,
    split_keywords,
)
from metaxa_formats.tables import day_of_serial, unguard
from metaxa_formats.values.dates import read_date
from metaxa_formats.values.name_lists import split_names
from metaxa_formats.work_types import work_type

# What R, SQL, pandas and Scopus write in a cell that has no value.
# fmt: off
_NOTHING = frozenset({
    "", "NA", "N/A", "#N/A", "NULL", "NaN", "nan", "\\N", "[No abstract available]",
    "[No author name available]", "[No title available]",
})
# fmt: on
_SINGLE = ("alternative_title", "description", "type", "language", "rights", "citation")
_SCOPUS_NUMBER = re.compile(r" \(\d{6,}\)")
_ADDRESS = re.compile(r"\[([^\[\]]++)\]([^\[;]++)")
_LIST_BREAK = re.compile(r";\s+|\|\||\n")
_REFERENCE_DOI = re.compile(r", DOI \[?(?:DOI )?(10\.[^\s,\]]+)")
_WHOLE_NUMBER = re.compile(r"(\d+)[.,]0+|(\d{1,3}(?:[,. \xa0\u202f]\d{3})+)")
# A larger power means that digits have been lost.
_EXPONENT = re.compile(r"\d[.,]\d{1,9}[Ee]\+0?[0-3]")
_RANGE_AS_DATE = re.compile(r"(\d\d?)[-. ]+([A-Za-z]{3})|([A-Za-z]{3})[-. ]+(\d\d)")
_ISO_DAY = re.compile(r"\d{4}-(\d\d)-(\d\d)")
_DAY_AND_MONTH = re.compile(r"\d\d?[/.-]\d\d?[/.-]\d\d")
_TOTALS = frozenset({"total", "totals", "grand total", "sum"})
_NUMBERS = frozenset({"year", "date", "volume", "issue", "pages", "start_page", "end_page"})
_FAILED_FORMULAS = frozenset(
    {"#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#ERROR!"}
)


def read_row(builder: RecordBuilder, layout: Layout, cells: Sequence[str]) -> Record:
    fields: dict[str, list[str]] = {}
    for place, meaning in layout:
        if place >= len(cells) or cells[place] in _NOTHING:
            continue
        if cells[place] in _FAILED_FORMULAS:
            builder.note(f"left out {cells[place]}, which a spreadsheet puts for a failed formula")
        else:
            fields.setdefault(meaning, []).append(unguard(cells[place]))
    if _is_furniture(fields, cells):
        raise RecordError("the row is a total or a remark, or has nothing in a known column")
    builder.add("title", first(fields, "title"))
    _add_people(builder, fields)
    _add_channels(builder, fields)
    builder.add_date(published := _date(fields))
    if len(published) == 4 and _DAY_AND_MONTH.match(written := first(fields, "date", "year")):
        builder.note(f"kept only the year of {written}; write such a date as YYYY-MM-DD")
    builder.add("volume", _number(builder, first(fields, "volume")))
    builder.add("issue", _number(builder, first(fields, "issue")))
    builder.add("pages", _pages(builder, fields))
    for meaning, values in fields.items():
        if meaning in _SINGLE:
            builder.add(meaning, values[0])
        else:
            for value in values:
                _add_list(builder, meaning, value)
    return builder.build()


def _is_furniture(fields: Fields, cells: Sequence[str]) -> bool:
    """A row of totals, of units or of remarks, which has no text but its label."""
    texts = fields.keys() - _NUMBERS
    if not texts:
        return not any(character.isdigit() for cell in cells for character in cell)
    return len(texts) == 1 and cells[0].lower().rstrip(":") in _TOTALS


def _add_list(builder: RecordBuilder, meaning: str, cell: str) -> None:
    match meaning:
        case "doi" | "arxiv" | "url":
            add_each(builder, meaning, _LIST_BREAK.split(cell))
        case "pmid":
            builder.add("pmid", _whole(cell))
        case "serial_number":
            add_serial_numbers(builder, _with_leading_zeros(cell))
        case "identifier":
            for identifier in _LIST_BREAK.split(cell):
                builder.add_identifier(identifier)
        case "keyword":
            add_each(builder, "keyword", split_keywords(cell.replace("||", ";")))
        case "subject":
            add_each(builder, "subject", _LIST_BREAK.split(cell))
        case "cites":
            for reference in _LIST_BREAK.split(cell):
                doi = _REFERENCE_DOI.search(reference)
                builder.add("cites", doi[1] if doi else reference)


def _add_people(builder: RecordBuilder, fields: Fields) -> None:
    authors = _SCOPUS_NUMBER.sub("", first(fields, "author")).replace("||", "; ")
    if authors and fields.keys() & {"addresses", "orcids", "affiliated_authors"}:
        _add_affiliated_authors(builder, fields, [name.strip() for name in split_names(authors)])
    elif authors:
        builder.add_names("author", authors)
    else:
        add_each(builder, "author", fields.get("one_author", ()))
    for group in first(fields, "group_author").split(";"):
        builder.add_name("author", group, kind="organization")
    builder.add_names("editor", first(fields, "editor"))
    builder.add_names("contributor", first(fields, "contributor"))
    add_each(builder, "publisher", _LIST_BREAK.split(first(fields, "publisher")))


def _add_affiliated_authors(builder: RecordBuilder, fields: Fields, authors: list[str]) -> None:
    places: dict[str, list[str]] = {}
    # Web of Science: "[Name; Name] Address; [Name] Address" and "Name/ORCID; Name/ORCID".
    for names, address in _ADDRESS.findall(first(fields, "addresses")):
        for name in names.split(";"):
            places.setdefault(name.strip(), []).append(address.strip(" ."))
    pairs = (pair.rpartition("/") for pair in first(fields, "orcids").split(";"))
    orcids = {name.strip().casefold(): orcid for name, _, orcid in pairs}
    # Scopus: an entry for each author, in which their addresses run together.
    entries = first(fields, "affiliated_authors").split("; ")
    if "affiliated_authors" in fields and len(entries) == len(authors):
        addresses = first(fields, "affiliations").split("; ")[:1000]
        for name, entry in zip(authors, entries, strict=True):
            places[name] = [address for address in addresses if address and address in entry]
    for name in authors:
        orcid = orcids.get(name.casefold(), "")
        builder.add_name("author", name, orcid=orcid, affiliations=places.get(name, ()))


def _add_channels(builder: RecordBuilder, fields: Fields) -> None:
    kind = work_type(fields.get("type", ())).channel_kind
    if "journal" in fields:
        builder.add_channel(fields["journal"][0], "journal" if kind == "unknown" else kind)
    elif "channel" in fields:
        builder.add_channel(fields["channel"][0], kind)
    else:
        builder.add_channel(first(fields, "conference"), "conference")
    builder.add_channel(first(fields, "series"), "publication series")


def _date(fields: Fields) -> str:
    """The year column decides the year; a date column may add a month and a day to it."""
    year = _read_date(first(fields, "year"))
    if "date" not in fields:
        return year
    day = fields["date"][0]
    full = _read_date(day) or read_date(f"{year} {day}")
    return full if full.startswith(year) else year


def _read_date(cell: str) -> str:
    number = _whole(cell)
    return day_of_serial(number) or read_date(number)


def _pages(builder: RecordBuilder, fields: Fields) -> str:
    if "start_page" in fields:
        return page_range(_whole(fields["start_page"][0]), _whole(first(fields, "end_page")))
    return page_range(_number(builder, first(fields, "pages")))


def _number(builder: RecordBuilder, cell: str) -> str:
    """Undoes what a spreadsheet does to 12 (12.0) and to the range 3-12 (12-Mar)."""
    if cell.isdecimal() or not cell:
        return cell
    if (match := _RANGE_AS_DATE.fullmatch(cell)) and (
        month := (match[2] or match[3]).lower()
    ) in MONTHS:
        ends = [int(match[1] or match[4]), MONTHS.index(month) + 1]
    elif match := _ISO_DAY.fullmatch(cell):
        number, day = map(int, match.groups())
        if day == 1:
            builder.note(f"left out {cell}, a range that a spreadsheet had made into a date")
            return ""
        ends = [number, day]
    else:
        return _whole(cell)
    restored = f"{min(ends)}-{max(ends)}"
    builder.note(f"read {cell} as {restored}, which a spreadsheet had made into a date")
    return restored


def _whole(cell: str) -> str:
    if _EXPONENT.fullmatch(cell):
        return f"{float(cell.replace(',', '.')):.0f}"
    match = _WHOLE_NUMBER.fullmatch(cell)
    return "".join(filter(str.isdecimal, match[1] or match[2])) if match else cell


def _with_leading_zeros(cell: str) -> str:
    """An ISSN or ISBN that was stored as a number has lost them."""
    number = _whole(cell)
    return number.zfill(8 if len(number) <= 8 else 10) if number.isdecimal() else number
