"""Counting a study's documents and citations: in all, by year, and by author, country or the like.

An author, institution, country, channel, keyword or funder is called a unit here.
"""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import chain

from metaxa_browser.reports.study import Row, Study
from metaxa_graph.storage.document_summaries import FIELD_BITS

UNIT_RELATIONS = {
    "authors": "author",
    "institutions": "has_institution",
    "countries": "has_country",
    "channels": "contains",
    "keywords": "has_keyword",
    "funders": "funded_by",
}
"""Each table of units, with the relation by which a document has them."""


def h_index(counts: Iterable[int]) -> int:
    """Return the largest h for which h of the counts are at least h."""
    return sum(count >= rank for rank, count in enumerate(sorted(counts, reverse=True), 1))


def overview(study: Study, _top: int | None) -> Row:
    """Return the study's totals."""
    found = study.documents.values()
    dated = [each.year for each in found if each.year]
    countries = countries_per_document(study).values()
    international = sum(count > 1 for count in countries)
    fields = Counter(each.fields for each in found)
    return {
        "documents": len(found),
        "times_cited": sum(each.times_cited for each in found),
        "times_cited_from": "sources" if study.with_times_cited else "graph",
        "with_times_cited": study.with_times_cited,
        "h_index": h_index(each.times_cited for each in found),
        "first_year": min(dated, default=None),
        "last_year": max(dated, default=None),
        "retracted": sum(each.retracted for each in found),
        "with_country": len(countries),
        "international": international,
        "international_share": international / len(countries) if countries else None,
        "completeness": {
            field: sum(count for bits, count in fields.items() if bits & bit) / (len(found) or 1)
            for field, bit in FIELD_BITS.items()
        },
    }


def years(study: Study, _top: int | None) -> list[Row]:
    """Return the documents and times cited of each year that has any, with the undated last."""
    cited = defaultdict(list)
    for each in study.documents.values():
        cited[each.year].append(each.times_cited)
    return [
        {"year": year or None, "documents": len(cited[year]), "times_cited": sum(cited[year])}
        for year in in_order(cited)
    ]


def collaboration(study: Study, _top: int | None) -> list[Row]:
    """Return, by year, how many of the documents that have a country have several."""
    counts = defaultdict(list)
    for row, countries in countries_per_document(study).items():
        counts[study.documents[row].year].append(countries > 1)
    return [
        {
            "year": year or None,
            "with_country": len(counts[year]),
            "international": sum(counts[year]),
            "share": sum(counts[year]) / len(counts[year]),
        }
        for year in in_order(counts)
    ]


def most_cited_documents(study: Study, top: int | None) -> list[Row]:
    """Return the documents, the most cited first."""
    found = study.documents
    ranks = {row: (each.times_cited, each.citations) for row, each in found.items()}
    return [
        {
            **label,
            "year": found[row].year or None,
            "times_cited": found[row].times_cited,
            "citations": found[row].citations,
            "retracted": found[row].retracted,
        }
        for row, label in _leading(study, ranks, top)
    ]


def units(table: str, study: Study, top: int | None) -> list[Row]:
    """Return one of the tables of units, with the most documents first."""
    documents_of = study.grouped(UNIT_RELATIONS[table])
    units_per_document = Counter(chain.from_iterable(documents_of.values()))
    countries = countries_per_document(study) if table == "countries" else Counter()
    rows = []
    for unit, label in _leading_units(study, documents_of, top):
        documents = documents_of[unit]
        cited = [study.documents[row].times_cited for row in documents]
        counts = {
            "documents": len(documents),
            "fractional": math.fsum(1 / units_per_document[row] for row in documents),
            "times_cited": sum(cited),
            "h_index": h_index(cited),
        }
        if table == "countries":
            counts["international"] = sum(countries[row] > 1 for row in documents)
        rows.append(label | counts)
    return rows


def keyword_years(study: Study, top: int | None) -> list[Row]:
    """Return the documents of each of the `top` keywords in each year in which it has any."""
    documents_of = study.grouped("has_keyword")
    rows = []
    for keyword, label in _leading_units(study, documents_of, top):
        counts = Counter(study.documents[row].year for row in documents_of[keyword])
        rows += [
            {**label, "year": year or None, "documents": counts[year]} for year in in_order(counts)
        ]
    return rows


def countries_per_document(study: Study) -> Counter[int]:
    """Return how many countries each document has, if it has any.

    Hong Kong and Macao count with China. Web of Science writes "Hong Kong, Peoples R China" where
    Scopus has "Hong Kong", so a paper that both hold would otherwise be international.
    """
    documents_of = study.grouped("has_country")
    joined: dict[str, set[int]] = defaultdict(set)
    for row, label in study.labels(documents_of).items():
        joined["CN" if label["id"] in ("HK", "MO") else label["id"]].update(documents_of[row])
    return Counter(chain.from_iterable(joined.values()))


def in_order(found: Iterable[int]) -> list[int]:
    """Return years in ascending order, with 0 for the undated last."""
    return sorted(found, key=lambda year: (not year, year))


def _leading_units(
    study: Study, documents_of: Mapping[int, list[int]], top: int | None
) -> list[tuple[int, Row]]:
    ranks = {
        unit: (len(rows), sum(study.documents[row].times_cited for row in rows))
        for unit, rows in documents_of.items()
    }
    return _leading(study, ranks, top)


def _leading(
    study: Study, ranks: Mapping[int, tuple[int, int]], top: int | None
) -> list[tuple[int, Row]]:
    """Return the resources with the highest ranks, and their labels. Ties are in order of name."""
    if top is not None and top < len(ranks):
        least = heapq.nlargest(top, ranks.values())[-1]
        ranks = {row: rank for row, rank in ranks.items() if rank >= least}
    labelled = sorted(
        study.labels(ranks).items(), key=lambda each: (each[1]["name"].casefold(), each[1]["id"])
    )
    return sorted(labelled, key=lambda each: ranks[each[0]], reverse=True)[:top]
