import pytest

from metaxa_graph.curation import curate
from metaxa_graph.reading.records import mentions_of
from tests.support.graphs import Library, document

TITLE = "Sparse grids in practice"


def copy(identifier, **terms):
    return document(identifier, TITLE, doi="10.1000/grids", author="Virtanen, Aino", **terms)


def split_off(library, resource, record):
    taken = [each for each in library.read(mentions_of, resource) if each.record == record]
    return library.decide(curate.split, resource, taken)


@pytest.mark.parametrize(("taken", "left"), ["12", "21"])
def test_an_edit_and_an_added_relation_stay_with_what_a_split_leaves(each_database, taken, left):
    library = Library(each_database)
    library.add("a", copy("1"), copy("2"), document("3", "Wavelets"))
    library.decide(curate.edit, library["a:1"], "title", ["Edited"])
    library.decide(curate.relate, library["a:1"], "cites", library["a:3"])
    split = split_off(library, library["a:1"], taken)
    assert (library[f"a:{taken}"].name, library[f"a:{left}"].name) == (TITLE, "Edited")
    assert library.relations("cites") == {(library[f"a:{left}"].visible_id, "cites", "Wavelets")}
    before = library.dump()
    library.integrate(rebuild=True)
    assert library.dump() == before
    library.decide(curate.undo, split)
    assert library[f"a:{taken}"].name == "Edited"


def test_an_edit_goes_with_the_only_record_that_it_was_made_on(database):
    library = Library(database)
    library.add("a", copy("1"))
    library.decide(curate.edit, library["a:1"], "title", ["Edited"])
    library.add("a", copy("2"))
    split_off(library, library["a:1"], "1")
    assert (library["a:1"].name, library["a:2"].name) == ("Edited", TITLE)


def test_a_channel_s_edit_leaves_every_mention_of_a_name_that_is_split_off(database):
    library = Library(database)
    names = ["Acta Alpha", "Acta Alpha", "Beta Letters", "Beta Letters"]
    library.add("a", *(document(str(n), f"Paper {n}", channel=c) for n, c in enumerate(names)))
    library.decide(curate.merge, [library["Acta Alpha"], library["Beta Letters"]])
    library.decide(curate.edit, library["Acta Alpha"], "name", ["Edited"])
    split_off(library, library["Acta Alpha"], "2")
    assert sorted(library[id_].name for id_ in library.ids("channel")) == ["Beta Letters", "Edited"]
