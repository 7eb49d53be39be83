"""Maps of small examples whose weights are worked by hand."""

import io
import json
import math
from itertools import combinations

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_browser.exports import Exporter, registry
from metaxa_browser.networks.maps import layout, weights
from metaxa_browser.networks.maps.main_paths import main_paths
from metaxa_browser.networks.parts import ignore
from metaxa_core.errors import MetaxaError
from tests.support.browsing import API, post
from tests.support.graphs import document
from tests.support.networks import GRIDS, TREES, csv_rows, exported, library_of, own_library
from tests.support.web import client_of

ANN, BOB, CAI, DEV = "Aalto, Ann", "Berg, Bob", "Chen, Cai", "Dutt, Dev"
OSLO, KYOTO = "University of Oslo, Oslo, Norway", "Kyoto University, Kyoto, Japan"
SMALL = "Small H, 1973, J AM SOC INFORM SCI, V24, P265"
SMALL_AGAIN = "Small H, 1985, SCIENTOMETRICS, V7, P391"
PRICE = "Price D, 1965, SCIENCE, V149, P510"
ZIPF = "Zipf G, 1950, SCIENCE, V112, P10"


def papers():
    # fmt: off
    return [
        document("p1", "Alpha grids", published="2000", author=[ANN, BOB, CAI], channel="Numerik",
                 keyword=["grid", "mesh", "tree"], address=[OSLO, KYOTO],
                 cites=[SMALL, SMALL_AGAIN, PRICE]),
        document("p2", "Beta meshes", published="2004", author=[ANN, BOB], channel="Numerik",
                 keyword=["grid", "mesh"], address=[OSLO, KYOTO], cites=[SMALL, PRICE]),
        document("p3", "Gamma trees", published="2010", author=[ANN, CAI], channel="Topology",
                 keyword=["grid"], address=OSLO, cites=[SMALL, ZIPF]),
        document("p4", "Delta knots", published="2012", author=DEV, keyword="knot"),
    ]
    # fmt: on


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    with own_library(tmp_path_factory.mktemp("maps"), papers(), "evidence") as library:
        yield library


def read(library, relation, **options):
    return json.loads(exported(library, "vosviewer", relation, **options))["network"]


def links_of(library, relation, **options):
    """As {"Label – Label": weight}."""
    network = read(library, relation, **options)
    labels = {item["id"]: item["label"] for item in network["items"]}
    return {
        " – ".join(sorted([labels[link["source_id"]], labels[link["target_id"]]])): link["strength"]
        for link in network["links"]
    }


# Each link's full and fractional weight. A paper with three authors adds 1/2 to each of its pairs,
# and so does a reference that three papers cite.
BY_HAND = {
    ("coauthor", "author"): {
        "Aalto A – Berg B": (2, 1.5),
        "Aalto A – Chen C": (2, 1.5),
        "Berg B – Chen C": (1, 0.5),
    },
    ("coauthor", "institution"): {"Kyoto Univ – Univ Oslo": (2, 2)},
    ("coauthor", "country"): {"Japan – Norway": (2, 2)},
    ("cooccurrence", "keyword"): {
        "grid – mesh": (2, 1.5),
        "grid – tree": (1, 0.5),
        "mesh – tree": (1, 0.5),
    },
    ("cocitation", "document"): {
        "Price 1965 – Small 1973": (2, 1.5),
        "Price 1965 – Small 1985": (1, 0.5),
        "Small 1973 – Small 1985": (1, 0.5),
        "Small 1973 – Zipf 1950": (1, 1),
    },
    ("cocitation", "author"): {"Price D – Small H": (2, 2), "Small H – Zipf G": (1, 1)},
    ("cocitation", "channel"): {
        "J Am Soc Inform Sci – Science": (3, 2.5),
        "J Am Soc Inform Sci – Scientometrics": (1, 0.5),
        "Science – Scientometrics": (1, 0.5),
    },
    ("coupling", "document"): {
        "Aalto 2000 – Aalto 2004": (2, 1.5),
        "Aalto 2000 – Aalto 2010": (1, 0.5),
        "Aalto 2004 – Aalto 2010": (1, 0.5),
    },
    ("coupling", "author"): {
        "Aalto A – Berg B": (3, 1.5),
        "Aalto A – Chen C": (4, 2.5),
        "Berg B – Chen C": (3, 1.5),
    },
    ("coupling", "channel"): {"Numerik – Topology": (1, 1)},
}


def test_full_and_fractional_weights_on_both_databases(each_database):
    library = library_of(each_database, papers(), "evidence")
    everything = [f"papers:p{number}" for number in range(1, 5)]
    for (relation, unit), expected in BY_HAND.items():
        for place, counting in enumerate(("full", "fractional")):
            for selection in ({}, {"only": everything, "top": 9}):
                found = links_of(library, relation, unit=unit, counting=counting, **selection)
                assert found == {pair: both[place] for pair, both in expected.items()}, unit


def test_vertices_are_chosen_by_their_counts_and_fractions_stay(library):
    def counts(relation, **options):
        items = read(library, relation, **options)["items"]
        return {item["label"]: sum(item["weights"].values()) for item in items}

    assert counts("coauthor", top=2) == {"Aalto A": 3, "Berg B": 2}
    assert links_of(library, "coauthor", top=2, counting="fractional") == {"Aalto A – Berg B": 1.5}
    assert counts("cocitation", min_count=2) == {"Small 1973": 3, "Price 1965": 2}
    assert counts("cocitation", unit="author", top=1) == {"Small H": 4}
    assert counts("cocitation", top=5, placeholders=False) == {}
    assert counts("cooccurrence", min_count=99) == {}
    assert counts("cooccurrence").keys() - counts("cooccurrence", drop_isolated=True) == {"knot"}
    assert counts("cooccurrence", min_weight=2, drop_isolated=True) == {"grid": 3, "mesh": 2}


def test_a_plain_network_drops_isolated_vertices_only_when_asked(library):
    def ids(**options):
        return csv_rows(exported(library, "csv", "cocitation", columns=["id"], **options))[1:]

    assert len(ids(min_weight=2)) == 8
    assert len(ids(min_weight=2, drop_isolated=True)) == 2


def test_a_cap_leaves_out_crowded_documents_and_says_so(library):
    notes = []
    assert links_of(library, "cooccurrence", cap=2, notes=notes) == {"grid – mesh": 1}
    assert notes == ["Co-occurrence of keywords leaves out 1 document with more than 2 keywords."]


def test_the_strongest_links_keep_each_vertex_attached(library):
    found = links_of(library, "cocitation", max_links=3, counting="fractional")
    assert sorted(found.values()) == [0.5, 1, 1.5]


def test_hiding_a_vertex_changes_nothing_else(library):
    whole = read(library, "coauthor", counting="fractional")
    rest = read(library, "coauthor", counting="fractional", hide=[CAI])
    assert rest["items"] == [item for item in whole["items"] if item["id"] != CAI]
    assert rest["links"] == [link for link in whole["links"] if CAI not in link.values()]
    notes = []
    assert read(library, "coauthor", counting="fractional", hide=["Chen"], notes=notes) == whole
    assert notes == ["Ids to hide that are not in this map: 1, such as 'Chen'."]


def test_a_meaning_network_is_exported_beside_the_relations(database):
    client = client_of(library_of(database).database, ["browser"])
    post(client, "/meanings", name="mine")
    post(client, "/meanings/mine/set", subject=GRIDS, name="doubts", object=TREES, weight=-2)
    asked = {"relation": "cites", "id": [GRIDS, TREES], "with_meaning": "mine"}
    rows = csv_rows(client.get(f"{API}/export/csv", query_string=asked).data)
    assert [row[:4] for row in rows[1:]] == [
        [TREES, GRIDS, "cites", "1"],
        [GRIDS, TREES, "doubts", "-2.0"],
    ]


def test_a_slice_of_years_is_drawn_and_exported_alike(library):
    client = client_of(library.database, ["browser"])
    asked = {"relation": "cocitation", "year_from": 2001, "year_to": 2009}
    picture = client.get(f"{API}/network", query_string=asked).json
    network = client.get(f"{API}/export/vosviewer", query_string=asked).json["network"]
    assert {node["label"] for node in picture["nodes"]} == {"Small 1973", "Price 1965"}
    assert [
        (n["id"], n["count"], n["community"] + 1, n["x"], -n["y"]) for n in picture["nodes"]
    ] == [
        (i["id"], i["weights"]["Citations"], i["cluster"], i["x"], i["y"]) for i in network["items"]
    ]
    assert [link["weight"] for link in picture["links"]] == [1]
    assert [link["strength"] for link in network["links"]] == [1]


def test_gexf_has_counts_mean_years_positions_and_kinds(library):
    data = exported(library, "gexf", "cooccurrence")
    nodes = {n["label"]: n for _, n in networkx.read_gexf(io.BytesIO(data)).nodes(data=True)}
    assert (nodes["mesh"]["count"], nodes["mesh"]["mean_year"]) == (2, 2002)
    assert nodes["mesh"]["community"] == nodes["grid"]["community"] != nodes["knot"]["community"]
    assert nodes["mesh"]["viz"]["position"] != nodes["grid"]["viz"]["position"]
    assert data.count(b'kind="cooccurrence"') == 3


@pytest.mark.parametrize("format", ["pajek", "gexf", "graphml", "matrix", "csv", "xlsx", "plugin"])
def test_every_network_format_writes_vertices_that_are_no_resources(library, format, monkeypatch):
    def write(extract):
        yield from (each.id.encode() for _, each in extract.merged(extract.vertices))

    plugin = Exporter("plugin", "Plugin", "Ids.", ".txt", "text/plain", write, ("relations",))
    monkeypatch.setattr(registry, "_plugins", lambda: {"plugin": plugin})
    data = exported(library, format, "cocitation", unit="author")
    assert data.startswith(b"PK") if format == "xlsx" else b"author:small h" in data


def test_vosviewer_takes_a_plain_network_and_one_too_large_to_place(library, monkeypatch):
    monkeypatch.setattr(layout, "MOST_PLACED", 3)
    notes = []
    network = read(library, "cites", notes=notes)
    assert (len(network["items"]), len(network["links"])) == (8, 7)
    assert "x" not in network["items"][0]
    assert "VOSviewer will lay it out" in notes[0]


def test_pajek_starts_with_a_byte_order_mark_only_when_asked(library):
    assert exported(library, "pajek", bom=True) == b"\xef\xbb\xbf" + exported(library, "pajek")


@pytest.mark.parametrize(
    ("relations", "options", "reason"),
    [
        (["coauthor"], {"unit": "keyword"}, "author, institution, country"),
        (["cites"], {"top": 5}, "top asks for a map"),
        (["cooccurrence", "cites"], {}, "exactly one"),
        (["coauthor"], {"counting": "half"}, "full, fractional"),
        (["coauthor"], {"top": 0}, "whole number"),
        (["coauthor"], {"resolution": math.nan}, "above 0"),
        (["coauthor"], {"resolution": 1e308}, "at most 1,000"),
        (["mainpath"], {"counting": "fractional"}, "search path count"),
    ],
)
def test_a_map_that_cannot_be_made_is_refused(library, relations, options, reason):
    with pytest.raises(MetaxaError, match=reason):
        exported(library, "csv", *relations, **options)


def test_a_map_with_too_many_links_is_refused(library, monkeypatch):
    monkeypatch.setattr(weights, "MOST_LINKS", 2)
    with pytest.raises(MetaxaError, match="more than 2 links"):
        exported(library, "csv", "cooccurrence")


def test_communities_lie_apart_and_the_resolution_splits_them(database):
    topics = [[f"{topic}{letter}" for letter in "abcde"] for topic in ("grid", "knot", "tree")]
    lists = [*topics * 3, ["grida", "knota"], ["knotb", "treea"], ["lone", "pair"]]
    records = [document(f"r{n}", doi=f"10.1000/{n}", keyword=each) for n, each in enumerate(lists)]
    library = library_of(database, records, "evidence")
    items = read(library, "cooccurrence")["items"]
    clusters = {(item["label"][:4], item["cluster"]) for item in items}
    assert (len(clusters), len({cluster for _, cluster in clusters})) == (5, 4)
    distances = {True: [], False: []}
    for a, b in combinations(items, 2):
        distances[a["cluster"] == b["cluster"]].append(
            math.dist((a["x"], a["y"]), (b["x"], b["y"]))
        )
    within, between = (sum(distances[same]) / len(distances[same]) for same in (True, False))
    assert min(*distances[True], *distances[False]) > 1
    assert between > 2 * within
    coarse = read(library, "cooccurrence", resolution=0.001)["items"]
    assert {item["cluster"] for item in coarse} == {1, 2}


def test_main_paths_of_an_example_worked_by_hand(each_database):
    """G and H cite F, F cites D and E, D cites B and C, E cites C, B and C cite A, and H cites X.

    Two paths lead to F, and three lead on from it: two through D and one through E. So F → D has
    the count 2 × 2, and C → A has 4 × 1. The path through either goes on to the heaviest arcs.
    """
    cites = {
        "A": "",
        "X": "",
        "B": "A",
        "C": "A",
        "D": "BC",
        "E": "C",
        "F": "DE",
        "G": "F",
        "H": "FX",
    }
    records = [
        document(name, name, published=str(2000 + n), cites=[*cited, "10.1000/unseen"])
        for n, (name, cited) in enumerate(cites.items())
    ]
    library = library_of(each_database, records)

    def arcs(**options):
        rows = csv_rows(exported(library, "csv", "mainpath", **options))[1:]
        return {row[4] + row[5]: row[3] for row in rows}

    through_d = {"GF": "3", "HF": "3", "FD": "4", "DC": "2", "CA": "4"}
    assert arcs(key_routes=2) == through_d | {"DB": "2", "BA": "2", "FE": "2", "EC": "2"}
    assert arcs().keys() - arcs(key_routes=2).keys() == {"HX"}
    assert arcs(only=[f"papers:{name}" for name in "ACDF"]) == {"FD": "1", "DC": "1", "CA": "1"}
    assert arcs(min_count=2) == {"CA": "1"}
    places = {item["label"]: item["x"] for item in read(library, "mainpath")["items"]}
    assert places["A"] < places["C"] < places["D"] < places["F"] < places["G"]


def test_a_main_path_follows_the_heavier_arc():
    arcs = [(6, 4), (5, 4), (4, 3), (3, 2), (3, 0), (2, 1), (2, 0)]
    found = {(a, b): count for a, b, count in main_paths(7, arcs, 1, ignore)}
    assert found == {(6, 4): 3, (5, 4): 3, (4, 3): 6, (3, 2): 4, (2, 1): 2, (2, 0): 2}


@given(st.sets(st.tuples(st.integers(0, 6), st.integers(0, 6)).filter(lambda arc: arc[0] > arc[1])))
def test_search_path_counts_equal_those_of_listing_every_path(arcs):
    network = networkx.DiGraph(list(arcs))
    ends = [vertex for vertex in network if not network.out_degree(vertex)]
    paths = [
        path
        for start in network
        if not network.in_degree(start)
        for path in networkx.all_simple_edge_paths(network, start, ends)
    ]
    found = {(a, b): count for a, b, count in main_paths(7, sorted(arcs), 99, ignore)}
    assert found == {arc: sum(arc in path for path in paths) for arc in arcs}


def test_main_paths_break_circles_and_bear_huge_counts():
    notes = []
    assert [*main_paths(2, [(0, 1), (1, 0)], 10, notes.append)] == [(1, 0, 1)]
    ladder = [(n, n - step) for n in range(2000) for step in (1, 2) if n >= step]
    assert main_paths(2000, ladder, 1, notes.append).weights.max() == 1
    assert ("close a circle: 1" in notes[0], "share of the highest" in notes[1]) == (True, True)
