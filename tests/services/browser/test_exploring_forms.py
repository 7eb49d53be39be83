"""What the forms do with a taken name, an emptied field, a refused value and a second sending."""

import lxml.html
import pytest

from metaxa_graph.curation import curate
from tests.support.browsing import (
    API,
    GRIDS,
    MESHES,
    NOTES,
    SOLVERS,
    curating,
    patient,
    post,
    small_library,
    text_of,
)
from tests.support.web import client_of


@pytest.fixture
def settings(settings):
    return patient(settings)


@pytest.fixture
def library(database):
    return small_library(database)


@pytest.fixture
def client(library, database):
    with curating(database) as visitor:
        yield visitor


def select(page, path):
    return lxml.html.fromstring(page.text).xpath(path)


def saved(client):
    return {
        each["name"]: each["search"] for each in client.get(f"{API}/searches").json if each["id"]
    }


def test_the_api_replaces_a_saved_search_only_when_asked(each_database):
    small_library(each_database)
    client = client_of(each_database, ["browser"])
    first = post(client, "/searches", name="Mine", search="q=grids").json
    assert post(client, "/searches", name="Mine", search="q=grids").json == first
    refused = post(client, "/searches", name=" Mine ", search="q=meshes")
    assert (refused.status_code, "q=grids" in refused.json["error"]) == (409, True)
    assert saved(client) == {"Mine": "type=document&q=grids"}
    assert post(client, "/searches", name="Mine", search="q=meshes", replace=True).json["id"]
    assert saved(client) == {"Mine": "type=document&q=meshes"}


def test_the_page_asks_before_it_replaces_a_saved_search(client):
    client.submit("/searches/main", {"name": "Mine", "search": "q=grids"})
    emptied = client.submit("/searches/main", {"name": " ", "search": "q=meshes"})
    assert (emptied.status_code, select(emptied, "//*[@name='search']/@value")) == (
        400,
        ["q=meshes"],
    )
    asked = client.submit("/searches/main", {"name": "Mine", "search": "q=meshes"})
    assert (asked.status_code, "Replace “Mine”?" in text_of(asked)) == (409, True)
    assert saved(client) == {"Mine": "type=document&q=grids"}
    (form,) = select(asked, "//form[.//*[@name='replace']]")
    client.submit(form.action, form.fields)
    assert saved(client) == {"Mine": "type=document&q=meshes"}


def test_the_forms_give_each_working_set_a_name_of_its_own(client):
    typed = {"name": "sparse", "search": "q=sparse"}
    client.submit("/sets/main/gather", typed)
    again = client.submit("/sets/main/gather", typed)
    assert (again.status_code, select(again, "//input[@name='name']/@value")) == (409, ["sparse"])
    assert "Put 2 resources" in text_of(client.submit("/sets/main/gather", typed | {"name": ""}))
    offered = client.get("/selection/gather?search=q%3Dsparse")
    assert select(offered, "//input[@name='name']/@value") == ["sparse 2"]
    other = post(client, "/sets", name="Other").json["id"]
    for name, status in (("sparse", 409), ("x" * 200, 400), ("Other", 200)):
        page = client.submit(f"/sets/main/{other}/rename", {"name": name})
        assert (page.status_code, select(page, "//input[@name='name']/@value")) == (status, [name])
    assert sorted(each["name"] for each in client.get(f"{API}/sets").json) == ["Other", "sparse"]


def test_an_expansion_that_is_sent_twice_goes_one_step(database, library):
    client = client_of(database, ["browser"])
    library.decide(curate.relate, library[NOTES], "cites", library[MESHES])
    made = post(client, "/sets", name="Notes", id=[NOTES]).json["id"]
    (size,) = select(client.get(f"/sets/{made}"), "//input[@name='size']/@value")
    for _ in range(2):
        client.submit(f"/sets/main/{made}/expand", {"via": "cites:out", "size": size})
    assert client.get(f"{API}/sets").json[0]["size"] == 2


def test_the_meaning_forms_say_what_was_there_and_keep_what_was_typed(client):
    client.submit("/meanings?graph=main", {"name": "seminar"})
    assert client.submit("/meanings?graph=main", {"name": "seminar"}).status_code == 409
    path, typed = "/meanings/seminar/set?graph=main", {"subject": GRIDS, "name": "must read"}
    client.submit(path, typed | {"weight": "3"})
    assert "to 1. It was 3." in text_of(client.submit(path, typed | {"weight": "1"}))
    for wrong in ({"weight": ""}, {"weight": "2", "object": "Nobody"}):
        page = client.submit(path, typed | wrong)
        assert select(page, "//input[@id='subject']/@value") == [GRIDS]
        assert select(page, "//*[@role='alert']")
        assert "`metaxa" not in page.text
    assert [each["weight"] for each in client.get(f"{API}/meanings/seminar").json] == [1]


@pytest.mark.parametrize(
    ("path", "typed"),
    [
        ("/resource/main/edit", {"id": NOTES, "term": "title", "lines": "Lecture notes"}),
        ("/resource/main/relations", {"id": NOTES, "via": "cites:out", "other": GRIDS}),
        ("/create/main", {"type": "document", "term-title": "Wavelets"}),
        ("/review/main", {"id": [SOLVERS, MESHES], "same": "true"}),
        ("/review/main", {"id": [SOLVERS, MESHES], "same": "false"}),
    ],
)
def test_a_decision_that_is_sent_twice_is_made_and_undone_once(client, library, path, typed):
    before = library.dump()
    assert [client.submit(path, typed).status_code for _ in range(2)] == [200, 200]
    (decision,) = client.get(f"{API}/decisions").json["items"]
    for _ in range(2):
        assert "Undone" in text_of(client.submit(f"/decisions/main/{decision['id']}/undo"))
    assert library.dump() == before


def test_a_refused_split_keeps_its_ticks_and_a_made_one_links_to_its_parts(client, library):
    keys = select(client.get(f"/resource/records?id={GRIDS}"), "//input[@name='mention']/@value")
    refused = client.submit("/resource/main/split", {"id": GRIDS, "mention": keys})
    assert "Nothing would be left" in text_of(refused)
    assert select(refused, "//input[@checked]/@value") == keys
    page = client.submit("/resource/main/split", {"id": GRIDS, "mention": keys[:1]})
    linked = select(page, "//*[@id='outcome']//a/text()")
    parts = ["shelf:s1", "o'hara & co:o1"][:: 1 if "shelf" in keys[0] else -1]
    assert linked == [library[part].visible_id for part in parts]


def test_a_refused_export_keeps_its_choices(client):
    typed = {
        "graph": "main",
        "format": "gexf",
        "relation": "coauthor",
        "min_weight": "",
        "cap": "0",
    }
    page = client.submit("/export/file", typed | {"meaning": "nothing"})
    assert page.status_code in (400, 404)
    assert select(page, "//input[@checked]/@value") == ["gexf", "coauthor"]


def test_a_filter_that_is_applied_twice_is_there_once(client):
    typed = "has=title:grids&field=title&value=grids&relations=any>0&relation=any"
    fields = client.get(f"/search/refined?graph=main&{typed}", follow_redirects=True).request.args
    assert (fields.getlist("has"), fields.getlist("relations")) == (["title:grids"], ["any>0"])


def test_a_second_date_is_refused_and_not_dropped(client):
    typed = {"id": NOTES, "term": "published", "lines": "1998\n2001"}
    page = client.submit("/resource/main/edit", typed)
    assert "one date of publication" in text_of(page)
    assert "1998\n2001</textarea>" in page.text
