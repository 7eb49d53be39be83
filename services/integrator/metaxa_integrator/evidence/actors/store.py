"""The actor matcher's rows in one graph. Writes wait for the end of the transaction."""

import struct
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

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
from metaxa_integrator.evidence.actors.forms import Form, digest
from metaxa_integrator.evidence.actors.mentions import at_place, record_and_place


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
    """One of its mentions, or 0."""


class Member(NamedTuple):
    mention: int
    strand: int
    clues: Sequence[int]


class Store:
    def __init__(self, tx: Transaction, graph_id: int) -> None:
        self._tx = tx
        self._graph_id = graph_id

    def members_of_records(self, record_ids: Collection[int]) -> list[Member]:
        return self._members("record_id", record_ids)

    def members_of_strands(self, strands: Collection[int]) -> list[Member]:
        return self._members("strand", strands)

    def strands(self, ids: Collection[int]) -> dict[int, Strand]:
        return self._strands("strand", ids)

    def strands_named(self, forms: Iterable[Form]) -> dict[int, Strand]:
        return self._strands("name_key", {digest(str(form)) for form in forms})

    def postings(self, keys: Collection[int]) -> Sequence[Sequence[int]]:
        """Pairs of a key and a strand."""
        return self._select(actor_keys, ("match_key", "strand"), "match_key", keys)

    def read_census(self, keys: Collection[int]) -> dict[int, bytes]:
        return dict(self._select(actor_census, ("name_key", "packed"), "name_key", keys))

    def write_census(self, rows: Mapping[int, bytes | None]) -> None:
        gone = [(key,) for key, packed in rows.items() if packed is None]
        self._write(actor_census, gone, [row for row in rows.items() if row[1] is not None])

    def write_members(self, gone: Iterable[int], members: Iterable[Member]) -> None:
        rows = [
            (*record_and_place(mention), strand, struct.pack(f"<{len(clues)}q", *clues))
            for mention, strand, clues in members
        ]
        self._write(actor_mentions, map(record_and_place, gone), rows)

    def write_strands(self, gone: Iterable[int], strands: Mapping[int, Strand]) -> None:
        encode = msgspec.msgpack.Encoder().encode
        rows = [(id, digest(str(strand.form)), encode(strand)) for id, strand in strands.items()]
        self._write(actor_strands, [(id,) for id in gone], rows, ["packed"])

    def write_postings(self, gone: Iterable[tuple[int, int]], new: list[tuple[int, int]]) -> None:
        self._write(actor_keys, gone, new)

    def _members(self, by: str, values: Collection[int]) -> list[Member]:
        rows = self._select(actor_mentions, ("record_id", "place", "strand", "clues"), by, values)
        return [
            Member(at_place(record, place), strand, struct.unpack(f"<{len(clues) // 8}q", clues))
            for record, place, strand, clues in rows
        ]

    def _strands(self, by: str, values: Collection[int]) -> dict[int, Strand]:
        decode = msgspec.msgpack.Decoder(Strand).decode
        rows = self._select(actor_strands, ("strand", "packed"), by, values)
        return {id: decode(packed) for id, packed in rows}

    def _select(
        self, table: sa.Table, columns: Sequence[str], by: str, values: Collection[int]
    ) -> list[Any]:
        query = sa.select(*table.c[*columns]).where(table.c.graph_id == self._graph_id)
        return self._tx.select_in(query, table.c[by], sorted(values))

    def _write(
        self,
        table: sa.Table,
        gone: Iterable[tuple[Any, ...]],
        rows: Iterable[tuple[Any, ...]],
        update: Sequence[str] | None = None,
    ) -> None:
        graph = (self._graph_id,)
        deleted, written = [graph + key for key in gone], [graph + row for row in sorted(rows)]
        self._tx.defer(partial(self._tx.delete_rows, table, table.primary_key.c.keys(), deleted))
        self._tx.defer(partial(self._tx.upsert_rows, table, table.c.keys(), written, update))
