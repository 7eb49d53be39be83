from random import Random

import pytest
import sqlalchemy as sa

from metaxa_integrator.matching.actors.grouping import placements
from metaxa_integrator.matching.actors.people import census
from metaxa_integrator.matching.contract import Constraints
from metaxa_integrator.tables import actors
from tests.support.actor_graph import ActorGraph, list_entry, paper

TABLES = [table for table in vars(actors).values() if isinstance(table, sa.Table)]
FAMILIES = ("Wang", "Smith", "Smyth", "Kaarna", "Kaarna", "Okafor")
GIVENS = ("J.", "J.", "John", "Jane", "John A.", "J. B.", *"ABCDEFGH")
ORCIDS = ("0000-0002-1825-0097", "0000-0001-5109-3700", *[""] * 20)
PUBLISHERS = ("ACM", "ACM Press", "Association for Computing Machinery", "Ab Cd Music", "", "")
TITLES = ("Sparse grids in finance", "Otter diets", "Sparse grids and otter diets", "")


def any_name(rng):
    return f"{rng.choice(FAMILIES)}, {rng.choice(GIVENS)}"


def any_details(rng):
    return {
        "orcid": rng.choice(ORCIDS),
        "ids": rng.choice((["scopus:1"], ["scopus:2"], [], [], [], [])),
        "affiliations": rng.choice((["University of Oulu"], [], [])),
    }


def any_record(rng):
    if rng.random() < 0.04:
        return list_entry("person", any_name(rng), any_name(rng))
    return paper(
        *((any_name(rng), any_details(rng)) for _ in range(rng.randint(1, 4))),
        title=rng.choice(TITLES),
        channel=rng.choice(("Otter Letters", "Grid Review", "")),
        publisher=rng.choice(PUBLISHERS),
        doi=rng.choice(("10.5555/a", "", "")),
        cites=rng.choice(("10.5555/a", "Smith J., Otters, 1998", "Wang J., Grids, 2001", "", "")),
    )


def row_counts(database, graph_id, tables=TABLES):
    with database.transaction() as tx:
        count = sa.select(sa.func.count())
        return [tx.scalar(count.where(table.c.graph_id == graph_id)) for table in tables]


def check_history(database, seed):
    rng = Random(seed)
    graph, documents = ActorGraph(database, 2 * seed + 1), {}
    for _ in range(14):
        changed = {id: any_record(rng) for id in rng.sample(range(-3, 40), rng.randint(1, 9))}
        removed = [id for id in graph.records if id not in changed and rng.random() < 0.12]
        for id, record in changed.items():
            documents[id] = rng.randrange(25) if record.describes == "document" else ("list", id)
        graph.update(changed, documents, removed)

    # Other row numbers, in another order.
    numbers = dict(zip(graph.records, rng.sample(range(100), len(graph.records)), strict=True))
    rebuilt = ActorGraph(database, 2 * seed + 2)
    rebuilt.update(
        {numbers[id]: graph.records[id] for id in sorted(numbers, key=numbers.get)},
        {numbers[id]: documents[id] for id in numbers},
    )
    renumbered = [sorted((numbers[id], *rest) for id, *rest in each) for each in graph.clusters()]
    assert sorted(renumbered) == rebuilt.clusters()
    # Where a page ends depends on the batches.
    tables = [table for table in TABLES if table is not actors.actor_pages]
    first, second = (row_counts(database, each.graph_id, tables) for each in (graph, rebuilt))
    assert first == second
    graph.update(removed=list(graph.records))
    assert row_counts(database, graph.graph_id) == [0] * len(TABLES)


def test_any_history_gives_what_a_rebuild_gives(each_database):
    for seed in range(20 if each_database.is_sqlite else 4):
        check_history(each_database, seed)


def test_so_does_one_in_which_names_become_crowded(database, monkeypatch):
    monkeypatch.setattr(census, "CROWD", 2)
    monkeypatch.setattr(census, "LARGE_FAMILY", 4)
    for seed in range(8):
        check_history(database, seed)


def test_so_does_one_in_which_full_names_stop_being_seldom_seen(database, monkeypatch):
    monkeypatch.setattr(census, "SELDOM", 2)
    for seed in range(8):
        check_history(database, seed)


def test_so_does_one_in_which_strands_fill_pages(each_database, monkeypatch):
    monkeypatch.setattr(placements, "PAGE", 2)
    for seed in range(6 if each_database.is_sqlite else 2):
        check_history(each_database, seed)


def test_a_record_that_changes_often_is_listed_once(database):
    graph = ActorGraph(database)
    for number in range(placements.PAGE + 1):
        graph.update({1: paper("Aino Kaarna", title=f"Otters {number}", publisher="Elsevier")})
    assert row_counts(database, graph.graph_id, [actors.actor_pages]) == [0]


def test_a_label_stays_with_the_larger_part(database):
    graph = ActorGraph(database).add(paper("Lei Wang", "Chidi Okafor"))
    graph.add(*[paper("Lei Wang", "Aino Kaarna")] * 3)
    larger = graph.labels[1, "author", 0]
    graph.add(paper("Lei Wang", "Aino Kaarna", "Chidi Okafor"))
    assert graph.labels[0, "author", 0] == larger
    graph.update(removed=[4])
    assert graph.labels[1, "author", 0] == larger != graph.labels[0, "author", 0]


def test_a_known_actor_gains_a_mention_without_its_others_being_read(database):
    record = paper("Lei Wang", "Aino Kaarna", publisher="Elsevier")
    graph = ActorGraph(database).add(*[record] * 200)
    rows = []

    @sa.event.listens_for(database.engine, "before_cursor_execute")
    def note(_connection, _cursor, statement, *_):
        rows.append(statement)

    assert len(graph.update({500: record}).labels) == 3
    assert not [sql for sql in rows if sql.startswith("SELECT") and "actor_mentions" in sql]


def test_no_query_scans_the_graph(database):
    graph = ActorGraph(database).add(paper("Lei Wang", "A. Kaarna"), paper("Lei Wang", "A. Kaarna"))
    plans = []

    @sa.event.listens_for(database.engine, "before_cursor_execute")
    def explain(_connection, cursor, statement, parameters, *_):
        if statement.startswith("SELECT"):
            rows = cursor.execute(f"EXPLAIN QUERY PLAN {statement}", parameters).fetchall()
            plans.extend(row[-1] for row in rows if "actor_" in row[-1])

    graph.update({2: paper("Aino Kaarna", "Anna Kaarna")}, removed=[0])
    assert any("actor_mentions" in plan for plan in plans)
    assert [plan for plan in plans if "SCAN" in plan or plan.endswith("(graph_id=?)")] == []


def test_thousands_with_one_common_name_stay_apart(database):
    graph = ActorGraph(database)
    for start in range(0, 3000, 1000):
        records = (
            paper("Wang, Y.", f"{'ABC'[i % 3]}. Cheng", title=f"Otter diets {i}", channel="Otters")
            for i in range(start, start + 1000)
        )
        graph.add(*records)
    assert len(graph.groups()) == 3000


def test_a_paper_with_thousands_of_authors_keeps_them_all(database):
    names = [
        name for i in range(700) for name in ("Wang, Y.", f"Wang, {_word(i)}", f"{_word(i)}, A.")
    ]
    graph = ActorGraph(database).add(paper(*names), paper(*names), document="one")
    assert [len(cluster) for cluster in graph.clusters()] == [2] * len(names)


def _word(number):
    return "Y" + "".join("bcdfghklmn"[int(digit)] + "o" for digit in f"{number:03}")


@pytest.fixture
def decide(database):
    graph = ActorGraph(database)
    graph.add(*[paper("Leslie Lamport")] * 3, paper("Aino Kaarna"), paper("Aino Kaarna"))

    def decided(together=(), apart=()):
        graph.constraints = Constraints(
            *([((a, "author", 0), (b, "author", 0)) for a, b in each] for each in (together, apart))
        )
        graph.update(graph.records)
        return graph.groups()

    return decided


def test_a_curator_joins_different_names_and_undoes_it(decide):
    assert decide(together=[(0, 3)]) == [[0, 1, 2, 3, 4]]
    assert decide() == [[0, 1, 2], [3, 4]]


def test_a_curator_splits_a_mention_off_and_the_rest_stays(decide):
    assert decide(apart=[(0, 1)]) == [[0], [1, 2], [3, 4]]
    assert decide(together=[(0, 3)], apart=[(0, 1)]) == [[0, 3, 4], [1, 2]]
    assert decide() == [[0, 1, 2], [3, 4]]


def test_a_misspelled_name_may_part_from_one_whose_record_is_about_to_leave(database):
    misspelled = paper("Zhouh, G.")
    graph = ActorGraph(database).add(misspelled, paper("Zhou, G."), document="one")
    graph.add(misspelled, misspelled)
    assert graph.groups() == [[0, 1, 2, 3]]
    # Its statements are gone already, but its deletion comes in a later batch.
    leaving = graph.records.pop(1)
    graph.update({0: misspelled}, {0: "one"})
    assert graph.groups() == [[0, 2, 3], [1]]
    graph.records[1] = leaving
    graph.update(removed=[1])
    assert graph.groups() == [[0, 2, 3]]
