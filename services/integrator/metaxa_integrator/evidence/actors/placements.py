"""Which strand each mention is in, for the records that a batch touches.

A record has one row for all its mentions, and a strand lists its records. A record that has left
may stay on an old page of that list, so the record's own row decides.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain

from metaxa_integrator.evidence.actors.mentions import TERM_BITS, TERM_NUMBERS, Member, mention_at
from metaxa_integrator.evidence.actors.store import Places, Store, Strand
from metaxa_integrator.matching import Mention

PAGE = 64
"""With so many records, a strand's list leaves its row, which every new mention rewrites."""

Placement = tuple[Mention, int, Sequence[int]]
"""With its strand and its clues."""


class Placements:
    def __init__(self, store: Store) -> None:
        self.taken: set[Mention] = set()
        self._store = store
        self._stored: dict[int, Places] = {}
        self._lost: dict[int, list[int]] = defaultdict(list)
        """By strand, the records of the mentions that were taken out."""
        self._unlisted: list[int] = []
        """The strands whose pages are to go."""

    def of_records(self, record_ids: Collection[int]) -> list[Placement]:
        return [
            (mention_at(record_id, place), entry[0], entry[1:])
            for record_id, places in self._read(record_ids)
            for place, entry in places.items()
        ]

    def of_strands(self, strands: Mapping[int, Strand], *, to_move: bool) -> list[Placement]:
        """The records' rows are kept only if the mentions are to move, as they may be many."""
        pages = self._store.pages([id for id, strand in strands.items() if strand.pages])
        record_ids = set(chain(*pages, *(strand.records for strand in strands.values())))
        read = self._read if to_move else self._store.places
        return [
            (mention_at(record_id, place), entry[0], entry[1:])
            for record_id, places in read(record_ids)
            for place, entry in places.items()
            if entry[0] in strands
        ]

    def take(self, member: Member) -> None:
        self.taken.add(member.mention)
        self._lost[member.strand].append(member.mention[0])

    def forget(self, id: int, strand: Strand) -> None:
        self._lost.pop(id, None)
        if strand.pages:
            self._unlisted.append(id)

    def save(self, placed: Mapping[int, list[Member]], strands: Mapping[int, Strand]) -> None:
        """It amends the strands' lists, so they are saved afterwards."""
        stored = self._stored
        rows = defaultdict(dict, {record_id: row.copy() for record_id, row in stored.items()})
        for record_id, term, position in self.taken:
            del rows[record_id][position << TERM_BITS | TERM_NUMBERS[term]]
        pages = []
        for id, members in placed.items():
            strand, gained = strands[id], []
            for member in members:
                record_id, term, position = member.mention
                rows[record_id][position << TERM_BITS | TERM_NUMBERS[term]] = (id, *member.clues)
                gained.append(record_id)
            strand.records += gained
            if id in self._lost:
                strand.records = _without(strand.records, self._lost.pop(id))
            if len(strand.records) >= PAGE:
                pages.append((id, strand.pages, strand.records))
                strand.pages, strand.records = strand.pages + 1, []
        for id, lost in self._lost.items():
            strands[id].records = _without(strands[id].records, lost)
        self._store.write_pages(self._unlisted, pages)
        self._store.write_places({id: row for id, row in rows.items() if row != stored.get(id)})

    def _read(self, record_ids: Collection[int]) -> Iterable[tuple[int, Places]]:
        stored = self._stored
        stored.update(self._store.places(set(record_ids).difference(stored)))
        return ((id, stored[id]) for id in sorted(record_ids) if id in stored)


def _without(records: list[int], lost: list[int]) -> list[int]:
    """A record is listed once for each of its mentions in the strand."""
    return list((Counter(records) - Counter(lost)).elements())
