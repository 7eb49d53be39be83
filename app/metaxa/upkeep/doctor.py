"""Checks an installation without changing it, and says what to do about each fault."""

import shutil
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

import sqlalchemy as sa

from metaxa.output.terminal import counted
from metaxa.runtime.installation import SERVICES
from metaxa_core import migrations
from metaxa_core.bus import parking
from metaxa_core.bus.roster import live_workers
from metaxa_core.db import engines
from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError
from metaxa_core.registry.listing import list_schedules
from metaxa_core.schema.harvester import FAILED, IN_PROGRESS, PARTIAL, runs, sources
from metaxa_core.schema.shared import outbox
from metaxa_core.security.encryption import KEY_FILE, unseal
from metaxa_core.settings import Settings, unknown_variables
from metaxa_core.settings.core import BROKER_URL
from metaxa_core.settings.encryption import SECRET_KEY
from metaxa_core.settings.locations import IMPORT_ROOT
from metaxa_graph.graphs import list_graphs
from metaxa_graph.status.notices import outdated_notices, set_aside_notices
from metaxa_graph.status.progress import progress

_STUCK_SECONDS = 600
_LEAST_FREE_BYTES = 1 << 30
_NAMED = 5


class Finding(NamedTuple):
    """The result of one check, with what to do about it."""

    state: Literal["ok", "warning", "problem"]
    check: str
    finding: str
    remedy: str = ""


def examine() -> Iterator[Finding]:
    """Yield the findings of every check. The data is checked only if its schema is current."""
    try:
        settings = Settings.load()
        url = engines.database_url(settings)
    except MetaxaError as error:
        yield Finding("problem", "settings", str(error))
        return
    yield from _settings(settings)
    if settings[BROKER_URL]:
        yield _broker(settings)
    schema = _schema(url)
    yield schema
    if schema.state == "ok":
        with Database(settings) as database, database.transaction() as tx:
            checks = (_disk, _secrets, _workers, _messages, _runs, _graphs, _redoing, _schedules)
            yield from (finding for check in checks for finding in check(tx))


def _settings(settings: Settings) -> Iterator[Finding]:
    way = "as services" if settings[BROKER_URL] else "embedded"
    yield Finding("ok", "settings", f"Runs {way}; the data folder is {settings.data}.")
    if unknown := unknown_variables():
        remedy = "`metaxa settings` lists the right names."
        yield Finding("warning", "settings", f"Ignored: {', '.join(unknown)}.", remedy)
    if settings[IMPORT_ROOT] and not Path(settings[IMPORT_ROOT]).is_dir():
        yield Finding("problem", "settings", "METAXA_IMPORT_ROOT is no folder.", "Create it.")


def _broker(settings: Settings) -> Finding:
    from metaxa_core.bus import rabbit

    try:
        with rabbit.reached(settings) as channel:
            depths = {
                name: channel.queue_declare(name, passive=True).method.message_count
                for name in rabbit.queue_names()
            }
    except MetaxaError as error:
        return Finding("problem", "broker", str(error))
    waiting = ", ".join(f"{depth:,} in {name}" for name, depth in depths.items() if depth)
    return Finding("ok", "broker", f"It answers; {waiting or 'its queues are empty'}.")


def _schema(url: sa.URL) -> Finding:
    is_absent = url.get_backend_name() == "sqlite" and not Path(str(url.database)).exists()
    engine, found, known = engines.create_engine(url), None, migrations.revisions()
    try:
        if not is_absent:
            with engine.connect() as connection:
                found = migrations.current(connection)
    except sa.exc.DBAPIError as error:
        return Finding("problem", "database", str(engines.unavailable(url, error)))
    finally:
        engine.dispose()
    if found is None:
        return Finding("warning", "database", "It is empty.", "The first `metaxa add` sets it up.")
    if found not in known:
        return Finding("problem", "database", f"Schema {found} is newer.", "Upgrade Metaxa.")
    if found != known[-1]:
        remedy = "Take a copy of it; the next command migrates it."
        return Finding("warning", "database", f"Schema {found} is older than {known[-1]}.", remedy)
    return Finding("ok", "database", f"It answers, with the current schema, {found}.")


def _disk(tx: Transaction) -> Iterator[Finding]:
    if tx.is_sqlite:
        free = shutil.disk_usage(str(tx.database.url.database)).free
        finding = f"{free / 1e9:,.1f} GB are free."
        if free < _LEAST_FREE_BYTES:
            yield Finding("warning", "disk", finding, "Make room; `metaxa prune` may help.")
        else:
            yield Finding("ok", "disk", finding)


def _secrets(tx: Transaction) -> Iterator[Finding]:
    has_key = tx.settings[SECRET_KEY] or (tx.settings.data / KEY_FILE).exists()
    if sealed := tx.scalar(sa.select(sources.c.credentials).where(sources.c.credentials != "")):
        try:
            if not has_key:
                raise MetaxaError("Sources have passwords, and METAXA_SECRET_KEY is not set.")
            unseal(tx.settings, sealed)
        except MetaxaError as error:
            yield Finding("problem", "secrets", str(error))


def _workers(tx: Transaction) -> Iterator[Finding]:
    alive = Counter(worker.service for worker in live_workers(tx))
    for name in SERVICES if tx.database.has_broker else ():
        if not alive[name]:
            yield Finding(
                "problem", "workers", f"No {name} runs.", f"Start `metaxa worker {name}`."
            )
    if alive:
        yield Finding(
            "ok", "workers", ", ".join(counted(n, name) for name, n in alive.items()) + "."
        )


def _messages(tx: Transaction) -> Iterator[Finding]:
    if parked := parking.listing(tx):
        finding = f"{counted(len(parked), 'message')} kept failing: {parked[-1].error}"
        yield Finding(
            "problem", "messages", finding, "See `metaxa parked`; replay or discard them."
        )
    late = outbox.c.not_before < tx.now() - _STUCK_SECONDS
    if waiting := tx.scalar(sa.select(sa.func.count()).where(late)):
        finding = f"Waiting for over ten minutes: {counted(waiting, 'message')}."
        yield Finding("warning", "messages", finding, _go_on(tx))
    if not (parked or waiting):
        yield Finding("ok", "messages", "None is parked or left waiting.")


def _runs(tx: Transaction) -> Iterator[Finding]:
    query = sa.select(sources.c.name, runs).join(runs, runs.c.id == sources.c.last_run_id)
    last = tx.execute(query.order_by(sources.c.name)).all()
    limit = tx.now() - _STUCK_SECONDS
    stuck = [
        r.name for r in last if r.state in IN_PROGRESS and max(r.touched_at, r.not_before) < limit
    ]
    if stuck:
        yield Finding("problem", "runs", f"No progress in ten minutes: {_some(stuck)}.", _go_on(tx))
    if failed := [run.name for run in last if run.state in (FAILED, PARTIAL)]:
        finding = f"The last run fell short: {_some(failed)}."
        yield Finding("warning", "runs", finding, "`metaxa runs NAME` says why.")
    if not (stuck or failed):
        yield Finding("ok", "runs", f"{counted(len(last), 'source')}, none stuck or failed.")


def _graphs(tx: Transaction) -> Iterator[Finding]:
    is_working = any(worker.service == "integrator" for worker in live_workers(tx))
    for graph in list_graphs(tx):
        pending, done = progress(tx, graph=graph.name)
        finding = (
            f"{graph.name} is {'up to date' if done else counted(pending, 'change') + ' behind'}."
        )
        if done or is_working:
            yield Finding("ok", "graphs", finding)
        else:
            yield Finding("warning", "graphs", finding, _go_on(tx))


def _redoing(tx: Transaction) -> Iterator[Finding]:
    for notice in outdated_notices(tx):
        yield Finding("warning", "upgrade", f"{notice.text}.", f"{notice.detail} {_go_on(tx)}")
    for notice in set_aside_notices(tx, list_graphs(tx)):
        remedy = f"`metaxa graphs set-aside {notice.graph}` lists them; each update tries again."
        yield Finding("problem", "graphs", f"{notice.text}. {notice.detail}.", remedy)


def _schedules(tx: Transaction) -> Iterator[Finding]:
    if overdue := sorted({each.source for each in list_schedules(tx) if each.overdue}):
        runner = "a harvester worker" if tx.database.has_broker else "`metaxa serve`"
        yield Finding(
            "warning", "schedules", f"Overdue: {_some(overdue)}.", f"Keep {runner} running."
        )


def _go_on(tx: Transaction) -> str:
    workers = "Check the workers' logs, then run" if tx.database.has_broker else "Run"
    return f"{workers} `metaxa update`."


def _some(names: list[str]) -> str:
    more = f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
    return ", ".join(names[:_NAMED]) + more
