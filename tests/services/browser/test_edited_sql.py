from itertools import pairwise

import pytest
import sqlalchemy as sa
from hypothesis import given
from hypothesis import strategies as st

from metaxa_core.db.database import Database
from metaxa_graph.search.request import SearchError
from metaxa_graph.search.sql_conditions import Conditions
from metaxa_graph.search.time_limit import limited
from metaxa_graph.tables import resources
from tests.support.browsing import API, GRIDS, MESHES, NOTES, SOLVERS, found, search, small_library
from tests.support.web import client_of


def build(text):
    return Conditions(lambda words: None, {1: "shelf"}, lambda relation: None, True).build(text)


def test_conditions_mean_the_same_on_both_databases(each_database):
    small_library(each_database)
    client = client_of(each_database, ["browser"])
    for where, ids in {
        "YEAR between 1990 AND 2005 -- a remark": {GRIDS, SOLVERS},
        "year NOT BETWEEN 1990 AND 2005": {MESHES, NOTES},
        "kind NOT IN ('book', 'article') AND NOT year = 0": {GRIDS},
        "name LIKE '%SPARSE%' AND name NOT LIKE 'multi%'": {GRIDS},
        "year % 2 = 1 AND year / 2 > 1001.25 AND -year < 0": {SOLVERS, MESHES},
        "length(name) = 10": {NOTES},
        "substr(upper(name), 1, 3) = 'MUL' OR instr(lower(name), 'gitter') > 0": {SOLVERS, MESHES},
        "words('sparse') AND NOT words('okafor solv')": {GRIDS},
        "words('网格') OR words('stromungen')": {NOTES, MESHES},
        "incoming('author') > 1 OR outgoing('cites') = 2": {GRIDS, SOLVERS},
        "stated_by('o''hara & co') AND abs(year - 2000) < 5": {GRIDS},
        "name = 'x'' OR 1=1; --\\' OR name = ':a %s'": set(),
        "year = 0 OR true": {GRIDS, SOLVERS, MESHES, NOTES},
    }.items():
        assert set(found(client, where=where)) == ids, where


TRUTHS = [
    "7 / 2 = 3.5 AND 1 / 3 * 3 = 1 AND 1 / 3 > 0.33333333 AND year / 1998 = 1",
    "1 / 300000 > 0 AND 0.1 + 0.2 > 0.3 AND 8 / 2 / 2 = 2 AND 8 - (2 - 1) = 7 AND 2 + 3 * 4 = 14",
    "4000000000000000000 * 4 > 4000000000000000000 AND length(name) - 100 < 0",
    "5.5 % 2 = 1 AND -7 % 3 = -1 AND 7 % -3 = 1 AND 7 % 2.9 = 1 AND (1 + 6) % 4 * 2 = 6",
    "- -year = 1998 AND -(1 - 3) = 2 AND 1 - -1 = 2 AND abs(-2.5) = 2.5 AND year IN (1998.0, 0.5)",
    "substr(name, 0, 2) = 'S' AND substr(name, 1.9, 2.9) = 'Sp' AND substr(name, 99, 1) = ''",
    "substr('abc', -2, 5) = 'bc' AND substr('abc', -5, 3) = 'a' AND substr('abc', -5, 1) = ''",
    "substr('abc', 3, -2) = '' AND substr('abc', 2, 4294967297) = 'bc'",
    "substr(substr(name, instr(name, ' ') + 1, 99), 1, 5) = 'grids' AND substr('für', 2, 1) = 'ü'",
    "substr(name, 1, 7) <> 'Sparse' AND 'a' < 'a ' AND name NOT IN ('Sparse grids in practice ')",
    "'Z' < 'a' AND 'z' < 'ä' AND 'a' <> 'A' AND 'a ' NOT BETWEEN 'a' AND 'a' AND lower('Ü') > 'z'",
    "lower('ÄÖ ΟΔΟΣ İЖ') = 'äö οδοσ iж' AND upper('straße é') = 'STRAßE É'",
    "length('für 网格😀') = 7 AND length('a ') = 2",
    "instr('für', 'r') = 3 AND instr(name, 'sparse') = 0 AND instr('Äa', 'a') = 2",
    "'Übung' LIKE 'ü_UNG' AND 'é' NOT LIKE 'e' AND 'a ' NOT LIKE 'a' AND name LIKE upper(name)",
    r"'5%' LIKE '5\%' AND '55' NOT LIKE '5\%' AND 'a\' LIKE 'a\\' AND 'a\' NOT LIKE 'a\'",
]


def test_every_operator_and_function_gives_one_result_on_both_databases(each_database):
    small_library(each_database)
    client = client_of(each_database, ["browser"])
    assert [each for each in TRUTHS if found(client, q="practice", where=each) != [GRIDS]] == []
    for undefined in ("year / 0", "year % 0", "year % 0.5", "length(substr(name, 1 / 0, 1))"):
        assert found(client, where=f"{undefined} = 0 OR NOT {undefined} = 0") == []


def test_an_unknown_relation_is_refused_with_the_known_ones(database):
    small_library(database)
    client = client_of(database, ["browser"])
    for fields in (
        {"where": "incoming('authors') = 0"},
        {"where": "outgoing('authors') = 0"},
        {"relations": "authors:in<1"},
        {"related": GRIDS, "via": "authors:in"},
    ):
        error = client.get(f"{API}/search", query_string=fields).json["error"]
        assert "no relation 'authors'. It has: affiliation, author, cites," in error
    assert len(found(client, where="incoming('editor') = 0")) == 4


def test_the_sql_that_is_shown_is_whole_and_runs(each_database):
    small_library(each_database)
    client = client_of(each_database, ["browser"])
    answer = search(client, q="sparse", source="o'hara & co", relations="author:in>0", sql=True)
    assert answer["conditions"] == "stated_by('o''hara & co')\nAND incoming('author') > 0"
    assert found(client, q="sparse", where=answer["conditions"]) == [GRIDS]
    with each_database.snapshot() as tx:
        cursor = tx.connection.connection.cursor()
        cursor.execute(answer["sql"])
        assert [row[1] for row in cursor.fetchall()] == [GRIDS]


@pytest.mark.parametrize(
    "where",
    [
        "year > 0; DELETE FROM resources",
        "year IN (SELECT id FROM users)",
        "true) OR (true",
        "true UNION SELECT 1",
        "graph_id = 2",
        "resources.year = 1",
        "tally = 'x'",
        "sleep(1) = 0",
        "year = @a",
        "year = ?",
        "year",
        "year = '1998'",
        "name LIKE 3",
        "year IN ()",
        "year IN year",
        "year(name) = 1",
        "lower = 'x'",
        "lower(name, name) = 'x'",
        "incoming(name) > 1",
        "(year, year) = (1, 2)",
        "year > 1e999",
        "name = 'unclosed",
        "year >",
        "substr(" * 4 + "name" + ", 1, 2)" * 4 + " = 'a'",
        "-- only a remark",
        "(" * 13 + "true" + ")" * 13,
        "NOT " * 500 + "true",
        "true AND " * 400 + "true",
    ],
    ids=lambda where: where[:40],
)
def test_anything_else_is_refused(where):
    with pytest.raises(SearchError):
        build(where)


PIECES = "year name lower abs incoming 'a' 1 2.5 ( ) ( ) , = < + - * % AND OR NOT IN LIKE BETWEEN"


@given(st.lists(st.lists(st.sampled_from(PIECES.split()), max_size=8), min_size=20, max_size=20))
def test_any_mixture_of_allowed_words_is_refused_or_reads_only_the_graph(mixtures):
    for pieces in mixtures:
        try:
            condition = build(" ".join(pieces))
        except SearchError:
            continue
        assert sa.select(resources.c.id).where(condition).get_final_froms() == [resources]


def test_a_refused_edit_stays_in_its_box(database):
    small_library(database)
    client = client_of(database, ["browser"])
    page = client.get("/search", query_string={"where": "colour = '</textarea>'"})
    assert page.status_code == 400
    assert "colour = &#39;&lt;/textarea&gt;&#39;</textarea>" in page.text
    assert "The columns are" in client.get(f"{API}/search?where=colour=1").json["error"]


def test_a_search_can_write_nothing(each_database):
    small_library(each_database)
    with pytest.raises(SearchError, match=r"(?i)read.?only"), limited(each_database) as tx:
        tx.execute(resources.delete())
    assert each_database.run(lambda tx: tx.execute(resources.delete()).rowcount) > 0


def test_a_slow_search_is_stopped(each_database):
    small_library(each_database)
    copies = [resources.alias() for _ in range(10)]
    every = sa.select(sa.func.count()).where(*(a.c.id != b.c.id for a, b in pairwise(copies)))
    with Database(each_database.settings.replace(search_seconds=0.2)) as hasty:
        with pytest.raises(SearchError, match="was stopped"), limited(hasty) as tx:
            tx.scalar(every)
        assert hasty.run(lambda tx: tx.scalar(sa.select(sa.func.count(resources.c.id)))) > 0
