"""Network files, read back by other people's libraries."""

import io

import igraph
import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_browser.exports.formats import matrix
from metaxa_browser.exports.formats.pajek import label_of
from metaxa_core.errors import MetaxaError
from metaxa_formats import reading
from metaxa_formats.input import inputs
from metaxa_graph.curation import curate
from metaxa_graph.graphs import stats
from metaxa_graph.reading.resources import Resource
from tests.support.networks import (
    AINO,
    AWKWARD_TEXTS,
    GRIDS,
    LONE,
    MESHES,
    TREES,
    UNSEEN,
    csv_rows,
    exported,
    library_of,
    own_library,
)

READERS = {
    "pajek": networkx.read_pajek,
    "gexf": networkx.read_gexf,
    "graphml": networkx.read_graphml,
}
each_format = pytest.mark.parametrize("format", READERS)


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    with own_library(tmp_path_factory.mktemp("small")) as library:
        yield library


@pytest.fixture
def read(tmp_path):
    """Gives networkx's reading, with visible ids as nodes, once igraph has agreed with it."""

    def read(library, format, *relations, **options):
        data = exported(library, format, *relations, **options)
        graph = READERS[format](io.BytesIO(data))
        if format != "gexf":
            (tmp_path / "network").write_bytes(data)
            other = igraph.Graph.Read(str(tmp_path / "network"), format=format)
            assert (other.vcount(), other.ecount()) == (len(graph), graph.number_of_edges())
            assert other.is_directed() == graph.is_directed()
        if format == "graphml":
            return networkx.relabel_nodes(graph, dict(graph.nodes(data="name")))
        return graph

    return read


@each_format
def test_the_citation_network_has_every_document_and_nothing_else(library, read, format):
    graph = read(library, format, "cites")
    assert set(graph) == {GRIDS, MESHES, TREES, LONE, UNSEEN}
    assert set(graph.edges()) == {(one, other) for one, _, other in library.relations("cites")}
    assert UNSEEN not in read(library, format, "cites", placeholders=False)


@each_format
@pytest.mark.parametrize("relations", [(), ("all",), ("cites", "author")])
def test_each_link_of_several_relations_keeps_its_name(library, read, format, relations):
    graph = read(library, format, *relations)
    links = graph.edges(data="l" if format == "pajek" else "relation")
    wanted = library.relations(*(name for name in relations if name != "all"))
    assert {(one, name, other) for one, other, name in links} == wanted


@each_format
def test_a_derived_network_is_undirected_and_weighted(library, read, format):
    graph = read(library, format, "coauthor")
    assert not graph.is_directed()
    assert sorted(weight for *_, weight in graph.edges(data="weight")) == [1, 1, 2]


@each_format
def test_beside_direct_links_a_derived_one_goes_both_ways(library, read, format):
    graph = read(library, format, "cites", "coupling")
    assert graph.number_of_edges() == 6
    assert graph.has_edge(MESHES, TREES)
    assert graph.has_edge(TREES, MESHES)


@each_format
def test_a_selection_can_take_in_its_neighbours(library, read, format):
    assert set(read(library, format, "cites", only=[MESHES, AINO])) == {MESHES}
    assert set(read(library, format, "cites", only=[MESHES], neighbours=True).edges()) == {
        (MESHES, GRIDS),
        (MESHES, UNSEEN),
    }


def test_a_network_with_no_links_is_remarked_on(library):
    notes = []
    assert exported(library, "pajek", "editor", notes=notes).endswith(b"*Arcs\r\n")
    assert "has no links" in notes[0]


def test_a_selection_keeps_the_channel_that_an_actor_edits(database, read):
    library = library_of(database)
    library.decide(curate.relate, library[AINO], "editor", library["Numerik"])
    graph = read(library, "pajek", "editor", only=[AINO, "Numerik"])
    assert list(graph.edges()) == [(AINO, "Numerik")]


@each_format
@pytest.mark.parametrize("labels", ["id", "name"])
def test_awkward_names_lose_no_vertex_and_no_arc(awkward, read, format, labels):
    graph = read(awkward, format, labels=labels)
    ids = [each for type_ in ("document", "actor", "channel") for each in awkward.ids(type_)]
    assert (len(graph), graph.number_of_edges()) == (len(ids), len(awkward.relations()))
    if format != "pajek":
        assert set(graph) == set(ids)
        assert {label for _, label in graph.nodes(data="label")} >= set(AWKWARD_TEXTS[:2])


@given(st.lists(st.text("a \"'\\/#12\n", min_size=1, max_size=4), unique=True, max_size=30))
def test_pajek_labels_are_unique_and_safe(ids):
    resources = [Resource(0, each, "actor", "", False, "", 0, "", 0, 0, 0, 0) for each in ids]
    labels = [label_of(each, number, "id") for number, each in enumerate(resources, 1)]
    assert len(set(labels)) == len(ids)
    assert all(label.strip() and not set(label) & set('"\\\n') for label in labels)


def test_pajek_starts_with_its_vertices_and_ends_lines_with_crlf(library):
    data = exported(library, "pajek", "cites", only=[GRIDS, TREES])
    assert data.decode() == f'*Vertices 2\r\n1 "{GRIDS}"\r\n2 "{TREES}"\r\n*Arcs\r\n2 1 1\r\n'


def test_a_matrix_has_its_subjects_as_rows_or_as_columns(library):
    rows = csv_rows(exported(library, "matrix", "cites", only=[GRIDS, TREES]))
    assert rows == [["", GRIDS, TREES], [GRIDS, "0", "0"], [TREES, "1", "0"]]
    turned = csv_rows(exported(library, "matrix", "cites", only=[GRIDS, TREES], transpose=True))
    assert turned == [list(column) for column in zip(*rows, strict=True)]


def test_the_matrix_of_a_derived_network_is_symmetric(library):
    rows = csv_rows(exported(library, "matrix", "coupling", only=[MESHES, TREES]))
    assert [row[1:] for row in rows[1:]] == [["0", "2"], ["2", "0"]]


def test_a_matrix_past_its_limit_is_refused(library, monkeypatch):
    monkeypatch.setattr(matrix, "MOST_VERTICES", 4)
    with pytest.raises(MetaxaError, match=r"at most 4 resources, and this network has 5.*pajek"):
        exported(library, "matrix", "cites")


def test_the_citeseer_dump_reads_alike_in_networkx_and_igraph(database, corpus, read):
    found = reading.split(inputs.inputs_of(corpus / "citeseer" / "oai_citeseer1.gz"))
    library = library_of(database, {raw.id: raw for _, raw in found}.values())
    counts = database.run(lambda tx: stats(tx, "main"))
    citations = read(library, "pajek", "cites")
    assert len(citations) == counts["documents"] + counts["placeholders"]
    assert citations.number_of_edges() == len(library.relations("cites"))
    assert read(library, "pajek").number_of_edges() == counts["relations"]
