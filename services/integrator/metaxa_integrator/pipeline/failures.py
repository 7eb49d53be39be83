"""Finds the record that makes a batch fail, and sets it aside so that its graph can go on.

After a failure the graph notes how many of its next records are suspects. Each step then takes
half of them: if that succeeds, the cause is in the other half, and if not, in this one. When one
record fails alone, it is taken out of the graph and listed with its error.
"""

import logging
from collections.abc import Collection

import sqlalchemy as sa

from metaxa_core.bus.dispatch import describe
from metaxa_core.db import engines
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import BusyError, UnavailableError
from metaxa_core.schema.harvester import records
from metaxa_graph.status.set_aside import count_set_aside
from metaxa_graph.tables import set_aside_records
from metaxa_integrator.batch.constraints import queue_records

log = logging.getLogger(__name__)


def may_be_a_records_fault(error: Exception) -> bool:
    """Tell an error that a record can cause from one of the database or the machine."""
    if isinstance(error, BusyError | UnavailableError | OSError):
        return False
    return not (engines.is_outage(error) or engines.is_conflict(error))


def set_aside(
    tx: Transaction, graph_id: int, record_id: int, source_id: int, error: Exception
) -> None:
    """List a record that the graph goes without, with the error that it caused."""
    query = sa.select(records.c.identifier).filter_by(id=record_id)
    identifier = tx.scalar(query) or str(record_id)
    log.info("The record %s is set aside: %s", identifier, describe(error), exc_info=error)
    row = (graph_id, record_id, source_id, identifier, describe(error))
    tx.upsert_rows(set_aside_records, set_aside_records.c.keys(), [row])


def forget_set_aside(tx: Transaction, graph_id: int, record_ids: Collection[int]) -> None:
    """Take records off the list, as the graph has now taken them in or they are deleted."""
    if count_set_aside(tx, graph_id):
        ours = set_aside_records.delete().filter_by(graph_id=graph_id)
        tx.execute_in(ours, set_aside_records.c.record_id, record_ids)


def retry_set_aside(tx: Transaction, graph_id: int, source_id: int | None = None) -> None:
    """Queue the set-aside records of a graph, or of one source, as the rules may be mended."""
    query = sa.select(set_aside_records.c.record_id).filter_by(graph_id=graph_id)
    if source_id is not None:
        query = query.filter_by(source_id=source_id)
    queue_records(tx, graph_id, tx.execute(query).scalars().all())
