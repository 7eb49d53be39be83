"""Stores the names of channels, each with its channel's label and the count of its votes."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_integrator.matching.channels.scoring import ChannelProfile, read_name, sum_up
from metaxa_integrator.matching.channels.votes import Kind, Vote
from metaxa_integrator.matching.clustering.judge import member_of
from metaxa_integrator.tables.clustering import channel_names, channel_votes

_NAME_COLUMNS = ("graph_id", "member", "text", "label", "uses", "packed")
_VOTE_COLUMNS = ("graph_id", "record_id", "packed")
_decode_tally = msgspec.msgpack.Decoder(dict[tuple[Kind, str], int]).decode
_decode_votes = msgspec.msgpack.Decoder(list[Vote]).decode


@dataclass
class StoredName:
    """A channel's name as stored. Its label is the row number of its channel."""

    text: str
    label: int = 0
    uses: int = 0
    """Its mentions, and the name lists that give it as another name. With none it is gone."""
    tally: dict[tuple[Kind, str], int] = field(default_factory=dict)

    @cached_property
    def channel(self) -> ChannelProfile:
        channel = read_name(self.text)
        return sum_up(channel, self.uses, self.tally) if self.tally else channel


class NameStore:
    """The names that one batch reads and changes."""

    def __init__(self, tx: Transaction, graph_id: int) -> None:
        self._tx, self._graph_id = tx, graph_id
        self._dirty: set[int] = set()
        self.names: dict[int, StoredName] = {}

    def fetch(self, members: Collection[int]) -> set[int]:
        """Load the names, and return those that are in use."""
        query = sa.select(*(channel_names.c[name] for name in _NAME_COLUMNS[1:]))
        query = query.where(channel_names.c.graph_id == self._graph_id)
        missing = [member for member in members if member not in self.names]
        for member, text, label, uses, packed in self._tx.select_in(
            query, channel_names.c.member, missing
        ):
            self.names[member] = StoredName(text, label, uses, _decode_tally(packed))
        return {member for member in members if member in self.names and self.names[member].uses}

    def replace_votes(self, votes: Mapping[int, list[Vote]], old: Collection[int]) -> Counter[Vote]:
        """Store the votes in place of those of the `old` records, and return the change."""
        tx, graph_id, columns = self._tx, self._graph_id, channel_votes.c
        query = sa.select(columns.record_id, columns.packed).where(columns.graph_id == graph_id)
        stored = tx.select_in(query, columns.record_id, old)
        change = Counter(vote for each in votes.values() for vote in each)
        change.subtract(vote for _, packed in stored for vote in _decode_votes(packed))
        rows = [
            (graph_id, key, msgspec.msgpack.encode(each)) for key, each in votes.items() if each
        ]
        tx.defer(
            lambda: tx.delete_rows(
                channel_votes, _VOTE_COLUMNS[:2], [(graph_id, row[0]) for row in stored]
            )
        )
        tx.defer(lambda: tx.insert_rows(channel_votes, _VOTE_COLUMNS, rows))
        return change

    def count(self, uses: Counter[str], votes: Counter[Vote]) -> tuple[set[int], set[int]]:
        """Apply changes in uses and votes.

        Return the names that are new or changed, and the old names that are changed or gone.
        """
        voted_on: dict[str, Counter[tuple[Kind, str]]] = defaultdict(Counter)
        for (text, kind, other), number in votes.items():
            voted_on[text][kind, other] = number
            uses[text] += number if kind == "alias" else 0
        members = {text: member_of(text) for text in uses}
        self.fetch(members.values())
        changed, old = set(), set()
        for text, member in members.items():
            before = self.names.get(member) or StoredName(text)
            tally = (
                dict(voted_on[text] + Counter(before.tally)) if text in voted_on else before.tally
            )
            total = before.uses + uses[text]
            after = StoredName(text, before.label if total else 0, total, tally)
            self.names[member] = after
            self._dirty.add(member)
            voted = before.tally or after.tally
            if bool(before.uses) != bool(after.uses) or (voted and before.channel != after.channel):
                changed.update([member] if after.uses else [])
                old.update([member] if before.uses else [])
        return changed, old

    def relabel(self, labels: Mapping[int, int]) -> dict[tuple[int, str], int]:
        """Set the labels, and return the new one for each old label and name that moved."""
        moved = {}
        for member, label in labels.items():
            name = self.names[member]
            if name.label != label:
                if name.label:
                    moved[name.label, name.text] = label
                name.label = label
                self._dirty.add(member)
        return moved

    def write(self) -> None:
        gone, rows = [], []
        for member in self._dirty:
            name = self.names[member]
            if name.uses or name.tally:
                packed = msgspec.msgpack.encode(name.tally)
                rows.append((self._graph_id, member, name.text, name.label, name.uses, packed))
            else:
                gone.append((self._graph_id, member))
        self._tx.delete_rows(channel_names, _NAME_COLUMNS[:2], gone)
        self._tx.upsert_rows(channel_names, _NAME_COLUMNS, rows, _NAME_COLUMNS[3:])
