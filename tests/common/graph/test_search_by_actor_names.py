import pytest

from metaxa_graph.curation import curate
from metaxa_graph.search import actor_names, matching_rows, search, word_sample
from metaxa_graph.search.request import PagedSearch
from metaxa_graph.search.results import run
from tests.support.graphs import Library, document

RIVERS, LETTERS, COMETS, TALES = "Rivers", "Letters", "Comets", "Tales"


@pytest.fixture
def library(each_database):
    """One writer under two names, and a namesake in part."""
    library = Library(each_database, "classic")
    library.add(
        "a",
        document("1", RIVERS, author="Twain, Mark", published="1883"),
        document("2", LETTERS, author=["Clemens, Samuel", "Warner, C."], published="1873"),
        document("3", TALES, editor="Clemens, Samuel"),
        document("4", COMETS, author="Pepys, Samuel", publisher="Twain, Mark"),
    )
    library.decide(curate.merge, [library["Twain, Mark"], library["Clemens, Samuel"]])
    return library


def titles(library, text, **fields):
    """What the pages find, which the command and the exports must find too."""
    graph = library.read(lambda _tx, graph: graph)
    page = run(library.database, graph, PagedSearch(q=text, count=True, **fields))
    assert page.total.number == len(page.found)
    if not fields:
        assert sorted(library.read(search, text, "document")) == sorted(page.found)
        assert {each.id for each in page.found} <= set(library.read(matching_rows, text))
    return {each.name for each in page.found}


def test_merged_and_edited_names_find_all_of_an_actor_s_documents(library):
    for text in ("Mark Twain", "clemens, samuel", "twain"):
        assert titles(library, text) == {RIVERS, LETTERS, TALES}
    assert titles(library, "samuel") == {RIVERS, LETTERS, TALES, COMETS}
    assert titles(library, "twain 1873") == titles(library, "lett mark twain") == {LETTERS}
    assert titles(library, "twain pepys") == set()
    assert titles(library, "twain", year_to=1880) == {LETTERS}
    assert titles(library, "twain", has=("title:tales",)) == {TALES}
    assert titles(library, "", where="NOT words('twain')") == {COMETS}
    edit = library.decide(curate.edit, library["Warner, C."], "name", ["Wärner, Charles"])
    assert titles(library, "Charles Warner") == titles(library, "charles twain") == {LETTERS}
    library.decide(curate.undo, edit)
    library.decide(curate.delete, [library["a:3"]])
    assert (titles(library, "charles"), titles(library, "twain")) == (set(), {RIVERS, LETTERS})


def test_in_a_large_graph_a_common_word_counts_beside_another(library, monkeypatch):
    monkeypatch.setattr(word_sample, "SMALL_GRAPH", 0)
    monkeypatch.setattr(actor_names, "ONE_WORD", actor_names.Reach(1, 100))
    assert titles(library, "samuel") == {LETTERS, TALES, COMETS}
    assert titles(library, "Samuel Clemens") == {RIVERS, LETTERS, TALES}
