"""Counting the works that a study's documents cite. They can be millions, so SQL counts them."""

import sqlalchemy as sa

from metaxa_browser.reports.indicators import in_order
from metaxa_browser.reports.study import Row, Study
from metaxa_graph.reading.summaries import summaries_of
from metaxa_graph.search.word_conditions import is_among
from metaxa_graph.tables import relations, resources


def most_cited_references(study: Study, top: int | None) -> list[Row]:
    """Return the cited works, collected or not, with the most citing documents first."""
    cited, work = _citations(study), resources.c
    query = (
        sa.select(*work["id", "visible_id", "name", "year", "placeholder"], cited.c.citations)
        .join_from(cited, resources, work.id == cited.c.id)
        .order_by(cited.c.citations.desc(), work.sort_key, work.visible_id)
        .limit(top)
    )
    found = study.tx.execute(query).all()
    collected = summaries_of(study.tx, study.graph, [row[0] for row in found if not row[4]])
    retracted = study.named_by_notices | {row for row, each in collected.items() if each.retracted}
    return [
        {
            "id": visible_id,
            "name": name,
            "year": year or None,
            "citations": citations,
            "collected": not placeholder,
            "retracted": row in retracted,
        }
        for row, visible_id, name, year, placeholder, citations in found
    ]


def reference_years(study: Study, _top: int | None) -> list[Row]:
    """Return the cited works and their citations by the year in which they were published."""
    cited = _citations(study)
    query = (
        sa.select(resources.c.year, sa.func.count(), sa.func.sum(cited.c.citations))
        .join_from(cited, resources, resources.c.id == cited.c.id)
        .group_by(resources.c.year)
    )
    counts = {
        year: {"works": works, "citations": int(citations)}
        for year, works, citations in study.tx.execute(query)
    }
    return [{"year": year or None, **counts[year]} for year in in_order(counts)]


def cited_works_of_year(study: Study, year: int) -> list[tuple[int, int]]:
    """Return the row and the citations of each cited work of one year, the most cited first."""
    cited, work = _citations(study), resources.c
    query = (
        sa.select(work.id, cited.c.citations)
        .join_from(cited, resources, work.id == cited.c.id)
        .where(work.year == year)
        .order_by(cited.c.citations.desc(), work.sort_key, work.visible_id)
    )
    return [(row, citations) for row, citations in study.tx.execute(query)]


def _citations(study: Study) -> sa.Subquery:
    """Select each cited work's row as `id`, and how many of the documents cite it."""
    link = relations.c
    # With the sum, the planner starts from the citing documents and not from the other index.
    cited = (link.object_id + sa.literal_column("0")).label("id")
    return (
        sa.select(cited, sa.func.count().label("citations"))
        .where(is_among(link.subject_id, study.documents), link.relation == "cites")
        .group_by(cited)
        .subquery("cited")
    )
