"""Loads the sample sources for `metaxa demo`, and prints what was joined."""

import shlex
from pathlib import Path

from metaxa.cli import progress_bars, run_reports
from metaxa.demo import EXPORTS, FILES, SAMPLES
from metaxa.output import terminal
from metaxa.runtime import ingest
from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.logs import start_logging
from metaxa_core.settings import Settings
from metaxa_core.sources.specs import SourceSpec
from metaxa_graph.graphs import MAIN, Graph, get_graph
from metaxa_graph.reading.records import records_of
from metaxa_graph.reading.resources import Resource, stream_resources

_SHOWN = 5


def load_and_report(settings: Settings) -> None:
    """Add the sample files as sources, and print examples of what was joined."""
    start_logging(settings, quiet=True)
    with Database(settings) as database:
        for file in (*FILES, *EXPORTS):
            # `replace`, because another installation of Metaxa may have made this folder.
            spec = SourceSpec(location=str(SAMPLES / file), name=Path(file).stem, replace=True)
            with progress_bars.watching() as watcher:
                run = ingest.add(database, spec, watcher)
            run_reports.report(database, [run], None, as_json=False, waited=True)
        print(run_reports.graph_line(database, MAIN))
        with database.snapshot() as tx:
            _report_joins(tx, get_graph(tx, MAIN))
    print(f"\nOther commands find this data with METAXA_DATA={shlex.quote(str(settings.data))}")


def _report_joins(tx: Transaction, graph: Graph) -> None:
    documents = [each for each in stream_resources(tx, graph, "document") if not each.placeholder]
    documents.sort(key=lambda each: (-each.citations, each.visible_id))
    joined = [each for each in documents if each.records > 1]
    records = sum(each.records for each in joined)
    print(f"\n{records} records were joined into {len(joined)} documents, such as:")
    for document in sorted(joined, key=lambda each: -each.records)[:2]:
        _report_document(tx, graph, document)
    print("\nMost cited:")
    terminal.print_table([(" ", each.citations, _title(each)) for each in documents[:_SHOWN]])


def _report_document(tx: Transaction, graph: Graph, document: Resource) -> None:
    print(f"\n  {terminal.printable(_title(document))}")
    rows = []
    for member in records_of(tx, graph, document):
        statements = member.record.statements
        authors = statements.get("author", [])
        who = "; ".join(authors[:1]) + (" et al." if len(authors) > 1 else "")
        rows.append(("  ", member.source, who, "; ".join(statements.get("channel", []))))
    terminal.print_table(rows)


def _title(document: Resource) -> str:
    return f"{document.name} ({document.year})" if document.year else document.name
