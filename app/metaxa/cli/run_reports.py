"""Prints what `add` and `update` report when their runs are over."""

import shlex
from collections.abc import Mapping, Sequence

from metaxa.output import terminal
from metaxa.output.terminal import counted
from metaxa.runtime.ingest import shortfall
from metaxa_core.db.database import Database
from metaxa_core.errors import MetaxaError
from metaxa_core.sources.completeness import can_map_columns, completeness_of, percent
from metaxa_core.sources.held_deletions import held_deletions
from metaxa_core.sources.listing import get_source, tidy_name
from metaxa_core.sources.rejects import list_rejects
from metaxa_core.sources.runs import Run
from metaxa_graph.graphs import Graph, find_graph
from metaxa_graph.model import TYPES, size_names
from metaxa_graph.status.notices import graphs_holding, set_aside_notices

_WARNINGS_SHOWN = 10
_REJECTS_SHOWN = 3


def report(
    database: Database, runs: Sequence[Run], graph: str | None, as_json: bool, *, waited: bool
) -> None:
    """Print each run's counts, warnings and rejects. Then raise if any run is incomplete."""
    ended = [run for run in runs if waited or not run.in_progress]
    if as_json:
        terminal.print_json(runs)
    for run in ended:
        if not as_json and (run.read or run.state == "complete"):
            print(terminal.printable(counts_line(run)), flush=True)
        if run.stored:
            _say_completeness(database, run)
        _say_warnings(run)
        _say_rejects(database, run)
        _say_earlier_held_deletions(database, run)
    say_set_aside(
        database, database.run(lambda tx: graphs_holding(tx, [r.source_id for r in ended]))
    )
    if len(ended) < len(runs):
        who = "The workers go" if database.has_broker else "`metaxa serve` or `metaxa update` goes"
        names = ", ".join(run.source for run in runs if run not in ended)
        terminal.say(f"Queued {names}. {who} on from here; `metaxa runs` shows how far.")
    if shortfalls := [text for text in map(shortfall, ended) if text]:
        raise MetaxaError("\n".join(shortfalls))
    if graph and waited and not as_json:
        print(terminal.printable(graph_line(database, tidy_name(graph))))


def counts_line(run: Run) -> str:
    """Return one line with a run's counts of records."""
    return (
        f"{run.source}: {run.read:,} read, {run.stored:,} stored, {run.unchanged:,} unchanged, "
        f"{run.deleted:,} deleted, {run.rejected:,} rejected"
    )


def graph_line(database: Database, name: str) -> str:
    """Return one line with a graph's counts of resources and relations."""
    graph = database.run(lambda tx: find_graph(tx, name))
    sizes = {each: graph.counts[each] if graph else 0 for each in size_names()}
    singular = {each.plural: each.name for each in TYPES.values()}
    counts = (
        f"{size:,} {singular.get(plural, plural[:-1]) if size == 1 else plural}"
        for plural, size in sizes.items()
    )
    return f"Graph {name}: {', '.join(counts)}"


def say_set_aside(database: Database, graphs: Sequence[Graph]) -> None:
    """Warn of the records that these graphs could not integrate."""
    for notice in database.run(lambda tx: list(set_aside_notices(tx, graphs))):
        listing = f"metaxa graphs set-aside {shlex.quote(notice.graph)}"
        terminal.say(f"Warning: {notice.text}; `{listing}` says more. {notice.detail}")


def _say_completeness(database: Database, run: Run) -> None:
    """Show what was read from the records, so that a misread export does not pass unnoticed."""

    def listed(shares: Mapping[str, float]) -> str:
        return ", ".join(f"{name} {percent(share)}" for name, share in shares.items())

    found = database.run(lambda tx: completeness_of(tx, run.source_id))
    if not found.counted:
        return
    sample = f" (in a sample of {found.counted:,})" if found.is_sample else ""
    terminal.say(f"  Has{sample}: {listed(found.fields)}")
    if found.passed_over:
        format = database.run(lambda tx: get_source(tx, run.source_id)).format
        remedy = ". --column NAME=TERM reads one." if can_map_columns(format) else ""
        terminal.say(f"  Passed over: {listed(found.passed_over)}{remedy}")


def _say_warnings(run: Run) -> None:
    for warning in run.warnings[:_WARNINGS_SHOWN]:
        terminal.say(f"Warning: {warning}")
    if (more := len(run.warnings) - _WARNINGS_SHOWN) > 0:
        terminal.say(f"`metaxa runs --json` shows {counted(more, 'more warning')}.")
    if run.repaired:
        terminal.say(f"Repaired {counted(run.repaired, 'record')} to read; the raw text is kept.")


def _say_earlier_held_deletions(database: Database, run: Run) -> None:
    held = database.run(lambda tx: held_deletions(tx, [run.source_id])).get(run.source_id)
    if held and not run.held:
        terminal.say(
            f"Warning: {run.source} no longer lists {counted(held, 'record')}, whose deletion is "
            f"held. `metaxa update {shlex.quote(run.source)} --allow-deletions` confirms it."
        )


def _say_rejects(database: Database, run: Run) -> None:
    # Earlier rejects that have not changed are counted as unchanged, but are still missing.
    first = database.run(lambda tx: list(list_rejects(tx, run.source_id, limit=_REJECTS_SHOWN)))
    if run.state == "failed" or not first:
        return
    for reject in first if run.rejected else ():
        terminal.say(f"Rejected: {reject.file}, line {reject.line}: {reject.cause}")
    number = f"{run.rejected:,} rejected" if run.rejected else "Earlier rejects remain"
    terminal.say(f"{number}; `metaxa rejects {shlex.quote(run.source)}` lists them.")
