"""The API and the pages of pictures, exports and meaning networks, with no browser."""

import io
import re
from html import unescape

import pytest

from metaxa_browser.networks import picture as pictures
from tests.support.browsing import API, post
from tests.support.graphs import document
from tests.support.networks import (
    AINO,
    CHIDI,
    GRIDS,
    LONE,
    MESHES,
    TREES,
    UNSEEN,
    csv_rows,
    library_of,
    own_library,
)
from tests.support.web import client_of


@pytest.fixture
def client(database):
    library_of(database)
    return client_of(database, ["browser"])


@pytest.fixture(scope="module")
def reader(tmp_path_factory):
    """For the tests that change nothing."""
    with own_library(tmp_path_factory.mktemp("pages")) as library:
        yield client_of(library.database, ["browser"])


def draw(client, **asked):
    answer = client.get(f"{API}/network", query_string=asked)
    assert answer.status_code == 200, answer.text
    return answer.json


def ids_in(picture):
    return {node["id"] for node in picture["nodes"]}


def test_with_no_selection_it_draws_what_is_around_the_most_cited(each_database):
    client = client_of(library_of(each_database).database, ["browser"])
    picture = draw(client, relation="cites")
    assert ids_in(picture) == {GRIDS, MESHES, TREES, UNSEEN}
    assert ids_in(draw(client, relation="cites", whole="true")) == ids_in(picture) | {LONE}
    nodes = {node["id"]: node for node in picture["nodes"]}
    assert (nodes[GRIDS]["label"], nodes[GRIDS]["degree"]) == ("Virtanen 1998", 2)
    assert nodes[GRIDS]["pagerank"] > nodes[MESHES]["pagerank"]


def test_a_graph_with_no_citations_opens_on_its_authors(database):
    library_of(database, [document("a", "Sparse grids", author=[AINO, CHIDI], published="1998")])
    assert ids_in(draw(client_of(database, ["browser"]))) == {GRIDS, AINO, CHIDI}


def test_a_search_result_is_drawn_and_exported(reader):
    assert ids_in(draw(reader, search="q=meshes")) == {MESHES}
    asked = {"search": "q=meshes", "column": "id"}
    assert csv_rows(reader.get(f"{API}/export/csv", query_string=asked).data) == [["id"], [MESHES]]


def test_expanding_adds_neighbours_a_limited_number_at_a_time(reader, monkeypatch):
    grown = draw(reader, id=TREES, expand=TREES, along="cites")
    assert ids_in(grown) == {TREES, GRIDS, UNSEEN}
    monkeypatch.setattr(pictures, "EXPANSION", 2)
    assert draw(reader, id=TREES, expand=TREES)["notes"] == [
        "Added 2 of 3 neighbours. Expand again for more."
    ]


def test_a_picture_says_what_it_leaves_out(reader, monkeypatch):
    monkeypatch.setattr(pictures, "MOST_LINKS", 1)
    picture = draw(reader, relation="coauthor", whole="true")
    assert [link["weight"] for link in picture["links"]] == [2]
    assert "strongest links" in picture["notes"][0]
    monkeypatch.setattr(pictures, "MOST_NODES", 2)
    picture = draw(reader, whole="true")
    assert len(picture["nodes"]) == 2
    assert "first 2 resources" in picture["notes"][0]


@pytest.mark.parametrize(
    ("path", "status", "reason"),
    [
        ("/network?relation=cite", 400, "coauthor"),
        ("/network?id=nobody", 404, "no resource"),
        ("/network?meaning=none", 404, "no meaning network"),
        ("/network?graph=other", 404, "graphs are: main"),
        (f"{API}/export/pajak", 400, "pajek"),
        (f"{API}/export/csv?column=titel", 400, "title"),
        (f"{API}/export/pajek?cap=-1", 400, "at least 2"),
        ("/meanings/none", 404, "no meaning network"),
    ],
)
def test_a_bad_request_says_why(reader, path, status, reason):
    answer = reader.get(path)
    assert answer.status_code == status
    assert reason in answer.text


def test_with_no_graph_a_page_says_what_to_do(database):
    client = client_of(database, ["browser"])
    for path in ("/network", "/export", "/meanings"):
        assert "no graph to work on yet" in client.get(path).text


def test_the_export_form_downloads_or_shows_its_refusal(reader):
    fields = {"graph": "main", "id": [GRIDS, TREES], "relation": "cites", "format": "pajek"}
    answer = reader.submit("/export/file", fields)
    assert answer.headers["Content-Disposition"] == 'attachment; filename="main-cites.net"'
    assert answer.data.startswith(b"*Vertices 2")
    refused = reader.submit("/export/file", fields | {"relation": "cite"})
    assert refused.status_code == 400
    assert "2 chosen resources" in refused.text


def test_the_api_keeps_meanings_and_the_picture_shows_them(client):
    assert post(client, "/meanings", name=" my  view ").json == {"name": "my view"}
    post(client, "/meanings/my view/set", subject=GRIDS, name="trust", weight=-2)
    link = {"subject": GRIDS, "name": "likes", "object": LONE}
    post(client, "/meanings/my view/set", **link, weight=1)
    picture = draw(client, id=GRIDS, meaning="my view")
    assert (picture["nodes"][0]["weights"], picture["meant_elsewhere"]) == ({"trust": -2}, 1)
    assert len(draw(client, id=GRIDS, meaning="my view", meant="true")["meaning_links"]) == 1
    assert post(client, "/meanings/my view/unset", **link).status_code == 204
    assert post(client, "/meanings/my view/unset", **link).status_code == 404
    assert client.get(f"{API}/meanings").json == [{"name": "my view", "weights": 1, "links": 0}]


def test_the_pages_load_change_and_delete_a_meaning_network(client):
    text = f'*Vertices 2\n1 "{GRIDS}"\n2 "{LONE}"\n*Arcs\n1 2 -1 l "<b>doubts"\n'
    upload = {"file": (io.BytesIO(text.encode()), "notes.net")}
    page = client.submit("/meanings-from-file?graph=main", upload).text
    assert "Added 1 meaning." in page
    assert "&lt;b&gt;doubts" in page
    link = {"subject": GRIDS, "name": "<b>doubts", "object": LONE}
    assert "No weights or links yet" in client.submit("/meanings/notes/unset?graph=main", link).text
    assert "No meaning network yet" in client.submit("/meanings/notes/delete?graph=main").text


def test_a_list_sets_weights_and_links_and_is_returned_to(client):
    def follow(page, label):
        link = re.search(rf'href="([^"]+)">{label}', re.sub("</?span[^>]*>", "", page))
        return client.get(unescape(link[1])).text

    def submit(page, **fields):
        action = unescape(re.search(r'action="([^"]+/set[^"]+)"', page)[1])
        filled = dict(re.findall(r'name="(subject|object)" id="\w+"[^>]*value="([^"]*)"', page))
        answer = client.submit(action, filled | fields)
        assert answer.request.path == "/search"
        return answer.text

    post(client, "/meanings", name="mine")
    page = follow(client.get("/search?q=virtanen").text, "mine")
    page = submit(follow(page, f"Weight of {GRIDS}"), name="trust", weight="-1.5")
    assert "trust −1.5" in page
    page = follow(follow(page, f"Link from {GRIDS}"), f"Link here, to {MESHES}")
    submit(page, name="likes", weight="2")
    link = {"subject": GRIDS, "name": "likes", "object": MESHES, "weight": 2}
    assert client.get(f"{API}/meanings/mine").json[1] == link
    assert "likes +2" in client.get(f"/resource?id={MESHES}").text
