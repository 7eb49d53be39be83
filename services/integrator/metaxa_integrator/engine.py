"""Integrates one batch: from changed records to resources and relations."""

import gc
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from metaxa_integrator.batch import GraphBatch
from metaxa_integrator.citations import Citations
from metaxa_integrator.decided import Decided
from metaxa_integrator.holdings import Holdings
from metaxa_integrator.linking import link
from metaxa_integrator.relating import relate
from metaxa_integrator.rules import rules_named
from metaxa_integrator.visible_ids import VisibleIds


class Outcome(NamedTuple):
    """By the names of a graph's counts."""

    appeared: Counter[str]
    disappeared: Counter[str]


def integrate(batch: GraphBatch) -> Outcome:
    """It only reads, and leaves its writes deferred."""
    rules = rules_named(batch.graph.rules)
    decided = Decided(batch)
    link(batch, rules, decided)
    Citations(batch, rules.references).resolve(decided.on_references())
    decided.mark()
    holdings = Holdings(batch)
    holdings.update()
    appeared, disappeared = holdings.counts()
    appeared["relations"], disappeared["relations"] = relate(batch, holdings, decided)
    VisibleIds(batch, holdings, decided.exist).assign()
    holdings.save()
    batch.ledger.save()
    return Outcome(appeared, disappeared)


@contextmanager
def collector_paused() -> Iterator[None]:
    """A batch makes a million small objects and no cycles, so looking for any only costs time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
