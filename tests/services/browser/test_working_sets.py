import pytest

from metaxa_browser.selections import working_sets
from metaxa_graph.curation import curate
from tests.support.browsing import API, GRIDS, MESHES, NOTES, SOLVERS, post, small_library, text_of
from tests.support.web import client_of


@pytest.fixture
def library(database):
    return small_library(database)


@pytest.fixture
def client(library, database):
    return client_of(database, ["browser"])


def members(client, set_id):
    """Read two at a time."""
    listed, after = [], 0
    while after is not None:
        page = client.get(f"{API}/sets/{set_id}/members?limit=2&after={after}").json
        listed += [(each["resource"]["id"], each["expanded"]) for each in page["items"]]
        after = page["next"]
    return listed


def test_a_result_is_opened_expanded_and_thinned(each_database):
    small_library(each_database)
    client = client_of(each_database, ["browser"])
    made = post(client, "/sets", name="Grids", search="q=sparse&sort=-year").json
    path = f"/sets/{made['id']}"
    assert made["size"] == 2
    assert post(client, f"{path}/expand", via="cites:in", id=[GRIDS]).json == {"count": 1}
    assert post(client, f"{path}/expand", via="cites:in", id=[GRIDS]).json == {"count": 0}
    assert members(client, made["id"]) == [(SOLVERS, []), (GRIDS, ["cites:in"]), (MESHES, [])]
    assert post(client, f"{path}/drop", id=[SOLVERS, NOTES]).json == {"count": 1}
    assert post(client, f"{path}/expand", via="author:in").json == {"count": 3}
    assert members(client, made["id"])[0] == (GRIDS, ["author:in", "cites:in"])
    assert client.get(f"{API}/sets").json[0]["size"] == 5


def test_a_set_follows_merges_deletions_and_rebuilds(client, library):
    made = post(client, "/sets", name="All", id=[SOLVERS, MESHES, NOTES]).json["id"]
    library.decide(curate.merge, [library[SOLVERS], library[MESHES]])
    deletion = library.decide(curate.delete, [library[NOTES]])
    merged = library[SOLVERS].visible_id
    assert members(client, made) == [(merged, [])]
    assert client.get(f"{API}/sets").json[0]["size"] == 1
    library.decide(curate.undo, deletion)
    library.integrate(rebuild=True)
    post(client, f"/sets/{made}/drop", id=[merged])
    assert members(client, made) == [(NOTES, [])]


def test_ticked_resources_come_before_the_whole_result(client):
    chosen = {"graph": "main", "search": "q=sparse", "do": "gather"}
    whole = client.get("/selection", query_string=chosen, follow_redirects=True)
    ticked = client.get("/selection", query_string=chosen | {"id": GRIDS}, follow_redirects=True)
    assert "Put 2 resources in" in text_of(whole)
    assert "Put 1 resource in" in text_of(ticked)


def test_a_set_or_a_result_is_exported(client):
    made = post(client, "/sets", name="One", id=[MESHES]).json["id"]
    for chosen in ({"set": made}, {"search": "language=de"}):
        text = client.get(f"{API}/export/bibtex", query_string=chosen).text
        assert (text.count("\n@") + text.startswith("@"), MESHES in text) == (1, True)


def test_the_forms_rename_add_to_and_remove_a_set(client):
    made = post(client, "/sets", name="First").json["id"]
    assert "This working set is empty" in text_of(client.get(f"/sets/{made}"))
    page = client.submit("/sets/main/gather", {"into": made, "id": [GRIDS, NOTES]})
    assert "Added 2 resources" in text_of(page)
    assert "Second" in text_of(client.submit(f"/sets/main/{made}/rename", {"name": "Second"}))
    assert "No working sets yet" in text_of(client.submit(f"/sets/main/{made}/remove"))


def test_someone_else_s_set_is_not_found(client, database):
    other = client_of(database, ["browser"]).log_in("reader", "other")
    made = post(client.log_in("reader"), "/sets", name="Mine", id=[GRIDS]).json["id"]
    assert other.get(f"{API}/sets").json == []
    for path in (f"/sets/{made}", f"{API}/selection?set={made}"):
        assert (client.get(path).status_code, other.get(path).status_code) == (200, 404)


def test_what_a_set_cannot_take_is_refused_whole(client, monkeypatch):
    monkeypatch.setattr(working_sets, "MOST_MEMBERS", 2)
    assert "at most 2" in post(client, "/sets", name="All", search="type=document").json["error"]
    assert client.get(f"{API}/sets").json == []
    made = post(client, "/sets", name="One", id=[GRIDS]).json["id"]
    assert "cites:in" in post(client, f"/sets/{made}/expand", via="likes:in").json["error"]
    assert post(client, f"/sets/{made}/expand", via="cites:in").status_code == 400
    assert members(client, made) == [(GRIDS, [])]
