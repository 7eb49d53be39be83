"""Creates, edits and deletes aggregators and providers, and describes sources."""

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError, NotFoundError
from metaxa_core.registry.entries import Aggregator, Details, Provider
from metaxa_core.schema.registry import aggregators, providers, source_details
from metaxa_core.sources.listing import tidy_name
from metaxa_harvester.registry import checking
from metaxa_harvester.runs.lifecycle import locked_source
from metaxa_harvester.sources.checking import checked_name


def save_aggregator(tx: Transaction, given: Aggregator, was: str = "") -> None:
    """Create an aggregator, or edit the one whose present name is `was`."""
    home_page = checking.home_page(given.home_page)
    _save(tx, aggregators, was, given.name, given.code, home_page=home_page)


def save_provider(tx: Transaction, given: Provider, was: str = "") -> None:
    """Create a provider, or edit the one whose present name is `was`."""
    _save(
        tx,
        providers,
        was,
        given.name,
        given.code,
        aggregator_id=_id_of(tx, aggregators, given.aggregator) if given.aggregator else 0,
        country=checking.country(given.country),
        description=checking.description(given.description),
        home_page=checking.home_page(given.home_page),
        type=checking.provider_type(given.type),
    )


def delete_aggregator(tx: Transaction, name: str) -> None:
    gone = _id_of(tx, aggregators, name)
    tx.execute(aggregators.delete().filter_by(id=gone))
    tx.execute(providers.update().filter_by(aggregator_id=gone).values(aggregator_id=0))


def delete_provider(tx: Transaction, name: str) -> None:
    gone = _id_of(tx, providers, name)
    tx.execute(providers.delete().filter_by(id=gone))
    tx.execute(source_details.update().filter_by(provider_id=gone).values(provider_id=0))


def describe_source(tx: Transaction, source_id: int, given: Details) -> None:
    """Replace what the registry says of a source."""
    row = {
        "source_id": locked_source(tx, source_id).id,
        "provider_id": _id_of(tx, providers, given.provider) if given.provider else 0,
        "code": checking.code(given.code),
        "description": checking.description(given.description),
        "language": checking.language(given.language),
        "output_set": checking.code(given.output_set, "An output set"),
    }
    tx.upsert_rows(source_details, list(row), [tuple(row.values())])


def _save(
    tx: Transaction, table: sa.Table, was: str, name: str, code: str, **values: object
) -> None:
    kind = _kind(table)
    unique = {"name": checked_name(name, kind), "code": checking.code(code)}
    row_id = _id_of(tx, table, was) if was else 0
    for column, value in unique.items():
        taken = sa.select(table.c.name).where(table.c[column] == value, table.c.id != row_id)
        if value and (other := tx.scalar(taken)):
            raise MetaxaError(
                f"The {kind} {other!r} has that {column}. Edit it, or choose another."
            )
    statement = table.update().filter_by(id=row_id) if was else table.insert()
    tx.execute(statement, unique | values)


def _id_of(tx: Transaction, table: sa.Table, name: str) -> int:
    found: int | None = tx.scalar(sa.select(table.c.id).filter_by(name=tidy_name(name)))
    if found is None:
        raise NotFoundError(
            f"There is no {_kind(table)} {name!r}. `metaxa {table.name}` lists them."
        )
    return found


def _kind(table: sa.Table) -> str:
    return table.name.removesuffix("s")
