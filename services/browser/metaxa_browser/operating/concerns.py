"""Collects the problems that the overview brings to an operator's attention."""

from collections.abc import Iterator, Sequence
from typing import Literal

import msgspec
import sqlalchemy as sa

from metaxa_core.bus.roster import live_workers
from metaxa_core.db.transaction import Transaction
from metaxa_core.registry.listing import list_schedules
from metaxa_core.schema.harvester import CANCELLED, FAILED, PARTIAL
from metaxa_core.schema.shared import parked
from metaxa_core.sources.listing import Source
from metaxa_core.sources.runs import WAITING
from metaxa_graph.graphs import list_graphs
from metaxa_graph.status.notices import Notice, outdated_notices, set_aside_notices
from metaxa_web.templating.filters import counted
from metaxa_web.templating.navigation import url_if

_SERVICES = ("harvester", "transformer", "integrator")
_STOPS = {
    FAILED: "failed",
    PARTIAL: "stopped before its end",
    CANCELLED: "was cancelled",
    WAITING: "is waiting",
}


class Concern(msgspec.Struct):
    """A problem for an operator. `url` is the page on which to deal with it, if there is one."""

    level: Literal["error", "warning"]
    text: str
    detail: str = ""
    url: str = ""


def concerns(tx: Transaction, sources: Sequence[Source]) -> list[Concern]:
    """Return the installation's current problems, with errors before warnings."""
    found = [
        *_of_workers_and_messages(tx),
        *(each for source in sources for each in _of_last_run(source)),
    ]
    found += [_of_notice("error", each) for each in set_aside_notices(tx, list_graphs(tx))]
    found += [_of_notice("warning", each) for each in outdated_notices(tx)]
    if having := [source for source in sources if source.rejected]:
        records = counted(sum(source.rejected for source in having), "record")
        place = having[0].name if len(having) == 1 else counted(len(having), "source")
        text = f"{records} of {place} could not be read"
        found.append(Concern("warning", text, url=url_if("browser.rejects.page")))
    if late := sum(schedule.overdue for schedule in list_schedules(tx)):
        text, detail = f"{counted(late, 'schedule')} overdue", "No harvester has come by."
        found.append(Concern("warning", text, detail, url_if("browser.schedules.page")))
    return sorted(found, key=lambda concern: concern.level)


def _of_notice(level: Literal["error", "warning"], notice: Notice) -> Concern:
    if notice.graph:
        url = url_if("browser.graphs.graph_page", graph=notice.graph)
    else:
        url = url_if("browser.sources.page")
    return Concern(level, notice.text, notice.detail, url)


def _of_workers_and_messages(tx: Transaction) -> Iterator[Concern]:
    alive = {worker.service for worker in live_workers(tx)}
    for service in _SERVICES:
        # With no broker the server runs them itself, and stops if one does.
        if tx.database.has_broker and service not in alive:
            yield Concern("error", f"No {service} is running", f"Start: metaxa worker {service}")
    if count := tx.scalar(sa.select(sa.func.count()).select_from(parked)):
        text = f"{counted(count, 'message')} kept failing"
        yield Concern("error", text, url=url_if("browser.parked.page"))


def _of_last_run(source: Source) -> Iterator[Concern]:
    run, url = source.last_run, url_if("browser.sources.source_page", source=source.name)
    if source.held:
        text = f"{source.name} no longer lists {counted(source.held, 'record')}"
        yield Concern("warning", text, "They are kept until their deletion is confirmed.", url)
    if run and run.state in _STOPS and not run.held:
        text = f"The harvest of {source.name} {_STOPS[run.state]}"
        yield Concern("error" if run.state == FAILED else "warning", text, run.error or "", url)
