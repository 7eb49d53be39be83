"""Finding words in the search index, by the cheapest of its ways.

FULLTEXT gathers all hits of a word before it gives the first, and so does FTS5 for a prefix. So
words that the sample shows to be common are not looked up, but tested on the stored text.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import Resource
from metaxa_graph.search.actor_names import documents_by_actors
from metaxa_graph.search.exact_matches import identified_by
from metaxa_graph.search.request import listed_type
from metaxa_graph.search.word_conditions import Word, full_text_match, has_words, is_among
from metaxa_graph.search.word_sample import Sample
from metaxa_graph.tables import id_range, resources, search_index
from metaxa_graph.text.words import MOST_WORDS, shelf, stored_text, wanted_words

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
    """A way to find the hits: some words are looked up, and the rest tested on each row."""

    cost: float
    looked_up: list[Word]
    """With none, the index is read row by row."""


class WordIndex:
    """A graph's part of the search index. With no `sample`, every word is looked up."""

    def __init__(self, tx: Transaction, graph: Graph, sample: Sample | None) -> None:
        self.tx, self.graph, self.sample = tx, graph, sample
        self._identified: dict[str, list[Resource]] = {}

    def words(self, type_: str, text: str, narrowing: str = "") -> "Words":
        """Return a text's words among one type. A hit must have those of `narrowing` too."""
        mark, wanted = shelf(self.graph.id, type_), wanted_words(f"{text} {narrowing}")[:MOST_WORDS]
        words = [(stored_text(mark, word, self.tx.is_sqlite), prefix) for word, prefix in wanted]
        identified = {each.id for each in self.identified(text) if listed_type(each) == type_}
        further = self._lacking(Words(self, type_, words), identified) if words else set()
        if type_ == "document":
            names = [word for word, _ in wanted_words(text)[:MOST_WORDS]]
            further |= documents_by_actors(self.tx, self.graph, wanted, names)
        return Words(self, type_, words, sorted(further))

    def identified(self, text: str) -> list[Resource]:
        """Return the resources that have the text as their id or identifier."""
        text = text.strip()
        if not text or (text.islower() and text.replace(" ", "").isalpha()):
            return []
        if text not in self._identified:
            self._identified[text] = identified_by(self.tx, self.graph, text)
        return self._identified[text]

    def _lacking(self, words: "Words", rows: set[int]) -> set[int]:
        """Return those of the rows whose indexed text lacks one of the words."""
        if not rows:
            return set()
        query = sa.select(resources.c.id).where(~words.probe())
        return {row for (row,) in self.tx.select_in(query, resources.c.id, rows)}


class Words:
    """The words of a query among one type of resource, as conditions and with their costs.

    A hit has all the words in its indexed text, or is one of the `further_rows`.
    """

    def __init__(
        self, index: WordIndex, type_: str, words: list[Word], further_rows: Sequence[int] = ()
    ) -> None:
        self._index, self._sample, self._words = index, index.sample, words
        self._shelf = shelf(index.graph.id, type_)
        self.further_rows = further_rows
        """Hits whose indexed text lacks a word: those found by an identifier or by an actor."""

    @property
    def stored(self) -> list[Word]:
        """The words as the index spells them."""
        return self._words

    def __bool__(self) -> bool:
        return bool(self._words)

    @cached_property
    def sampled(self) -> list[int]:
        """The rows of the sample that have all the words."""
        return sorted(set(self._shelved).intersection(*self._having.values()))

    def look_up(self, enough: float = math.inf) -> sa.Select[int] | sa.CompoundSelect[int]:
        """Return a query for the hits' rows, made for a reader that stops at `enough` of them."""
        index, row, stored = self._index, search_index.c.rowid, search_index.c.words
        rare = self._cheapest(enough).looked_up
        tests = has_words(stored, [word for word in self._words if word not in rare])
        if not rare:
            is_ours = row.between(*id_range(index.graph.id))
            return sa.select(row).where(is_ours, self._or_further(sa.and_(*tests), row))
        query = sa.select(row).where(full_text_match(rare, index.tx.is_sqlite), *tests)
        if not self.further_rows:
            return query
        further = sa.select(resources.c.id).where(is_among(resources.c.id, self.further_rows))
        return sa.union_all(query, further.correlate(None))

    def probe(self) -> sa.ColumnElement[bool]:
        """Return a condition on `resources`. It costs one look-up for each row that it tests."""
        if not self._words:
            return sa.false()
        verdict = sa.case((sa.and_(*has_words(_OWN.c.words, self._words)), 1), else_=0)
        query = sa.select(verdict).where(_IS_OWN).correlate(resources)
        return self._or_further(sa.func.coalesce(query.scalar_subquery(), 0) == 1, resources.c.id)

    def finding_cost(self, wanted: int, passing: float) -> float:
        """Estimate the microseconds to find `wanted` hits, if a share is `passing` the filters."""
        if self._sample is None or not self._words:
            return 0
        read = min(wanted / passing, len(self.sampled) * self._sample.weight)
        return self._cheapest(read).cost + _PROBED * read * (1 - passing)

    def probes_for(self, wanted: int) -> float:
        """Estimate how many resources of the type must be tested to meet `wanted` hits."""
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

    def _or_further(
        self, condition: sa.ColumnElement[bool], row: sa.ColumnElement[int]
    ) -> sa.ColumnElement[bool]:
        return condition | is_among(row, self.further_rows) if self.further_rows else condition

    @property
    def _shelved(self) -> Sequence[int]:
        return self._sample.shelves.get(self._shelf, ()) if self._sample else ()

    @cached_property
    def _having(self) -> dict[Word, set[int]]:
        return {word: self._sample.having(word) for word in self._words} if self._sample else {}

    def _cheapest(self, enough: float = math.inf) -> _Way:
        """Return the cheapest way. The hits themselves cost the same in each, and are left out."""
        return min(self._ways(enough), default=_Way(0, self._words))

    def _ways(self, enough: float) -> Iterator[_Way]:
        """Yield the ways to find hits: looking up no word, the rarest, the two rarest and so on."""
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
