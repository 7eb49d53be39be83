"""What a command waits for, and how far the work towards it has come."""

from collections.abc import Sequence
from dataclasses import dataclass

from metaxa_core.db.transaction import Transaction
from metaxa_core.records.outdated import outdated_sources
from metaxa_core.sources.runs import Run, runs_by_id
from metaxa_graph.status.notices import graphs_holding
from metaxa_graph.status.progress import progress

LONGEST_WAIT = 120
"""A run that must wait for its server longer than this many seconds is left to a later update."""


@dataclass(frozen=True)
class WorkStatus:
    """Which stages of the awaited work are still busy, and how many changes await integration."""

    runs: list[Run]
    reading: bool
    transforming: bool
    integrating: bool
    to_integrate: int

    @property
    def done(self) -> bool:
        return not (self.reading or self.transforming or self.integrating)

    @property
    def backlog(self) -> int:
        """Return how many records wait to be transformed or integrated."""
        return self.to_integrate + sum(run.pending for run in self.runs)


class Watcher:
    """Receives reports while a command waits. This base class ignores them."""

    def show(self, status: WorkStatus) -> None:
        """Receive the current status. This is called several times a second."""

    def say(self, message: str) -> None:
        """Receive a message for the user."""


@dataclass(frozen=True)
class Goal:
    """What to wait for: these runs have ended, and the graphs have caught up with these sources."""

    run_ids: Sequence[int] = ()
    source_ids: Sequence[int] = ()
    graph: str | None = None
    """A graph that is to hold the sources or, with none given, to catch up with all its own."""

    def status(self, tx: Transaction) -> WorkStatus:
        """Return how far the work towards this goal has come."""
        # Work moves from the runs to the graphs, so asking in this order misses none.
        runs = list(runs_by_id(tx, self.run_ids).values())
        later = tx.now() + LONGEST_WAIT
        going = [run for run in runs if run.in_progress and (run.not_before or 0) < later]
        reading = any(run.state != "transforming" for run in going)
        # An update also redoes what another release has made, even if its run fails.
        redone = self.source_ids if self.run_ids and not reading else ()
        rereading = bool(redone and outdated_sources(tx, redone))
        rebuilding = any(graph.is_outdated for graph in graphs_holding(tx, redone) if redone)
        graphs = [progress(tx, source_id=each) for each in self.source_ids if not reading]
        if self.graph is not None:
            wanted: Sequence[int | None] = self.source_ids or (None,)
            graphs += [progress(tx, graph=self.graph, source_id=each) for each in wanted]
        return WorkStatus(
            runs=sorted(runs, key=lambda run: run.source),
            reading=reading,
            transforming=rereading or bool(going) or any(r.pending and r.in_progress for r in runs),
            integrating=rebuilding or not all(each.done for each in graphs),
            to_integrate=max((each.pending for each in graphs), default=0),
        )
