"""Reads KBART title lists, with the faults that publishers' files really have."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple
from unicodedata import normalize

from msgspec import Struct

from metaxa_core.errors import MetaxaError
from metaxa_formats.errors import TableError
from metaxa_formats.format import Input, Reading, ReadOptions
from metaxa_formats.input import decoding, tables
from metaxa_formats.values.text import clean_text, fold_space, is_filler
from metaxa_resolver.errors import KnowledgeError
from metaxa_resolver.knowledge import checks, day_order
from metaxa_resolver.knowledge.entities import HOLDINGS
from metaxa_resolver.knowledge.fields import Values

_COLUMNS = {
    "date_first_issue_online": "first_date",
    "num_first_vol_online": "first_volume",
    "num_first_issue_online": "first_issue",
    "date_last_issue_online": "last_date",
    "num_last_vol_online": "last_volume",
    "num_last_issue_online": "last_issue",
    "embargo_info": "embargo",
    "title_url": "url",
    "title_id": "code",
    "coverage_notes": "notes",
    "notes": "notes",
}
_NUMBERS = ("print_identifier", "online_identifier")
_KNOWN = {"publication_title", *_NUMBERS, *_COLUMNS, "coverage_depth", "access_type"}
_FIELDS = {each.name: each for each in HOLDINGS.fields}
_OPEN_END = re.compile(r"present|current|ongoing|now|null|9999.*|0000.*", re.IGNORECASE)
_WHOLE_FLOAT = re.compile(r"[0-9]+[.,]0+|[0-9](?:[.,][0-9]+)?[Ee]\+?0?[0-4]")
_TOTAL = re.compile(r"(?:grand |sub)?totals?:?|sum:?", re.IGNORECASE)
_SPOILT_NUMBER = re.compile(r"[0-9][.,][0-9]+E\+?[0-9]+", re.IGNORECASE)
_DATES = ("date_first_issue_online", "date_last_issue_online")
_FREE_TEXT = ("publication_title", "title_id")
_MISSING = ("NA", "<NA>", "nan", "NaT")
# Excel translates these marks (#WERT!, #¡VALOR!), and LibreOffice numbers some.
_FAILED_FORMULA = re.compile(r"#[¡¿]?[^\W\d][\w/]{1,14}[!?]|#N/[ABD]|#NV|#{3,}|Err:5[0-9]{2}")
_DEPTHS = {"full": "fulltext", "sel": "selected articles", "abs": "abstracts", "print": "print"}


class Problem(Struct):
    """A reject or a warning, with the line of the list that caused it."""

    line: int
    """The number of the line, or 0 for the whole file."""
    cause: str
    text: str


class _Line(NamedTuple):
    number: int
    text: str
    problem: str
    cells: dict[str, str]


@dataclass
class TitleList:
    """A KBART list as it was read: its usable rows, its rejects and its warnings."""

    entries: list[tuple[Values, Values]] = field(default_factory=list)
    """Each row's title and holding."""
    rejects: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


def read(source: Input, encoding: str = "") -> TitleList:
    """Read a whole list. A row that cannot be used becomes a reject with its line."""
    found = TitleList()
    rows = list(_lines(source, encoding, found))
    orders = _day_orders([row.cells for row in rows])
    for number, text, problem, cells in rows:
        try:
            if problem:
                raise KnowledgeError(f"{problem[0].upper()}{problem[1:]}.")
            warnings: list[str] = []
            cells = _with_plain_dates(_without_errors(cells, warnings), orders, warnings)
            found.entries.append((_title(cells, warnings), _holding(cells, warnings)))
            found.warnings += [Problem(number, cause, text) for cause in warnings]
        except MetaxaError as error:
            found.rejects.append(Problem(number, str(error), text))
    return found


def _lines(source: Input, encoding: str, found: TitleList) -> Iterator[_Line]:
    names: dict[tables.Header, list[str]] = {}
    for row in _rows(source, encoding, found):
        if row.header not in names:
            names[row.header] = _column_names(row.header)
        cells = {
            name: tables.unguard(fold_space(cell))
            for name, cell in dict(zip(names[row.header], row.cells, strict=False)).items()
            if cell and name in _KNOWN
        }
        yield _Line(row.first_line, (row.text or "\t".join(row.cells))[:200], row.problem, cells)


def _day_orders(rows: list[dict[str, str]]) -> dict[str, day_order.Order | None]:
    """Return the order of day and month that each date column shows, or else the whole list."""
    shown = {
        column: day_order.orders_shown(cells.get(column, "") for cells in rows) for column in _DATES
    }
    anywhere = {order for orders in shown.values() for order in orders}
    possible = {column: [*(orders or anywhere)] for column, orders in shown.items()}
    return {column: orders[0] if len(orders) == 1 else None for column, orders in possible.items()}


def _with_plain_dates(
    cells: dict[str, str], orders: dict[str, day_order.Order | None], warnings: list[str]
) -> dict[str, str]:
    for column in _DATES:
        if day_order.is_ambiguous(text := cells.get(column, "")):
            cells = cells | {column: day_order.settled(text, orders[column])}
            if orders[column] is None:
                warnings.append(
                    f"{column}: the list does not show whether {text} has the day or the month "
                    "first, so only its year is loaded. Write YYYY-MM-DD."
                )
    return cells


def _without_errors(cells: dict[str, str], warnings: list[str]) -> dict[str, str]:
    """Drop what programs write for a missing value, and with a warning a failed formula's mark."""
    sound = {}
    for column, text in cells.items():
        if _FAILED_FORMULA.fullmatch(text):
            cause = f"{column}: {text} is a spreadsheet's error, and no value."
            if column in (*_DATES, "embargo_info"):  # the row would promise what is not there
                raise KnowledgeError(cause)
            warnings.append(f"{cause} The row is loaded without it.")
        # NA and nan can be a journal's name or code.
        elif text not in ("NaN", "\\N") and (column in _FREE_TEXT or text not in _MISSING):
            sound[column] = text
    return sound


def _rows(source: Input, encoding: str, found: TitleList) -> Iterator[tables.Row]:
    def warn(cause: str) -> None:
        found.warnings.append(Problem(0, cause, ""))

    with source.open() as stream:
        is_workbook = stream.read(2) == b"PK"
    try:
        if is_workbook:
            with source.open() as stream:
                yield from tables.read_workbook(stream, _is_column, warn)
        else:
            reading = Reading([source], ReadOptions(encoding=encoding), warn=warn)
            lines = (line for _, line in decoding.lines(source, reading))
            yield from tables.read_text_table(lines, _is_column)
    except tables.NoHeaderError as error:
        raise _not_kbart() from error
    except TableError as error:
        raise KnowledgeError(f"{source.name}: {error}.") from error


def _column_name(text: str) -> str:
    return re.sub(r"[\W_]+", "_", text.lower()).strip("_")


def _is_column(text: str) -> bool:
    return _column_name(text) in _KNOWN


def _column_names(header: tables.Header) -> list[str]:
    names = list(map(_column_name, header.names))
    if "publication_title" not in names:
        raise _not_kbart()
    return names


def _not_kbart() -> KnowledgeError:
    return KnowledgeError(
        "This is not a KBART list: no row near its top names the column publication_title. Ask "
        "the provider for KBART, or rename the columns to publication_title, print_identifier, "
        "online_identifier, date_first_issue_online, date_last_issue_online and title_url."
    )


def _title(cells: dict[str, str], warnings: list[str]) -> Values:
    numbers = []
    for column in _NUMBERS:
        for text in re.split(r"[;|]|, ", cells.get(column, "")):
            if _SPOILT_NUMBER.fullmatch(text):
                raise KnowledgeError(f"{column}: a spreadsheet has rounded the ISBN to {text}.")
            try:
                if text.strip() and not is_filler(text):
                    numbers.append(checks.standard_number(_whole(text.strip())))
            except KnowledgeError as error:
                warnings.append(f"{column}: {error} The row is loaded without it.")
    name = clean_text(cells.get("publication_title", "")) or "".join(numbers[:1])
    if not name:
        raise KnowledgeError("The row has neither a title nor an ISSN or ISBN.")
    if _TOTAL.fullmatch(name) and not (numbers or cells.get("title_url")):
        raise KnowledgeError("The row is a spreadsheet's total, and no title.")
    return {"name": name, "identifiers": "\n".join(dict.fromkeys(numbers)), "aliases": ""}


def _holding(cells: dict[str, str], warnings: list[str]) -> Values:
    holding: Values = dict.fromkeys((*_COLUMNS.values(), "by_hand"), "")
    for column, name in _COLUMNS.items():
        text = cells.get(column, "")
        if not text or (name != "code" and (is_filler(text) or _OPEN_END.fullmatch(text))):
            continue
        if name == "url" and text.startswith("www."):
            text = f"https://{text}"
        if name == "url" and " " in text and "://" not in text:  # a place on the shelves
            holding["notes"] = text
            continue
        if name.endswith("_date"):
            text = tables.day_of_serial(_whole(text)) or text
        try:
            holding[name] = _FIELDS[name].clean(text if name == "code" else _whole(text))
        except KnowledgeError as error:
            # With a wrong date or embargo, the row would promise what is not there.
            if name != "url":
                raise KnowledgeError(f"{column}: {error}") from error
            warnings.append(f"{column}: {error} The row is loaded without it.")
    checks.coverage(holding)
    stated = cells.get("coverage_depth", "").lower()
    holding["depth"] = next((_DEPTHS[word] for word in _DEPTHS if word in stated), "fulltext")
    holding["free"] = cells.get("access_type", "").upper() in ("F", "FREE", "OA")
    return holding


def _whole(text: str) -> str:
    """Return a whole number in plain digits.

    Spreadsheets write 12 as 12.0 or 1.2E+01, and some keyboards as １２.
    """
    if _WHOLE_FLOAT.fullmatch(text):
        return f"{Decimal(text.replace(',', '.')):.0f}"
    return normalize("NFKC", text) if text.isdecimal() else text
