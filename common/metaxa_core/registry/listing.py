"""Lists the registry's aggregators, providers, descriptions of sources and schedules."""

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.registry.entries import Aggregator, Details, Placement, Provider, Schedule
from metaxa_core.schema.harvester import sources
from metaxa_core.schema.registry import aggregators, providers, schedules, source_details

_OVERDUE_SECONDS = 120


def list_aggregators(tx: Transaction) -> list[Aggregator]:
    rows = tx.execute(aggregators.select().order_by(aggregators.c.name))
    return [Aggregator(row.name, row.code, row.home_page) for row in rows]


def list_providers(tx: Transaction) -> list[Provider]:
    query = sa.select(providers, aggregators.c.name.label("holder")).outerjoin(
        aggregators, aggregators.c.id == providers.c.aggregator_id
    )
    return [
        Provider(r.name, r.code, r.holder or "", r.country, r.description, r.home_page, r.type)
        for r in tx.execute(query.order_by(providers.c.name))
    ]


def details_of(tx: Transaction) -> dict[int, Details]:
    """Return what the registry says of every source, by source id."""
    query = (
        sa.select(sources.c.id, providers.c.name, source_details)
        .select_from(sources)
        .outerjoin(source_details, source_details.c.source_id == sources.c.id)
        .outerjoin(providers, providers.c.id == source_details.c.provider_id)
    )
    return {
        r.id: Details(*(v or "" for v in (r.name, r.code, r.description, r.language, r.output_set)))
        for r in tx.execute(query)
    }


def placements(tx: Transaction) -> dict[int, Placement]:
    """Return every source's aggregator, provider and output set, by source id."""
    holders = {each.name: each for each in list_aggregators(tx)}
    known = {each.name: each for each in list_providers(tx)}
    placed = {}
    for source_id, details in details_of(tx).items():
        provider = known.get(details.provider)
        aggregator = holders.get(provider.aggregator) if provider else None
        placed[source_id] = Placement(aggregator, provider, details.output_set)
    return placed


def list_schedules(tx: Transaction, source_id: int | None = None) -> list[Schedule]:
    query = sa.select(schedules, sources.c.name).join(
        sources, sources.c.id == schedules.c.source_id
    )
    if source_id is not None:
        query = query.where(schedules.c.source_id == source_id)
    late = tx.now() - _OVERDUE_SECONDS
    return [
        Schedule(
            id=row.id,
            source_id=row.source_id,
            source=row.name,
            rule=row.rule,
            full=row.is_full,
            due_at=row.due_at or None,
            started_at=row.started_at or None,
            overdue=0 < row.due_at < late,
        )
        for row in tx.execute(query.order_by(sources.c.name, schedules.c.id))
    ]
