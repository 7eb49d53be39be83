"""A harvester and a transformer in this process, and a look at what they have stored."""

import time

import sqlalchemy as sa

from metaxa_core.bus import roster
from metaxa_core.bus.worker import Worker, drain
from metaxa_core.records import statements
from metaxa_core.sources.listing import get_source
from metaxa_core.sources.runs import get_run
from metaxa_core.sources.specs import SourceOptions, SourceSpec
from metaxa_harvester.runs.lifecycle import start_run
from metaxa_harvester.service import service as harvester
from metaxa_harvester.sources.registering import register
from metaxa_transformer.service import service as transformer


def until(condition, seconds=60):
    """The first true value of the condition."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return value


def bibtex(numbers):
    """A line for each entry."""
    return "".join(f"@article{{k{n}, title = {{Title {n}}}}}\n" for n in numbers)


def titles_of(numbers):
    return {f"k{n}": f"Title {n}" for n in numbers}


def counts(run):
    """A finished run's state, and those of its counts that are not 0."""
    assert run.read == run.stored + run.unchanged + run.deleted + run.rejected
    names = ("stored", "unchanged", "deleted", "rejected", "held")
    return run.state, {name: getattr(run, name) for name in names if getattr(run, name)}


class Harvesting:
    """`add` and `update` work until the run has ended, and give it."""

    def __init__(self, database):
        self.database = database
        self.source_id = None

    def workers(self, *services, chores=False):
        return Worker(self.database, self._made(services), chores)

    def _made(self, services):
        return [service(self.database.settings) for service in services or (harvester, transformer)]

    def register(self, location, *, name="", credentials="", upload="", trusted=True, **options):
        spec = SourceSpec(
            location=str(location),
            name=name,
            options=SourceOptions(**options),
            credentials=credentials,
            upload=upload,
            graph=None,
        )
        registered = self.database.run(lambda tx: register(tx, spec, trusted))
        self.source_id = registered.source_id
        return registered

    def start(self, **options):
        return self.database.run(lambda tx: start_run(tx, self.source_id, **options)).run_id

    def add(self, location, **options):
        self.register(location, **options)
        return self.update()

    def update(self, **options):
        run_id = self.start(**options)
        with self.workers():
            return self.finished(run_id)

    def drain(self, *services):
        """Work in this thread until no message is due."""
        return drain(self.database, self._made(services))

    def sign_in(self, service):
        self.database.run(lambda tx: roster.sign_in(tx, [service]))

    def queries_of(self, service):
        made = []

        def note(*arguments):
            made.append(arguments)

        sa.event.listen(self.database.engine, "before_cursor_execute", note)
        self.drain(service)
        sa.event.remove(self.database.engine, "before_cursor_execute", note)
        return len(made)

    def run(self, run_id):
        return self.database.run(lambda tx: get_run(tx, run_id))

    def finished(self, run_id):
        until(lambda: not self.run(run_id).in_progress)
        return self.run(run_id)

    def source(self):
        return self.database.run(lambda tx: get_source(tx, self.source_id))

    def titles(self):
        """Each live record's identifier, with its title."""
        with self.database.transaction() as tx:
            live = statements.live_records(tx, self.source_id)
            return {record.id: record.statements.get("title", [""])[0] for _, record in live}
