"""Serves /healthz for health checks and /metrics for Prometheus."""

import time
from collections import Counter as Tally
from collections.abc import Iterator, Mapping
from typing import TypeVar

import sqlalchemy as sa
from flask import Flask, current_app, g, request
from prometheus_client import CollectorRegistry, Counter, Histogram, Metric, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector
from werkzeug.wrappers import Response

from metaxa_core.bus.roster import live_workers
from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.shared import outbox, parked
from metaxa_core.settings.web import PUBLIC_METRICS
from metaxa_web.accounts.roles import Role
from metaxa_web.context import reading
from metaxa_web.responses import as_json
from metaxa_web.routes import Routes
from metaxa_web.templating.navigation import mounted

routes = Routes("monitoring", __name__)

Key = TypeVar("Key", bound=tuple[str, ...])


def gauge(name: str, meaning: str, labels: tuple[str, ...], values: Mapping[Key, float]) -> Metric:
    """Return a gauge named `metaxa_NAME` for `Routes.metrics`.

    Each key of `values` has a value for each label.
    """
    family = GaugeMetricFamily(f"metaxa_{name}", meaning, labels=labels)
    for key, value in values.items():
        family.add_metric(key, value)
    return family


class _Contributed(Collector):
    """Collects the metrics that the mounted routes declare."""

    def collect(self) -> Iterator[Metric]:
        for each in mounted():
            for collect in each.collectors:
                yield from collect(reading())


def measure_requests(app: Flask) -> None:
    """Count and time the application's requests, for /metrics."""
    registry = app.extensions["metaxa.metrics"] = CollectorRegistry()
    registry.register(_Contributed())
    answers = Counter(
        "metaxa_http_requests", "Requests answered here.", ["route", "status"], registry=registry
    )
    seconds = Histogram(
        "metaxa_http_request_seconds", "The time until an answer begins.", registry=registry
    )

    @app.before_request
    def start() -> None:
        g.started = time.perf_counter()

    @app.after_request
    def count(response: Response) -> Response:
        answers.labels(
            request.url_rule.rule if request.url_rule else "", response.status_code
        ).inc()
        seconds.observe(time.perf_counter() - g.started)
        return response


@routes.protocol("/healthz", Role.ANYONE)
def health() -> Response:
    """Answer 200 if the database can be read, and otherwise 503."""
    try:
        reading().execute(sa.select(outbox.c.id).limit(1)).all()
    except sa.exc.DBAPIError:
        return as_json({"status": "unavailable"}, 503)
    return as_json({"status": "ok"})


@routes.protocol("/metrics", Role.READER, open_if=PUBLIC_METRICS)
def metrics() -> Response:
    text = generate_latest(current_app.extensions["metaxa.metrics"])
    return Response(text, content_type="text/plain; version=0.0.4; charset=utf-8")


@routes.metrics
def bus_figures(tx: Transaction) -> Iterator[Metric]:
    """Yield the numbers of waiting messages, parked messages and live workers."""
    for table, meaning in ((outbox, "Messages in the outbox."), (parked, "Messages parked.")):
        count = tx.scalar(sa.select(sa.func.count()).select_from(table))
        yield gauge(f"{table.name}_messages", meaning, (), {(): count})
    alive: Tally[tuple[str, ...]] = Tally((worker.service,) for worker in live_workers(tx))
    yield gauge("workers", "Workers alive.", ("service",), alive)
