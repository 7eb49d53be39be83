"""Progress bars on standard error, when that is a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from metaxa.output import terminal
from metaxa.runtime.goals import Watcher, WorkStatus

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID


class _MessageWatcher(Watcher):
    """Prints messages and no progress, for output that is not a terminal."""

    def say(self, message: str) -> None:
        terminal.say(message)


class _BarWatcher(_MessageWatcher):
    """Draws a bar each for harvesting, transforming and integrating."""

    def __init__(self, progress: "Progress") -> None:
        self._waits: dict[int, str] = {}
        self._progress = progress
        self._tasks: dict[str, TaskID] = {}
        self._most_to_integrate = 0

    def show(self, status: WorkStatus) -> None:
        runs = status.runs
        for run in runs:
            if run.not_before and run.error and self._waits.get(run.id) != run.error:
                self._waits[run.id] = run.error
                self.say(f"{run.source} is waiting: {run.error}")
        read = sum(run.read for run in runs)
        changed = read - sum(run.unchanged for run in runs)
        untransformed = sum(run.pending for run in runs)
        if runs:
            shares = [(run.progress or 0) if run.in_progress else 1 for run in runs]
            share = sum(shares) / len(runs) if status.reading else 1
            self._draw("Harvesting", read, read / share if read and share else None)
            self._draw("Transforming", changed - untransformed, changed or None)
        total = self._most_to_integrate = max(self._most_to_integrate, changed, status.to_integrate)
        if status.integrating or "Integrating" in self._tasks:
            self._draw("Integrating", max(0, total - status.backlog), total or None)

    def _draw(self, stage: str, done: int, total: float | None) -> None:
        if stage not in self._tasks:
            self._tasks[stage] = self._progress.add_task(stage, total=None)
        self._progress.update(self._tasks[stage], completed=done, total=total)


@contextmanager
def watching() -> Iterator[Watcher]:
    """Yield a watcher that shows progress. On Ctrl-C, say that the work can be resumed."""
    try:
        if not sys.stderr.isatty():
            yield _MessageWatcher()
            return
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TimeElapsedColumn

        columns = ("{task.description}", BarColumn(), "{task.completed:>11,} records")
        with Progress(
            *columns,
            TimeElapsedColumn(),
            console=Console(stderr=True),
            transient=True,
            refresh_per_second=5,
            redirect_stdout=False,
        ) as progress:
            yield _BarWatcher(progress)
    except KeyboardInterrupt:
        terminal.say("Stopped. Nothing is lost: the same command goes on from here.")
        raise
