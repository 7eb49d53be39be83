"""Generated works as databases export them, for `benchmarks.convert`."""

import csv
import json
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks import data
from metaxa_formats.input.tables import join_cells

# Each producer's columns for the values that `row` gives, and how it writes and joins names.
_TABLES = {
    "scopus": ("EID,Title,Authors,Source title,Year,Volume,DOI,Cited by,Abstract", "; "),
    "publish-or-perish": ("GSRank,Title,Authors,Source,Year,Volume,DOI,Cites,Abstract", ", "),
    "openalex": (
        "id,display_name,authorships.author.display_name,primary_location.source.display_name,"
        "publication_year,biblio.volume,doi,cited_by_count,abstract",
        "|",
    ),
    "ieee": (
        "Date Added To Xplore,Document Title,Authors,Publication Title,Publication Year,Volume,DOI,"
        "Article Citation Count,Abstract",
        "; ",
    ),
    "lens": (
        "Lens ID,Title,Author/s,Source Title,Publication Year,Volume,DOI,"
        "Citing Works Count,Abstract",
        "; ",
    ),
    "dimensions": (
        "Publication ID,Title,Authors,Source title,PubYear,Volume,DOI,Times cited,Abstract",
        "; ",
    ),
    "embase": ("PUI,Title,Author Names,Source title,Publication Year,Volume,DOI,N,Abstract", ", "),
    "cochrane": ("CENTRAL ID,Title,Author(s),Source,Year,Volume,DOI,N,Abstract", "; "),
    "springer": (
        "URL,Item Title,Authors,Publication Title,Publication Year,Journal Volume,"
        "Item DOI,N,Abstract",
        "",
    ),
}


def row(separator: str, work: data.Record) -> bytes:
    names = separator.join(f"{author.given} {author.family}" for author in work.authors)
    cells = [f"k{work.index}", work.title, names, work.venue, str(work.year), work.volume]
    return (join_cells([*cells, work.doi, str(work.index % 50), work.abstract]) + "\n").encode()


def enw(work: data.Record) -> bytes:
    fields = [("0", "Journal Article"), ("T", work.title), *(("A", a.name) for a in work.authors)]
    fields += [("J", work.venue), ("D", str(work.year)), ("V", work.volume), ("P", work.pages)]
    fields += [("R", work.doi), ("X", work.abstract), ("M", str(work.index))]
    return ("".join(f"%{tag} {text}\n" for tag, text in fields if text) + "\n").encode()


def eric(work: data.Record) -> bytes:
    fields = [("OWN", "ERIC"), ("TI", work.title), *(("AU", a.name) for a in work.authors)]
    fields += [("JT", work.venue), ("OID", f"EJ{work.index}"), ("VI", work.volume)]
    fields += [("PG", work.pages), ("DP", str(work.year)), ("AB", work.abstract)]
    return ("".join(f"{tag:4}- {text}\n" for tag, text in fields if text) + "\n").encode()


def publish_or_perish(work: data.Record) -> bytes:
    item = {"uid": f"GS:{work.index}", "title": work.title, "source": work.venue, "doi": work.doi}
    names = [f"{author.given[:1]} {author.family}" for author in work.authors]
    numbers = {"year": work.year, "cites": work.index % 50, "ecc": work.index % 50}
    text = json.dumps({**item, **numbers, "abstract": work.abstract, "authors": names}, indent=1)
    return (",\n" * bool(work.index) + text).encode()


def save_as_xls(path: Path) -> None:
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("savedrecs")
    with path.open(encoding="utf-8", newline="") as stream:
        for number, cells in enumerate(csv.reader(stream)):
            for place, cell in enumerate(cells):
                sheet.write(number, place, cell)
    book.save(str(path))


_WOS_HEADER = (
    b"UT (Unique WOS ID),Article Title,Authors,Source Title,Publication Year,Volume,DOI,"
    b'"Times Cited, WoS Core",Abstract\n'
)
FORMATS: dict[str, tuple[Callable[[data.Record], bytes], bytes, bytes, str]] = {
    "enw": (enw, b"", b"", "a loop over its lines"),
    "eric": (eric, b"", b"", "a loop over its lines"),
    "publish-or-perish": (publish_or_perish, b"[\n", b"\n]\n", "json"),
    "xls": (partial(row, "; "), _WOS_HEADER, b"", "xlrd"),
    **{
        f"{producer}-csv": (partial(row, separator), f"{header}\n".encode(), b"", "csv")
        for producer, (header, separator) in _TABLES.items()
    },
}
REWRITTEN = {"xls": save_as_xls}
"""For a format that is more than its entries in a row, what turns those into its file."""
