"""The actor matcher's rows in one graph. Writes wait for the end of the transaction."""

import struct
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from itertools import repeat
from typing import Any

import msgspec
import sqlalchemy as sa
from msgspec import Struct

from metaxa_core.schema.actor_matching import (
    actor_census,
    actor_keys,
    actor_mentions,
    actor_strands,
)
from metaxa_core.transaction import Transaction
from metaxa_integrator.evidence.actors.forms import Form
from metaxa_integrator.evidence.actors.mentions import TERM_NUMBERS, TERMS, Member
from metaxa_integrator.matching import Mention

_Row = tuple[Any, ...]
StoredMember = tuple[Mention, int, Sequence[int]]
"""With its strand and its clues."""


class Strand(Struct, array_like=True, gc=False):
    """Mentions of one form that share keys, or all mentions of a form that needs none."""

    form: Form
    whole: bool
    name_keys: Sequence[int]
    links: dict[int, int]
    """The other forms' strands with which it shares keys, each with the strongest's strength."""
    label: int = 0
    size: int = 0
    sample: int = 0
    """One of its mentions, packed, or 0."""


class Store:
    def __init__(self, tx: Transaction, graph_id: int) -> None:
        self._tx = tx
        self._graph_id = graph_id

    def members_of_records(self, record_ids: Collection[int]) -> list[StoredMember]:
        return self._members("record_id", record_ids)

    def members_of_strands(self, strands: Collection[int]) -> list[StoredMember]:
        return self._members("strand", strands)

    def strands(self, ids: Collection[int]) -> dict[int, Strand]:
        decode = msgspec.msgpack.Decoder(Strand).decode
        rows = self._select(actor_strands, "strand packed", "strand", ids)
        return {id: decode(packed) for id, packed in rows}

    def postings(self, keys: Collection[int]) -> list[tuple[int, int]]:
        """Pairs of a key and a strand."""
        return self._select(actor_keys, "match_key strand", "match_key", keys)

    def read_census(self, keys: Collection[int]) -> dict[int, bytes]:
        return dict(self._select(actor_census, "name_key packed", "name_key", keys))

    def write_census(self, rows: Mapping[int, bytes | None]) -> None:
        graph = self._graph_id
        gone = ((graph, key) for key, packed in rows.items() if packed is None)
        self._write(actor_census, gone, ((graph, k, rows[k]) for k in sorted(rows) if rows[k]))

    def write_members(self, gone: Iterable[Mention], placed: Mapping[int, list[Member]]) -> None:
        graph = self._graph_id
        rows = (
            (graph, at[0], TERM_NUMBERS[at[1]], at[2], strand, _packed(clues) if clues else b"")
            for strand in sorted(placed)
            for member in placed[strand]
            for at in [member.mention]
            for clues in [member.clues]
        )
        keys = ((graph, record_id, TERM_NUMBERS[term], place) for record_id, term, place in gone)
        self._write(actor_mentions, keys, rows)

    def write_strands(self, gone: Iterable[int], strands: Mapping[int, Strand]) -> None:
        graph = repeat(self._graph_id)
        encoded = map(msgspec.msgpack.Encoder().encode, strands.values())
        rows = zip(graph, strands, encoded, strict=False)
        self._write(actor_strands, zip(graph, gone, strict=False), rows)

    def write_postings(
        self, gone: Iterable[tuple[int, int]], keys: Iterable[int], strands: Iterable[int]
    ) -> None:
        """A strand's keys come together, and so lie side by side without being sorted."""
        graph = self._graph_id
        rows = zip(repeat(graph), keys, strands)
        self._write(actor_keys, ((graph, key, strand) for key, strand in gone), rows)

    def _members(self, by: str, values: Collection[int]) -> list[StoredMember]:
        rows = self._select(actor_mentions, "record_id term position strand clues", by, values)
        return [
            ((record, TERMS[term], position), strand, _layout(len(clues) // 8).unpack(clues))
            for record, term, position, strand, clues in rows
        ]

    def _select(self, table: sa.Table, columns: str, by: str, values: Collection[int]) -> list[Any]:
        graph_id: sa.ColumnElement[int] = table.c.graph_id
        if not table.c[by].primary_key:
            # Or SQLite would scan all the graph's rows by their key, and pass over the index.
            graph_id = graph_id + 0
        query = sa.select(*table.c[*columns.split()]).where(graph_id == self._graph_id)
        return self._tx.select_in(query, table.c[by], values)

    def _write(self, table: sa.Table, gone: Iterable[_Row], rows: Iterable[_Row]) -> None:
        """The rows are made only when they are due, so that few exist at once."""

        def write() -> None:
            self._tx.delete_rows(table, table.primary_key.c.keys(), list(gone))
            self._tx.upsert_rows(table, table.c.keys(), list(rows))

        self._tx.defer(write)


def _packed(clues: Sequence[int]) -> bytes:
    return _layout(len(clues)).pack(*clues)


@cache
def _layout(count: int) -> struct.Struct:
    return struct.Struct(f"<{count}q")
