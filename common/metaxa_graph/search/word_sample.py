"""The words of some thousand resources of a graph, kept between searches.

It tells how common words are, which neither database can without gathering their hits. It only
steers the choice of a query and gives estimates, so it may lag behind the graph for a while.
"""

import threading
import time
from bisect import bisect_left
from collections import defaultdict
from random import Random
from weakref import WeakKeyDictionary

import sqlalchemy as sa

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.graphs import graphs
from metaxa_graph.graphs import Graph
from metaxa_graph.search.word_conditions import Word
from metaxa_graph.tables import id_range, search_index
from metaxa_graph.text.words import shelf_of

SMALL_GRAPH = 10_000
"""With no more resources than these, no word is common enough to matter."""
SAMPLED = 8_000
_LAG_SECONDS = 60
_LAG_SHARE = 0.1
_GRAPHS_KEPT = 4


class Sample:
    """The indexed words of rows that are spread evenly over one graph."""

    def __init__(self, tx: Transaction, graph: Graph) -> None:
        self._graph, self._taken = graph, time.monotonic()
        self.span = int(tx.scalar(sa.select(graphs.c.labels).filter_by(id=graph.id)) or 0)
        """How many rows the graph has given out."""
        self.weight = max(1, self.span // SAMPLED)
        """How many rows each of the sample's stands for."""
        # One from each stretch. The seed makes all processes estimate alike.
        first, chance = id_range(graph.id)[0], Random(0)
        starts = range(first, first + self.span, self.weight)
        rows = [start + chance.randrange(self.weight) for start in starts]
        having: dict[str, list[int]] = defaultdict(list)
        self.shelves: dict[str, list[int]] = defaultdict(list)
        """The rows under each mark."""
        for row, text in tx.select_in(search_index.select(), search_index.c.rowid, rows):
            self.shelves[shelf_of(text)].append(row)
            for word in text.split():
                having[word].append(row)
        # The garbage collector soon stops looking at tuples of numbers.
        self._rows = {word: tuple(found) for word, found in having.items()}
        self._words = sorted(self._rows)

    def meant_by(self, word: Word) -> list[str]:
        """Return the sampled words that a query's word finds."""
        text, is_prefix = word
        end = text + ("\U0010ffff" if is_prefix else " ")
        return self._words[bisect_left(self._words, text) : bisect_left(self._words, end)]

    def having(self, word: Word) -> set[int]:
        """Return the sampled rows that have the word."""
        return {row for each in self.meant_by(word) for row in self._rows[each]}

    def stands_for(self, graph: Graph) -> bool:
        """Tell whether the sample can still be used: for a while, if the graph changed little."""
        then = _size(self._graph)
        is_near = abs(_size(graph) - then) <= _LAG_SHARE * then
        return graph == self._graph or (is_near and time.monotonic() - self._taken < _LAG_SECONDS)


_kept: WeakKeyDictionary[Database, dict[int, Sample]] = WeakKeyDictionary()
_keeping = threading.Lock()


def sample_of(tx: Transaction, graph: Graph) -> Sample | None:
    """Return the graph's cached sample, renewed if need be, or None for a small graph."""
    if _size(graph) <= SMALL_GRAPH:
        return None
    with _keeping:
        samples = _kept.setdefault(Database.of(tx), {})
        sample = samples.pop(graph.id, None)
        if sample is None or not sample.stands_for(graph):
            sample = Sample(tx, graph)
        samples[graph.id] = sample
        if len(samples) > _GRAPHS_KEPT:
            del samples[next(iter(samples))]
    return sample


def _size(graph: Graph) -> int:
    return sum(graph.counts.values()) - graph.counts["relations"]
