"""The linker against a plain statement of what it must give, with made-up members."""

from collections import defaultdict
from itertools import combinations
from random import Random
from typing import NamedTuple

import pytest
import sqlalchemy as sa

from metaxa_integrator.matching.clustering.blocks import MAX_VARIANTS
from metaxa_integrator.matching.clustering.judge import BlockingKeys, Rank
from metaxa_integrator.matching.clustering.linker import Linker
from metaxa_integrator.tables.clustering import document_tables


class Thing(NamedTuple):
    keys: BlockingKeys
    size: int
    """Things of nearly one size are linked, and those far apart conflict."""


class SizeJudge:
    def __init__(self, things, names):
        self.things, self.names, self.compared = things, names, 0

    def fetch(self, members):
        return self.things.keys() & members

    def rank(self, member):
        return Rank(False, 0, (str(self.names.get(member, member)),))

    def accept(self, a, b):
        self.compared += 1
        return max(0, 2 - self._apart(a, b))

    def in_conflict(self, a, b):
        return self._apart(a, b) > 2

    def vet(self, links):
        return links

    def _apart(self, a, b):
        return abs(self.things[a].size - self.things[b].size)


class Graph:
    def __init__(self, database, graph_id=1, names=None):
        self.database, self.graph_id = database, graph_id
        self.things, self.cluster_of = {}, {}
        self.judge = SizeJudge(self.things, names or {})

    def apply(self, changes):
        old = changes.keys() & self.things.keys()
        for member in old:
            del self.things[member], self.cluster_of[member]
        new = {member: thing for member, thing in changes.items() if thing}
        self.things.update(new)
        with self.database.transaction() as tx:
            linker = Linker(tx, self.graph_id, document_tables, self.judge)
            clusters = linker.update({member: thing.keys for member, thing in new.items()}, old)
        for cluster in clusters:
            self.cluster_of.update(dict.fromkeys(cluster.members, frozenset(cluster.members)))

    def clusters(self):
        names = self.judge.names
        return {frozenset(names.get(m, m) for m in cluster) for cluster in self.cluster_of.values()}


def random_thing(rng):
    """Key 1 hovers around being crowded, and key 2 is large with few variants."""
    keys = {rng.randrange(10, 60)}
    kind = rng.choice((1, 1, 2, 2, 3))
    variant = rng.randrange(4) if kind == 2 else rng.randrange(5000)
    return Thing(BlockingKeys(keys | {kind} - {3}, variant), rng.randrange(40))


@pytest.mark.parametrize("seed", range(3))
def test_any_history_gives_what_one_batch_gives(each_database, seed):
    rng, graph = Random(seed), Graph(each_database)
    crowded = set()
    for step in range(2, 26):
        deleting = 0.45 if step % 8 > 4 else 0.05
        members = rng.sample(range(1, 140), rng.choice((1, 10, 90)))
        graph.apply({m: None if rng.random() < deleting else random_thing(rng) for m in members})
        crowded.add(sum(1 in thing.keys.keys for thing in graph.things.values()) > MAX_VARIANTS)
        numbers = rng.sample(range(1, 1000), len(graph.things))
        names = dict(zip(numbers, graph.things, strict=True))
        rebuilt = Graph(each_database, step, names)
        rebuilt.apply({number: graph.things[name] for number, name in names.items()})
        assert graph.clusters() == rebuilt.clusters()
    assert crowded == {False, True}


def test_no_cluster_holds_a_conflict_or_spans_members_without_a_common_key(database):
    rng, graph = Random(1), Graph(database)
    graph.apply({m: Thing(BlockingKeys({m % 5}, m), rng.randrange(12)) for m in range(1, 50)})
    assert max(map(len, graph.clusters())) > 2
    for cluster in graph.clusters():
        for a, b in combinations(cluster, 2):
            assert a % 5 == b % 5
            assert not graph.judge.in_conflict(a, b)


def test_a_crowded_key_costs_no_comparisons_until_it_shrinks(database):
    graph = Graph(database)
    graph.apply({m: Thing(BlockingKeys({7}, m), 0) for m in range(1, 500)})
    assert (graph.judge.compared, len(graph.clusters())) == (0, 499)
    graph.apply(dict.fromkeys(range(4, 500)))
    assert graph.clusters() == {frozenset({1, 2, 3})}


def test_many_copies_join_in_a_linear_number_of_comparisons(database):
    graph = Graph(database)
    graph.apply({m: Thing(BlockingKeys({7, 8}, m % 3), 0) for m in range(1, 1001)})
    assert len(graph.clusters()) == 1
    assert graph.judge.compared < 2000


def test_nothing_is_left_when_every_member_is_gone(each_database):
    rng, graph = Random(2), Graph(each_database)
    graph.apply({member: random_thing(rng) for member in range(1, 200)})
    graph.apply(dict.fromkeys(range(1, 200)))
    with each_database.transaction() as tx:
        assert [tx.execute(sa.select(table)).all() for table in document_tables] == [[], [], []]


def test_the_number_of_queries_does_not_grow_with_the_batch(database):
    queries = defaultdict(int)
    for size in (100, 1000):
        graph = Graph(database, size)
        things = {m: Thing(BlockingKeys({m // 2, -1}, m), 0) for m in range(1, size)}
        graph.apply(things)

        def count(*_, size=size):
            queries[size] += 1

        sa.event.listen(database.engine, "before_cursor_execute", count)
        graph.apply({m: Thing(BlockingKeys({m // 3}, m), 0) for m in range(1, size // 2)})
        sa.event.remove(database.engine, "before_cursor_execute", count)
    assert queries[100] == queries[1000] > 0


def test_no_query_reads_all_of_a_graph(database):
    graph, queries = Graph(database), {}

    def note(_connection, _cursor, statement, parameters, *_):
        if statement.startswith("SELECT"):
            queries[statement] = parameters

    graph.apply({m: Thing(BlockingKeys({m // 2, -1}, m), 0) for m in range(1, 60)})
    sa.event.listen(database.engine, "before_cursor_execute", note)
    graph.apply({2: None, 60: Thing(BlockingKeys({5}, 0), 0)})
    with database.transaction() as tx:
        steps = [
            row[3]
            for statement, parameters in list(queries.items())
            for row in tx.connection.exec_driver_sql(f"EXPLAIN QUERY PLAN {statement}", parameters)
            if "document_" in row[3]
        ]
    assert len(steps) >= 5
    assert [step for step in steps if "(graph_id=? AND " not in step] == []
