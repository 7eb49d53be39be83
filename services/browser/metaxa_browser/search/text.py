"""Finding words in the search index, by the cheapest of its ways.

FULLTEXT gathers all hits of a word before it gives the first, and so does FTS5 for a prefix. So
words that the sample shows to be common are not looked up, but tested on the stored text.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_browser.search.sample import Word, sample_of
from metaxa_core.graph.graphs import Graph
from metaxa_core.graph.search import MOST_WORDS
from metaxa_core.graph.words import shelf, stored_text, wanted_words
from metaxa_core.schema.integrator import id_range, resources, search_index
from metaxa_core.transaction import Transaction

# Costs are in microseconds, as measured on SQLite and MariaDB.
_SCANNED = 0.6
"""Testing the next row of the index."""
_FETCHED = 2.5
"""Testing a row that a look-up has given."""
_PROBED = 4.5
"""Testing a row that an order's index has given."""
_GATHERED_ON_SQLITE = (0.17, 0.25)
_GATHERED_ON_MYSQL = (1.4, 2.5)
"""Each hit of a word that is looked up; and of a prefix that stands for many words."""
_MANY_WORDS = 20
_BEYOND_CHANCE = 4
"""Fewer rows of the sample may be all that there are, and a scan for more would read everything."""

_OWN = search_index.alias("own_words")
_IS_OWN = _OWN.c.rowid == resources.c.id


class _Way(NamedTuple):
    cost: float
    looked_up: list[Word]
    """With none, the index is read row by row."""


class Index:
    """A graph's part of the search index."""

    def __init__(self, tx: Transaction, graph: Graph) -> None:
        self.tx, self.graph, self.sample = tx, graph, sample_of(tx, graph)

    def words(self, type_: str, text: str) -> "Words":
        return Words(self, shelf(self.graph.id, type_), text)


class Words:
    """The words of a query, all of which a resource must have."""

    def __init__(self, index: Index, mark: str, text: str) -> None:
        self._index, self._sample, self._shelf = index, index.sample, mark
        self._words = [
            (stored_text(mark, word, index.tx.is_sqlite), is_prefix)
            for word, is_prefix in wanted_words(text)[:MOST_WORDS]
        ]

    def __bool__(self) -> bool:
        return bool(self._words)

    @cached_property
    def sampled(self) -> list[int]:
        """The rows of the sample that have them."""
        return sorted(set(self._shelved).intersection(*self._having.values()))

    def look_up(self, enough: float = math.inf) -> list[sa.ColumnElement[bool]]:
        """Conditions on `search_index`, for a query that stops when it has `enough` hits."""
        index, stored = self._index, search_index.c.words
        rare = self._cheapest(enough).looked_up
        tests = _tests(stored, [word for word in self._words if word not in rare])
        if not rare:
            return [search_index.c.rowid.between(*id_range(index.graph.id)), *tests]
        if index.tx.is_sqlite:
            text = " ".join(f'"{word}"{"*" * prefix}' for word, prefix in rare)
            return [sa.literal_column(search_index.name).match(text), *tests]
        return [stored.match(" ".join(f"+{word}{'*' * prefix}" for word, prefix in rare)), *tests]

    def probe(self) -> sa.ColumnElement[bool]:
        """A condition on `resources`, which costs one look-up for each row that is tested."""
        if not self._words:
            return sa.false()
        verdict = sa.case((sa.and_(*_tests(_OWN.c.words, self._words)), 1), else_=0)
        query = sa.select(verdict).where(_IS_OWN).correlate(resources)
        return sa.func.coalesce(query.scalar_subquery(), 0) == 1

    def finding_cost(self, wanted: int, passing: float) -> float:
        """Of so many hits, if only a share of those with the words passes the filters."""
        if self._sample is None or not self._words:
            return 0
        read = min(wanted / passing, len(self.sampled) * self._sample.weight)
        return self._cheapest(read).cost + _PROBED * read * (1 - passing)

    def probes_for(self, wanted: int) -> float:
        """How many resources of the type it should take to meet so many hits."""
        if self._sample is None or not self._words:
            return wanted
        return wanted * len(self._shelved) / len(self.sampled) if self.sampled else math.inf

    def walking_cost(self, wanted: int) -> float:
        return _PROBED * self.probes_for(wanted)

    def are_worth_walking(self, wanted: int) -> bool:
        """Whether probing along an order gives a page sooner than sorting all hits does."""
        if self._sample is None or not self._words:
            return True
        sorting = _PROBED * len(self.sampled) * self._sample.weight
        return self.walking_cost(wanted) < self._cheapest().cost + sorting

    @property
    def _shelved(self) -> Sequence[int]:
        return self._sample.shelves.get(self._shelf, ()) if self._sample else ()

    @cached_property
    def _having(self) -> dict[Word, set[int]]:
        return {word: self._sample.having(word) for word in self._words} if self._sample else {}

    def _cheapest(self, enough: float = math.inf) -> _Way:
        """What the hits themselves cost is the same for each way, and is left out."""
        return min(self._ways(enough), default=_Way(0, self._words))

    def _ways(self, enough: float) -> Iterator[_Way]:
        """Looking up none of the words, the rarest, the two rarest, and so on."""
        sample, having, hits = self._sample, self._having, len(self.sampled)
        if sample is None or not self._words:
            return
        part = min(1, enough / (hits * sample.weight)) if hits >= _BEYOND_CHANCE else 1
        if part < 1:
            yield _Way(_SCANNED * part * sample.span, [])
        rates = _GATHERED_ON_SQLITE if self._index.tx.is_sqlite else _GATHERED_ON_MYSQL
        ranked = sorted(having, key=lambda word: (len(having[word]), -len(word[0])))
        gathering, given = 0.0, having[ranked[0]]
        for number, word in enumerate(ranked, 1):
            gathering += len(having[word]) * rates[len(sample.meant_by(word)) > _MANY_WORDS]
            given = given & having[word]
            in_vain = _FETCHED * part * (len(given) - hits)
            yield _Way(sample.weight * (gathering + in_vain), ranked[:number])


def _piece(word: Word) -> str:
    return f" {word[0]}" if word[1] else f" {word[0]} "


def _tests(stored: sa.ColumnElement[str], words: Sequence[Word]) -> list[sa.ColumnElement[bool]]:
    """As bytes, which MySQL searches faster than text."""
    if not words:
        return []
    padded = sa.cast(sa.literal(" ") + stored + " ", sa.LargeBinary)
    pieces = (sa.cast(sa.literal(_piece(word)), sa.LargeBinary) for word in words)
    return [sa.func.instr(padded, piece) > 0 for piece in pieces]
