"""Writes and reads the whole registry as one JSON file, with no records and no credentials."""

from collections import defaultdict
from typing import Literal

import msgspec
import sqlalchemy as sa
from msgspec import Struct

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError
from metaxa_core.registry import listing
from metaxa_core.registry.entries import Aggregator, Details, Provider
from metaxa_core.schema.graphs import graph_sources, graphs
from metaxa_core.sources.listing import list_sources, tidy_name
from metaxa_core.sources.specs import SourceOptions

MAX_BYTES = 7_000_000


class Timing(Struct, frozen=True, forbid_unknown_fields=True):
    """A schedule, as the registry file lists it."""

    rule: str
    full: bool = False


class ListedSource(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """A source, as the registry file lists it."""

    name: str
    location: str
    protocol: str = ""
    options: SourceOptions = SourceOptions()
    details: Details = Details()
    schedules: list[Timing] = []
    graphs: list[str] | None = None
    """The graphs that are to hold it. If this is left out, `main` does."""


class Registry(Struct, frozen=True, forbid_unknown_fields=True):
    """The content of a registry file."""

    version: Literal[1]
    aggregators: list[Aggregator] = []
    providers: list[Provider] = []
    sources: list[ListedSource] = []


def registry_of(tx: Transaction) -> Registry:
    """Return the installation's registry, without the schedules that will not be due again."""
    details = listing.details_of(tx)
    timings, holders = defaultdict(list), defaultdict(list)
    for each in listing.list_schedules(tx):
        if each.due_at:
            timings[each.source_id].append(Timing(each.rule, each.full))
    query = sa.select(graph_sources.c.source_id, graphs.c.name)
    query = query.join(graphs, graphs.c.id == graph_sources.c.graph_id)
    for source_id, graph in tx.execute(query.where(graph_sources.c.wanted, ~graphs.c.removed)):
        holders[source_id].append(graph)
    listed = [
        ListedSource(
            name=each.name,
            location=each.location,
            protocol=each.protocol,
            options=each.options,
            details=details.get(each.id, Details()),
            schedules=timings[each.id],
            graphs=sorted(holders[each.id]),
        )
        for each in list_sources(tx)
    ]
    return Registry(1, listing.list_aggregators(tx), listing.list_providers(tx), listed)


def entries_replaced_by(tx: Transaction, imported: Registry) -> list[str]:
    """Name the existing entries that importing a registry would change."""
    present = registry_of(tx)
    replaced = []
    for kind in ("aggregator", "provider", "source"):
        known = {entry.name: _comparable(entry) for entry in getattr(present, f"{kind}s")}
        for entry in getattr(imported, f"{kind}s"):
            name = tidy_name(entry.name)
            if name in known and known[name] != _comparable(entry):
                replaced.append(f"the {kind} {name!r}")
    return replaced


def _comparable(entry: Aggregator | Provider | ListedSource) -> Struct:
    """Return an entry without the fields that an import does not overwrite.

    An import takes no source out of a graph, and a protocol that is left out stays.
    """
    if isinstance(entry, ListedSource):
        return msgspec.structs.replace(entry, graphs=None, protocol="")
    return entry


def registry_file(tx: Transaction) -> bytes:
    """Return the installation's registry as indented JSON."""
    return msgspec.json.format(msgspec.json.encode(registry_of(tx))) + b"\n"


def read_registry(data: bytes) -> Registry:
    """Parse a registry file, or raise a MetaxaError that says what is wrong with it."""
    from metaxa_formats.input.decoding import decode

    if len(data) > MAX_BYTES:
        raise MetaxaError(f"A registry file may have {MAX_BYTES:,} bytes. Import it in parts.")
    try:
        return msgspec.json.decode(decode(data), type=Registry)
    except (msgspec.MsgspecError, RecursionError) as error:
        raise MetaxaError(
            f"This is not a registry file as `metaxa registry export` writes it: {error}"
        ) from error
