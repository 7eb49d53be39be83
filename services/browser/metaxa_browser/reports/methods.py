"""What a paper's methods section needs: sources, dates, rules, curation and counting."""

from datetime import UTC, datetime
from importlib.metadata import version

import sqlalchemy as sa

from metaxa_browser.reports.study import Study
from metaxa_core.records import statements
from metaxa_core.schema.curation import decisions
from metaxa_core.schema.harvester import sources
from metaxa_graph.curation.decisions import IS_ACTIVE
from metaxa_graph.model import RULES_VERSIONS
from metaxa_graph.status.progress import graph_progress
from metaxa_graph.status.set_aside import count_set_aside

OWN_CITATIONS = (
    "No source states how often these documents were cited, so times cited and the h-index "
    "count citations within the graph."
)
_COUNTING = (
    "In full counting, a document counts once for each of its authors, institutions, countries, "
    "channels, keywords and funders. In fractional counting, a document with n distinct ones "
    "counts 1/n for each. Times cited and the h-index use full counting, and include "
    "self-citations. A cited work counts once for each document that cites it."
)


def methods_of(study: Study, selection: str) -> dict[str, str]:
    """Return a paragraph for each topic. `selection` says in words which documents were chosen."""
    return {
        "sources": _sources(study),
        "selection": _selection(study, selection),
        "dates": _dates(study),
        "rules": _rules(study),
        "curation": _curation(study),
        "citations": _citations(study),
        "counting": _COUNTING,
    }


def counted(number: int, noun: str) -> str:
    """Return a number with its noun, such as `1 record` or `1,200 records`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _sources(study: Study) -> str:
    # A source's location is left out: only curators may see it, and it may hold a key.
    heads = statements.heads(study.tx, study.sources)
    query = sa.select(sources.c.id, sources.c.harvested_at).order_by(sources.c.name)
    described = []
    for source_id, read_at in study.tx.select_in(query, sources.c.id, study.sources):
        head = heads[source_id]
        facts = [counted(head.live, "record")]
        facts += [f"{head.rejected:,} more unreadable"] if head.rejected else []
        facts += [f"last read on {_day(read_at)}"] if read_at else []
        described.append(f"{study.sources[source_id]} ({', '.join(facts)})")
    return f"The graph {study.graph.name} is built from {'; '.join(described) or 'no source'}."


def _selection(study: Study, selection: str) -> str:
    parts = [selection]
    if study.is_of_linked_documents:
        parts.append("through the documents that are related to it")
    if study.chosen_sources:
        parts.append(f"only what {' or '.join(study.chosen_sources)} states")
    text = f"{', '.join(parts)}: {counted(len(study.documents), 'document')}."
    if retracted := sum(each.retracted for each in study.documents.values()):
        text += f" The counts include {counted(retracted, 'retracted work')}."
    return text


def _dates(study: Study) -> str:
    text = f"Metaxa {version('metaxa')} made this report on {_day(study.tx.now())}."
    if study.graph.updated_at:
        text += f" The graph was last updated on {_day(study.graph.updated_at)}."
    if pending := graph_progress(study.tx, study.graph.id).pending:
        text += f" It had yet to take in {counted(pending, 'change')}."
    return text


def _rules(study: Study) -> str:
    graph = study.graph
    built = "an earlier version" if graph.is_outdated else f"version {RULES_VERSIONS[graph.rules]}"
    text = f"Duplicates, names and references were joined by Metaxa's {graph.rules} rules ({built})"
    if graph.thresholds:
        given = ", ".join(f"{percent}% for {kind}s" for kind, percent in graph.thresholds.items())
        text += f", with thresholds of {given}"
    elif graph.rules != "classic":
        text += ", with the default thresholds"
    if aside := count_set_aside(study.tx, graph.id):
        text += f". It goes without {counted(aside, 'record')} that could not be integrated"
    return f"{text}."


def _curation(study: Study) -> str:
    query = (
        sa.select(decisions.c.action, sa.func.count())
        .where(decisions.c.graph == study.graph.name, IS_ACTIVE)
        .group_by(decisions.c.action)
        .order_by(decisions.c.action)
    )
    counts = {row[0]: row[1] for row in study.tx.execute(query)}
    if not counts:
        return "Nothing was changed by hand."
    kinds = ", ".join(f"{action} {count:,}" for action, count in counts.items())
    return f"Curators made {counted(sum(counts.values()), 'decision')} by hand ({kinds})."


def _citations(study: Study) -> str:
    if not study.with_times_cited:
        return OWN_CITATIONS
    text = "Times cited is the highest count that any source states for a document."
    if lacking := len(study.documents) - study.with_times_cited:
        text += f" No source states one for {counted(lacking, 'document')}, counted as 0."
    return text


def _day(seconds: float) -> str:
    return f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%d}"
