"""The pages, API and metrics that tell how reliably and how fast the sources answer."""

import time
from collections.abc import Iterator
from typing import Annotated

from flask import render_template
from msgspec import Meta
from prometheus_client import Metric

from metaxa_core.db.transaction import Transaction
from metaxa_core.registry.quality import Quality, quality, quality_by_day
from metaxa_core.sources.listing import source_id_of
from metaxa_web import Group, Input, Nav, Role, Routes, reading
from metaxa_web.pages.monitoring import gauge

routes = Routes("quality", __name__)

_GAUGES = {
    "availability": "The share of requests answered well in 30 days.",
    "response_seconds": "The mean time of a request in 30 days.",
    "records_per_second": "The pace of its runs in 30 days.",
    "failed_runs": "Runs that failed or stopped early in 30 days.",
}


class Period(Input):
    days: Annotated[int, Meta(ge=1, le=366)] = 30


@routes.api("GET", "/quality", Role.CURATOR)
def listing(query: Period) -> list[Quality]:
    """List each source's quality of service over the last days."""
    return quality(reading(), query.days)


@routes.api("GET", "/sources/<source>/quality", Role.CURATOR)
def by_day(source: str, query: Period) -> list[Quality]:
    """List a source's quality of service on each day that it had a run."""
    return quality_by_day(reading(), source_id_of(reading(), source), query.days)


@routes.page("/quality", Role.CURATOR, nav=Nav(Group.COLLECT, "Quality of service", 50))
def page(query: Period) -> str:
    worst_first = sorted(listing(query), key=lambda each: each.availability or 0)
    return render_template("operator/quality.html", rows=worst_first, days=query.days)


@routes.page("/sources/<source>/quality", Role.CURATOR)
def source_page(source: str, query: Period) -> str:
    rows, now = by_day(source, query), reading().now()
    moments = (time.gmtime(now - ago * 86400) for ago in range(query.days, -1, -1))
    return render_template(
        "operator/source_quality.html",
        source=source,
        rows=rows,
        days=query.days,
        calendar=[time.strftime("%Y-%m-%d", moment) for moment in moments],
    )


@routes.metrics
def figures(tx: Transaction) -> Iterator[Metric]:
    rows = quality(tx)
    for name, meaning in _GAUGES.items():
        values = {(row.source,): value for row in rows if (value := getattr(row, name)) is not None}
        yield gauge(f"source_{name}", meaning, ("source",), values)
