"""Naming collected and merely cited works in one form, as charts and printed tables show them."""

from metaxa_browser.reports.study import Row, Study
from metaxa_formats.model import Record
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.resources import find_resources

_MOST_WORKS = 1000
"""Each work's records must be unpacked, so further rows keep their own names."""


def with_short_citations(study: Study, rows: list[Row]) -> list[Row]:
    """Return rows of works, with names such as `Hardin et al. (2015) Data science in curricula`."""
    found = find_resources(study.tx, study.graph, [row["id"] for row in rows[:_MOST_WORKS]])
    merged = merged_records(study.tx, study.graph, found.values())
    names = {id_: _short_citation(merged[each.id], each.year) for id_, each in found.items()}
    return [row | {"name": names.get(row["id"]) or row["name"]} for row in rows]


def _short_citation(work: Record, year: int) -> str:
    """Return "" for a work that has no title, since its reference as written then tells more."""
    if "title" not in work.statements:
        return ""
    authors, names = work.statements.get("author", []), work.names.get("author", [])
    families = [
        (names[place].family if place < len(names) else "") or author
        for place, author in enumerate(authors[:2])
    ]
    byline = f"{families[0]} et al." if authors[2:] else " & ".join(families)
    return " ".join(
        filter(None, (byline, f"({year})" if year else "", work.statements["title"][0]))
    )
