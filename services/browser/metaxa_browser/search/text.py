"""Finding words in the search index, by the cheapest of its ways.

MySQL's FULLTEXT makes its whole list of hits before it gives the first. So a sample of the index
tells which words are common there, and those are tested on the stored text instead.
"""

from collections.abc import Sequence
from functools import cached_property
from math import prod

import sqlalchemy as sa

from metaxa_core.graph.graphs import Graph
from metaxa_core.graph.search import MOST_WORDS
from metaxa_core.graph.words import shelf, stored_word, wanted_words
from metaxa_core.schema.integrator import graphs, id_range, resources, search_index
from metaxa_core.transaction import Transaction

_SAMPLED = 400
SMALL_INDEX = 10_000
"""With no more rows than these, no word is common enough to matter."""
# What MySQL spends on a FULLTEXT hit, in units of reading and testing one row of the index.
_HIT_COST = 2.0


class Index:
    """A graph's part of the search index."""

    def __init__(self, tx: Transaction, graph: Graph) -> None:
        self.tx, self.graph = tx, graph

    def words(self, type_: str, text: str) -> "Words":
        mark = shelf(self.graph.id, type_)
        wanted = wanted_words(text)[:MOST_WORDS]
        return Words(self, [(stored_word(mark, w, self.tx.is_sqlite), p) for w, p in wanted])

    @cached_property
    def span(self) -> int:
        """How many rows the graph has given out."""
        return int(self.tx.scalar(sa.select(graphs.c.labels).filter_by(id=self.graph.id)) or 0)

    @cached_property
    def sample(self) -> list[str]:
        first, _ = id_range(self.graph.id)
        rows = {first + self.span * step // _SAMPLED for step in range(_SAMPLED)}
        found = self.tx.select_in(sa.select(search_index.c.words), search_index.c.rowid, rows)
        return [f" {words} " for (words,) in found]


Word = tuple[str, bool]
"""As it is stored, and whether it may be the beginning of a longer one."""


class Words:
    """The words of a query, all of which a resource must have."""

    def __init__(self, index: Index, words: list[Word]) -> None:
        self._index, self._words = index, words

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

    def _worth_looking_up(self, enough: int | None) -> list[Word]:
        """The rarest words, for as long as each saves more than it costs. None: read the rows."""
        span = self._index.span
        if span <= SMALL_INDEX:
            return self._words
        shares = {word: self._share([word]) for word in self._words}
        ranked = sorted(self._words, key=lambda word: (shares[word], -len(word[0])))
        joint = max(self._share(ranked), prod(shares.values()))
        reading = min(span, enough / joint) if enough and joint else span
        if reading < span * shares[ranked[0]] * (_HIT_COST + 1):
            return []
        # Words too rare for the sample cannot be told apart, and each is cheap.
        return [word for word in ranked[:3] if word == ranked[0] or not shares[word]]

    def _share(self, words: Sequence[Word]) -> float:
        pieces = [_piece(word) for word in words]
        return sum(all(piece in row for piece in pieces) for row in self._index.sample) / _SAMPLED


def _piece(word: Word) -> str:
    return f" {word[0]}" if word[1] else f" {word[0]} "


def _tests(stored: sa.ColumnElement[str], words: Sequence[Word]) -> list[sa.ColumnElement[bool]]:
    padded = sa.cast(sa.literal(" ") + stored + " ", sa.LargeBinary)
    return [
        sa.func.instr(padded, sa.cast(sa.literal(_piece(w)), sa.LargeBinary)) > 0 for w in words
    ]
