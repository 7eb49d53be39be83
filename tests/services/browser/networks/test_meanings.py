import io

import igraph
import networkx
import pytest

from metaxa_browser.meanings import layer as layer_module
from metaxa_browser.meanings import layers, loading
from metaxa_browser.meanings.layer import Layer, meaning_of
from metaxa_core.errors import MetaxaError
from metaxa_graph.curation import curate
from tests.support.graphs import deletion
from tests.support.networks import (
    AINO,
    GRIDS,
    LONE,
    MESHES,
    TREES,
    awkward_papers,
    csv_rows,
    exported,
    library_of,
    own_library,
    papers,
)

MEANINGS = {
    (GRIDS, "trust", None): 2.5,
    (GRIDS, "fun to read", None): -1,
    (MESHES, "builds on", GRIDS): 0.75,
    (MESHES, "disputes", GRIDS): -3,
    (AINO, "likes", TREES): 1e-7,
}


@pytest.fixture
def library(database):
    return with_meanings(library_of(database), MEANINGS)


@pytest.fixture(scope="module")
def unchanging(tmp_path_factory):
    with own_library(tmp_path_factory.mktemp("meanings")) as library:
        yield with_meanings(library, MEANINGS)


def with_meanings(library, meanings, name="mine"):
    def write(tx, graph):
        given = [meaning_of(tx, graph, *key, weight) for key, weight in meanings.items()]
        Layer(tx, graph, layers.create(tx, graph, name)).set(given)

    library.read(write)
    return library


def meanings_in(library, name="mine"):
    found = [each.as_json() for each in library.read(Layer, name).meanings]
    return {(each["subject"], each["name"], each["object"]): each["weight"] for each in found}


def unset(library, *key):
    library.read(lambda tx, graph: Layer(tx, graph, "mine").remove(meaning_of(tx, graph, *key)))


def load(library, data, name="loaded", within=None):
    return library.read(loading.load, name, loading.read(data), within)


def test_layers_are_set_changed_and_removed_apart_from_each_other(each_database):
    library = with_meanings(library_of(each_database), MEANINGS)
    with_meanings(library, {(GRIDS, "trust", None): 9}, "Mine")
    with_meanings(library, {(GRIDS, "trust", None): 0})
    unset(library, MESHES, "disputes", GRIDS)
    kept = {key: weight for key, weight in MEANINGS.items() if key[1] != "disputes"}
    assert meanings_in(library) == kept | {(GRIDS, "trust", None): 0}
    assert sorted(library.read(layers.summaries)) == [("Mine", 1, 0), ("mine", 2, 2)]
    library.read(layers.delete, "mine")
    assert meanings_in(library, "Mine") == {(GRIDS, "trust", None): 9}
    with pytest.raises(MetaxaError, match="It has: Mine"):
        meanings_in(library)


@pytest.mark.parametrize("rules", ["classic", "evidence"])
def test_meanings_outlive_a_rebuild(library, rules):
    library.integrate(rebuild=True, rules=rules)
    assert meanings_in(library) == MEANINGS


def test_meanings_follow_a_merge_and_its_undoing(library):
    with_meanings(library, {(MESHES, "trust", None): 7})
    before = meanings_in(library)
    decision = library.decide(curate.merge, [library[GRIDS], library[MESHES]])
    merged = library[GRIDS].visible_id
    assert meanings_in(library) == {
        (merged, "trust", None): 7,
        (merged, "fun to read", None): -1,
        (AINO, "likes", TREES): 1e-7,
    }
    library.decide(curate.undo, decision)
    assert meanings_in(library) == before


def test_removing_a_merged_resources_weight_uncovers_no_older_one(library):
    with_meanings(library, {(LONE, "trust", None): 7})
    library.decide(curate.merge, [library[GRIDS], library[LONE]])
    unset(library, GRIDS, "trust", None)
    assert not [key for key in meanings_in(library) if key[1] == "trust"]


def test_a_meaning_comes_back_with_its_resource(library):
    library.add("papers", deletion("trees"))
    assert library.read(Layer, "mine").dormant == 1
    library.add("papers", *papers())
    assert meanings_in(library) == MEANINGS


@pytest.mark.parametrize(
    ("key", "weight", "reason"),
    [
        ((GRIDS, " ", None), 1, "1 to 60 characters"),
        ((GRIDS, 'a "b"', None), 1, "double quote"),
        ((GRIDS, "trust", None), float("nan"), "real number"),
        ((GRIDS, "likes", GRIDS), 1, "two different resources"),
        (("nobody", "trust", None), 1, "no resource with the id 'nobody'"),
    ],
)
def test_a_bad_meaning_is_refused(unchanging, key, weight, reason):
    with pytest.raises(MetaxaError, match=reason):
        with_meanings(unchanging, {key: weight})
    assert meanings_in(unchanging) == MEANINGS


def test_a_full_layer_takes_changes_but_nothing_new(library, monkeypatch):
    monkeypatch.setattr(layer_module, "MOST_MEANINGS", len(MEANINGS))
    with_meanings(library, {(GRIDS, "trust", None): 1})
    with pytest.raises(MetaxaError, match="at most 5"):
        with_meanings(library, {(LONE, "trust", None): 1})


def test_saved_as_pajek_it_reads_elsewhere_and_loads_back(library, tmp_path):
    data = exported(library, "pajek", meaning="mine")
    graph = networkx.read_pajek(io.BytesIO(data))
    assert graph.nodes[GRIDS]["weight:fun to read"] == "-1.0"
    (tmp_path / "mine.net").write_bytes(data)
    other = igraph.Graph.Read_Pajek(str(tmp_path / "mine.net"))
    assert (other.vcount(), other.ecount()) == (len(graph), graph.number_of_edges()) == (4, 3)
    assert load(library, data).added == len(MEANINGS)
    assert meanings_in(library, "loaded") == MEANINGS


@pytest.mark.parametrize("labels", ["id", "name"])
def test_awkward_ids_load_back(database, labels):
    library = library_of(database, awkward_papers(), "evidence")
    ids = library.ids("actor") + library.ids("channel")
    meanings = {(each, "it's *% ü", None): number for number, each in enumerate(ids)}
    with_meanings(library, meanings | {(ids[0], "c Red 1", ids[1]): 2})
    load(library, exported(library, "pajek", meaning="mine", labels=labels))
    assert meanings_in(library, "loaded") == meanings_in(library)


def test_saved_as_a_matrix_it_has_a_column_for_each_weight(unchanging):
    rows = csv_rows(exported(unchanging, "matrix", meaning="mine", only=[GRIDS, MESHES]))
    assert rows == [
        ["", GRIDS, MESHES, "weight:fun to read", "weight:trust"],
        [GRIDS, "0", "0", "-1.0", "2.5"],
        [MESHES, "-2.25", "0", "", ""],
    ]
    one_kind = exported(unchanging, "matrix", "disputes", meaning="mine", only=[GRIDS, MESHES])
    assert csv_rows(one_kind)[2][1] == "-3.0"


@pytest.mark.parametrize("read", [networkx.read_gexf, networkx.read_graphml])
def test_weights_are_attributes_in_xml_formats(unchanging, read):
    graph = read(io.BytesIO(exported(unchanging, read.__name__[5:], meaning="mine")))
    assert [weight for _, weight in graph.nodes(data="weight:trust") if weight] == [2.5]


def test_loading_adds_only_what_is_new_and_counts_the_rest(library):
    text = f"""*Vertices 4\n1 "{GRIDS}"\n2 "{MESHES}"\n3 "{LONE}"\n4 "nobody"
        *Arcs :1 "disputes"\n2 1 99\n1 2 5\n1 3 1\n1 4 1\n*Edges\n1 2 0,5
        *Vector "C:\\data\\age.vec"\n*Vertices 4\n0\n4\n0\n0\n"""
    loaded = load(library, text.encode("utf-16"), "mine", {library[GRIDS].id, library[MESHES].id})
    assert (loaded.added, loaded.present, loaded.dropped, loaded.unknown) == (4, 1, 1, 1)
    assert "the graph lacks 'nobody'" in loaded.summary
    assert meanings_in(library) == MEANINGS | {
        (GRIDS, "disputes", MESHES): 5,
        (GRIDS, "link", MESHES): 0.5,
        (MESHES, "link", GRIDS): 0.5,
        (MESHES, "C: data age.vec", None): 4,
    }


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "no links and no weights"),
        ("id,title\n1,Grids\n", "Line 1 is not Pajek"),
        (f'*Vertices 2\n1 "{GRIDS}"\n2 "{LONE}"\n*Arcs\n1 2\n1 3\n', "Line 6.*no vertex 3"),
        (f'*Vertices 1\n1 "{GRIDS}" 0 0 box weight:x much\n', "Line 2.*'much'"),
        (f'*Vertices 1\n1 "{GRIDS}" 0 0 box weight:x inf\n', "real number"),
        ('*Vertices 2\n1 "a"\n2 "b"\n*Arcs\n1 2\n', "No label.*'a', 'b'"),
    ],
)
def test_a_bad_file_loads_nothing(unchanging, text, reason):
    with pytest.raises(MetaxaError, match=reason):
        load(unchanging, text.encode())
    assert unchanging.read(layers.names) == ["mine"]
