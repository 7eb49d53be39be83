"""Stores a curator's decision, and waits briefly for the integrator to apply it."""

import time
from collections.abc import Callable
from urllib.parse import parse_qsl, urlencode, urlsplit

import msgspec
from flask import redirect
from werkzeug.wrappers import Response

from metaxa_core.settings.browsing import DECISION_WAIT_SECONDS
from metaxa_graph.graphs import Graph
from metaxa_graph.status.progress import is_applied
from metaxa_web import database, visitor

_POLL_SECONDS = 0.02


class Outcome(msgspec.Struct):
    """A stored decision. If it is not `applied` yet, the integrator will apply it later."""

    decision: int
    applied: bool


def decide(graph: Graph, make: Callable[..., int], *arguments: object) -> Outcome:
    """Make a decision as the visitor. `make` is a function of `metaxa_graph.curation.curate`."""
    curator = visitor().name
    return awaited(graph, database().run(lambda tx: make(tx, graph, *arguments, curator=curator)))


def awaited(graph: Graph, decision_id: int) -> Outcome:
    """Wait until a decision is applied or the time allowed is over, and tell which happened."""
    deadline = time.monotonic() + database().settings[DECISION_WAIT_SECONDS]
    while not database().run(lambda tx: is_applied(tx, graph, decision_id)):
        if time.monotonic() >= deadline:
            return Outcome(decision_id, applied=False)
        time.sleep(_POLL_SECONDS)
    return Outcome(decision_id, applied=True)


def show(outcome: Outcome, url: str) -> Response:
    """Redirect to a page, which then announces the decision and offers to undo it."""
    parts = urlsplit(url)
    query = [pair for pair in parse_qsl(parts.query) if pair[0] not in ("decision", "pending")]
    query.append(("decision", str(outcome.decision)))
    if not outcome.applied:
        query.append(("pending", "true"))
    return redirect(parts._replace(query=urlencode(query)).geturl(), 303)
