"""Integrates one batch: from changed records to resources and relations."""

import gc
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import NamedTuple

from metaxa_integrator.assembly.citations import Citations
from metaxa_integrator.assembly.relations import relate
from metaxa_integrator.assembly.resources import TouchedResources
from metaxa_integrator.assembly.visible_ids import VisibleIds
from metaxa_integrator.batch.constraints import BatchDecisions
from metaxa_integrator.batch.graph_batch import GraphBatch
from metaxa_integrator.matching.contract import Rules
from metaxa_integrator.pipeline.run_matchers import link

_MANY_SURVIVORS = 20_000
_BATCHES_BETWEEN_COLLECTIONS = 10
_large_batches = count(1)


class CountChanges(NamedTuple):
    """How many resources and relations came and went, by the names of a graph's counts."""

    appeared: Counter[str]
    disappeared: Counter[str]


def integrate(batch: GraphBatch, rules: Rules) -> CountChanges:
    """Match a batch and update the graph. The writes are deferred, for the caller to flush."""
    decided = BatchDecisions(batch)
    link(batch, rules, decided)
    Citations(batch, rules.references).resolve(decided.on_references())
    decided.mark()
    batch.ledger.save()
    batch.write_behind()
    holdings = TouchedResources(batch)
    holdings.update()
    appeared, disappeared = holdings.counts()
    appeared["relations"], disappeared["relations"] = relate(batch, holdings, decided)
    batch.write_behind()
    VisibleIds(batch, holdings, decided.exist).assign()
    holdings.save()
    batch.write_behind()
    return CountChanges(appeared, disappeared)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the garbage collector: a batch makes a million small objects and no cycles."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if gc.get_count()[0] > _MANY_SURVIVORS:
            _spare_survivors()
        if was_on:
            gc.enable()


def _spare_survivors() -> None:
    """Move what outlives a batch to the oldest generation, so that no collection walks it.

    So it goes to the oldest one unseen. The few cycles among it, SQLAlchemy's, can wait.
    """
    gc.freeze()
    gc.unfreeze()
    if next(_large_batches) % _BATCHES_BETWEEN_COLLECTIONS == 0:
        gc.collect()
