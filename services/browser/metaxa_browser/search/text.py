"""Finding words in the search index, by the cheapest of its ways.

MySQL's FULLTEXT makes its whole list of hits before it gives the first. So a sample of the index
tells which words are common there, and those are tested on the stored text instead.
"""

from collections.abc import Sequence
from functools import cached_property

import sqlalchemy as sa

from metaxa_core.graph.graphs import Graph
from metaxa_core.graph.search import MOST_WORDS
from metaxa_core.graph.words import shelf, stored_word, wanted_words
from metaxa_core.schema.integrator import graphs, id_range, resources, search_index
from metaxa_core.transaction import Transaction

Word = tuple[str, bool]
"""As it is stored, and whether it may be the beginning of a longer one."""

_SAMPLED = 400
SMALL_INDEX = 10_000
"""With no more rows than these, no word is common enough to matter."""
# Costs are in units of reading and testing one row of the index.
_HIT_COST = 1.5
_SHORT = 2
_SHORT_HIT_COST = 3.5
"""A short prefix stands for many words, whose lists are merged."""
_BUDGET = 12_000
_LOOKED_UP = 3


class Index:
    """A graph's part of the search index."""

    def __init__(self, tx: Transaction, graph: Graph) -> None:
        self.tx, self.graph = tx, graph

    def words(self, type_: str, text: str) -> "Words":
        return Words(self, shelf(self.graph.id, type_), text)

    def share(self, words: Sequence[Word]) -> float:
        """About which part of the rows has all of these."""
        rows = self._sample
        for piece in map(_piece, words):
            rows = [row for row in rows if piece in row]
        return len(rows) / _SAMPLED

    @cached_property
    def span(self) -> int:
        """How many rows the graph has given out."""
        return int(self.tx.scalar(sa.select(graphs.c.labels).filter_by(id=self.graph.id)) or 0)

    @cached_property
    def _sample(self) -> list[str]:
        first, _ = id_range(self.graph.id)
        rows = {first + self.span * step // _SAMPLED for step in range(_SAMPLED)}
        found = self.tx.select_in(sa.select(search_index.c.words), search_index.c.rowid, rows)
        return [f" {words} " for (words,) in found]


class Words:
    """The words of a query, all of which a resource must have."""

    def __init__(self, index: Index, mark: str, text: str) -> None:
        self._index, self._shelf = index, mark
        self._words = [
            (stored_word(mark, word, index.tx.is_sqlite), is_prefix)
            for word, is_prefix in wanted_words(text)[:MOST_WORDS]
        ]

    def __bool__(self) -> bool:
        return bool(self._words)

    def look_up(self, enough: int | None = None) -> list[sa.ColumnElement[bool]]:
        """Conditions on `search_index`, for a query that stops when it has `enough` hits."""
        index, stored = self._index, search_index.c.words
        ours = search_index.c.rowid.between(*id_range(index.graph.id))
        if index.tx.is_sqlite:
            text = " ".join(f'"{word}"{"*" * prefix}' for word, prefix in self._words)
            return [sa.literal_column(search_index.name).match(text)]
        rare = self._worth_looking_up(enough)
        tests = _tests(stored, [word for word in self._words if word not in rare])
        text = " ".join(f"+{word}{'*' * prefix}" for word, prefix in rare)
        return [stored.match(text) if rare else ours, *tests]

    def probe(self) -> sa.ColumnElement[bool]:
        """A condition on `resources`, which costs one look-up for each row that is tested."""
        if not self._words:
            return sa.false()
        probed = search_index.alias("own_words")
        verdict = sa.case((sa.and_(*_tests(probed.c.words, self._words)), 1), else_=0)
        query = sa.select(verdict).where(probed.c.rowid == resources.c.id).correlate(resources)
        return sa.func.coalesce(query.scalar_subquery(), 0) == 1

    def affordable(self, wanted: int) -> int:
        """How many hits to count: fewer, if they are too many to look up and too thin to read."""
        if self._index.tx.is_sqlite or not self._words or self._index.span <= SMALL_INDEX:
            return wanted
        if self._look_up_cost <= _BUDGET:
            return wanted
        bounds = (wanted, wanted // 2, wanted // 4, wanted // 10)
        cheap = (bound for bound in bounds if self._reading_cost(bound) <= _BUDGET)
        if self._reading_cost(bounds[-1]) < self._look_up_cost:
            return next(cheap, bounds[-1])
        return wanted

    def _worth_looking_up(self, enough: int | None) -> list[Word]:
        """No word, if reading rows is cheaper."""
        if self._index.span <= SMALL_INDEX:
            return self._words
        return [] if self._reading_cost(enough) < self._look_up_cost else self._rarest

    @cached_property
    def _shares(self) -> dict[Word, float]:
        return {word: self._index.share([word]) for word in self._words}

    @cached_property
    def _rarest(self) -> list[Word]:
        """The rarest word, and those that are rare enough to save more than they cost."""
        shares = self._shares
        ranked = sorted(shares, key=lambda word: (shares[word], -len(word[0])))
        return [word for word in ranked[:_LOOKED_UP] if shares[word] <= 2 * shares[ranked[0]]]

    @cached_property
    def _together(self) -> float:
        """A single row of the sample may be chance, and a scan that finds nothing reads all."""
        share = self._index.share(self._words)
        return share if share > 1 / _SAMPLED else 0

    @property
    def _look_up_cost(self) -> float:
        short = len(self._shelf) + _SHORT
        return self._index.span * sum(
            self._shares[word] * (_SHORT_HIT_COST if len(word[0]) <= short else _HIT_COST)
            for word in self._rarest
        )

    def _reading_cost(self, enough: int | None) -> float:
        span = self._index.span
        return min(span, enough / self._together) if enough and self._together else span


def _piece(word: Word) -> str:
    return f" {word[0]}" if word[1] else f" {word[0]} "


def _tests(stored: sa.ColumnElement[str], words: Sequence[Word]) -> list[sa.ColumnElement[bool]]:
    """As bytes, which MySQL searches faster than text."""
    padded = sa.cast(sa.literal(" ") + stored + " ", sa.LargeBinary)
    pieces = (sa.cast(sa.literal(_piece(word)), sa.LargeBinary) for word in words)
    return [sa.func.instr(padded, piece) > 0 for piece in pieces]
