"""Imports a registry file. Entries are matched by name; those that it lacks are left alone."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec import Struct

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError
from metaxa_core.messages.pipeline import SourceAdded
from metaxa_core.registry import listing
from metaxa_core.registry.file import ListedSource, read_registry
from metaxa_core.schema.registry import schedules
from metaxa_core.sources.listing import tidy_name
from metaxa_core.sources.specs import SourceSpec
from metaxa_graph.graphs import MAIN
from metaxa_harvester.registry import editing, scheduling
from metaxa_harvester.sources.checking import checked_name
from metaxa_harvester.sources.registering import register


class Imported(Struct):
    """How many entries were imported, and why any sources were skipped."""

    aggregators: int
    providers: int
    sources: int = 0
    skipped: list[str] = []


def import_registry(tx: Transaction, data: bytes, trusted: bool) -> Imported:
    """Add or change the entries that a registry file lists.

    A source whose location cannot be used here is skipped. Any other fault refuses the file.
    """
    registry = read_registry(data)
    known = {each.name: each.name for each in listing.list_aggregators(tx)}
    for aggregator in registry.aggregators:
        with _at(f"aggregator {aggregator.name!r}"):
            editing.save_aggregator(tx, aggregator, known.get(tidy_name(aggregator.name), ""))
    known = {each.name: each.name for each in listing.list_providers(tx)}
    for provider in registry.providers:
        with _at(f"provider {provider.name!r}"):
            editing.save_provider(tx, provider, known.get(tidy_name(provider.name), ""))
    imported = Imported(len(registry.aggregators), len(registry.providers))
    for source in registry.sources:
        spec = SourceSpec(
            location=source.location,
            name=source.name,
            protocol=source.protocol,
            options=source.options,
            graph=None,
            replace=True,
        )
        try:
            source_id = register(tx, spec, trusted).source_id
        except MetaxaError as error:
            imported.skipped.append(f"{source.name}: {error}")
            continue
        with _at(f"source {source.name!r}"):
            _describe(tx, source_id, source)
        imported.sources += 1
    return imported


def _describe(tx: Transaction, source_id: int, source: ListedSource) -> None:
    editing.describe_source(tx, source_id, source.details)
    kept = [
        scheduling.add_schedule(tx, source_id, each.rule, each.full) for each in source.schedules
    ]
    tx.execute(schedules.delete().filter_by(source_id=source_id).where(schedules.c.id.not_in(kept)))
    for graph in [MAIN] if source.graphs is None else source.graphs:
        tx.emit(SourceAdded(source_id=source_id, graph=checked_name(graph, "graph")))


@contextmanager
def _at(entry: str) -> Iterator[None]:
    try:
        yield
    except MetaxaError as error:
        raise MetaxaError(f"Nothing was imported, because of the {entry}. {error}") from error
