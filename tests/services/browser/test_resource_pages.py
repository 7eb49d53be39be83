from urllib.parse import quote

import lxml.html
import pytest

from metaxa_core.db.database import Database
from metaxa_graph.curation import curate
from tests.support.browsing import (
    API,
    GRIDS,
    MESHES,
    NOTES,
    SOLVERS,
    curating,
    found,
    patient,
    post,
    small_library,
    text_of,
)
from tests.support.graphs import document
from tests.support.web import client_of

BOTH = ["o'hara & co", "shelf"]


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


def read(client, visible_id, part=""):
    return client.get(f"{API}/resources/{quote(visible_id)}{part}").json


def test_each_fact_and_relation_names_its_sources(client):
    described = read(client, GRIDS)
    facts = {(fact["term"], fact["value"]): fact for fact in described["facts"]}
    assert facts["doi", "10.1000/grids"]["sources"] == BOTH
    assert facts["title", "Sparse grids in practice"]["sources"] == ["shelf"]
    assert sum(fact["chosen"] for (term, _), fact in facts.items() if term == "title") == 1
    assert described["relations"] == {"author:in": 2, "cites:in": 2, "contains:in": 1}
    citing = read(client, GRIDS, "/relations?via=cites:in")["items"]
    assert {each["resource"]["id"]: each["sources"] for each in citing} == {
        SOLVERS: ["shelf"],
        MESHES: ["o'hara & co"],
    }


def test_authors_keep_the_order_of_the_title_page(client):
    aside = text_of(client.get(f"/resource?id={GRIDS}")).partition("Authors 2")[2]
    assert 0 < aside.index("Virtanen") < aside.index("Okafor")


def test_records_come_with_their_raw_text_and_the_evidence(client):
    records = read(client, GRIDS, "/records")["items"]
    assert sorted(each["source"] for each in records) == BOTH
    assert all(each["statements"]["title"][0] in each["raw"] for each in records)
    (join,) = read(client, GRIDS, "/joins")
    assert join["lines"][0] in text_of(client.get(f"/resource/records?id={GRIDS}"))


def test_an_old_id_leads_to_the_merged_resource(client):
    assert post(client, "/decisions/merge", id=[SOLVERS, MESHES]).json["applied"]
    kept = read(client, SOLVERS)["resource"]["id"]
    (former,) = {SOLVERS, MESHES} - {kept}
    page = client.get(f"/resource?id={former}", follow_redirects=True)
    assert page.request.args["id"] == kept
    assert f"The id {former} leads here" in text_of(page)
    assert client.get("/resource?id=Nobody").status_code == 404


def test_a_field_is_edited_and_the_edit_undone(client):
    typed = {"id": NOTES, "term": "keyword", "lines": "lattices\r\n\r\nwavelets"}
    page = client.submit("/resource/main/edit", typed)
    assert "Keyword lattices curator wavelets curator" in text_of(page)
    assert found(client, q="wavelets") == [NOTES]
    (decision,) = client.get(f"{API}/decisions").json["items"]
    assert "Undone" in text_of(client.submit(f"/decisions/main/{decision['id']}/undo"))
    assert found(client, q="wavelets") == []
    assert client.get(f"{API}/decisions").json["items"][0]["state"] == "undone"


def test_a_refused_value_stays_in_the_form(client):
    page = client.submit("/resource/main/edit", {"id": NOTES, "term": "doi", "lines": "no doi"})
    assert page.status_code == 400
    assert "cannot be read" in text_of(page)
    assert "no doi</textarea>" in page.text


def test_relations_are_added_and_removed(client):
    picker = client.get(f"/resource/relations?id={NOTES}&via=author:in&q=muller")
    assert 'aria-label="Add Müller, Jörg"' in picker.text
    fields = {"id": NOTES, "via": "author:in", "other": "Müller, Jörg"}
    client.submit("/resource/main/relations", fields)
    (author,) = read(client, NOTES, "/relations?via=author:in")["items"]
    assert (author["resource"]["id"], author["sources"]) == ("Müller, Jörg", [""])
    client.submit("/resource/main/relations", fields | {"remove": "true"})
    assert read(client, NOTES)["relations"] == {}


def test_a_resource_is_created(client):
    typed = {"type": "document", "term-title": "Wavelet bases", "term-published": "2020"}
    page = client.submit("/create/main", typed | {"term-author": "Ito, Ken\nLund, Eva"})
    assert page.request.args["id"] == "Ito2020Wavelet"
    assert read(client, "Ito2020Wavelet")["relations"] == {"author:in": 2}
    refused = client.submit("/create/main", {"type": "document", "term-volume": "77"})
    assert "needs a title" in text_of(refused)
    assert 'value="77"' in refused.text


def test_a_person_is_split_by_mention(client):
    mentions = read(client, "Okafor, Chidi", "/mentions")
    (chosen,) = (each["key"] for each in mentions if each["document"] == SOLVERS)
    assert post(client, "/decisions/split", id="Okafor, Chidi", mention=[chosen]).json["applied"]
    assert len(found(client, q="okafor", type="actor")) == 2
    assert post(client, "/decisions/split", id=GRIDS, mention=["?"]).status_code == 400


def test_a_whole_result_is_counted_deleted_and_brought_back(client):
    assert "Delete 2 resources?" in text_of(client.get("/selection/delete?search=q%3Dsparse"))
    assert post(client, "/decisions/delete", search="q=sparse", expected=1).status_code == 409
    assert post(client, "/decisions/delete", expected=4).status_code == 400
    outcome = post(client, "/decisions/delete", search="q=sparse", expected=2).json
    assert set(found(client)) == {MESHES, NOTES}
    post(client, f"/decisions/{outcome['decision']}/undo")
    assert set(found(client, q="sparse")) == {GRIDS, SOLVERS}


def test_with_no_integrator_the_pages_say_so(library, settings):
    with Database(settings.replace(decision_wait_seconds=0)) as database:
        client = client_of(database, ["browser"])
        page = client.submit("/resource/main/edit", {"id": NOTES, "term": "volume", "lines": "7"})
        assert "still waits for the integrator" in text_of(page)
        evidence = text_of(client.get(f"/resource/records?id={GRIDS}"))
        assert "only the evidence that was stored" in evidence
        assert "100%" in evidence
        library.settle()
        assert "It has now been applied" in text_of(client.get(page.request.url))


def test_a_reader_is_offered_no_curation(client):
    pages = (f"/resource?id={GRIDS}", f"/resource/records?id={GRIDS}", "/search")
    controls = ("/resource/edit", "Split off", "Delete…")
    assert all(each in client.get(path).text for each, path in zip(controls, pages, strict=True))
    client.log_in("reader")
    assert not any(each in client.get(path).text for each in controls for path in pages)


def test_harvested_text_stays_text_on_every_page(library, database):
    hostile = "x\"'><img/src=1>{{7*7}}"
    odd = {"author": f"Ann {hostile}", "channel": hostile, "doi": "10.1000/odd"}
    library.add(hostile, *(document(hostile + n, f"Odd {hostile}", **odd) for n in "12"))
    odd_one = library[f"{hostile}:{hostile}1"]
    library.decide(curate.edit, odd_one, "keyword", [hostile])
    with curating(database) as client:
        made = post(client, "/sets", name=hostile, search="q=odd").json["id"]
        post(client, "/searches", name=hostile, search=f"q={quote(hostile)}")
        ids = [odd_one.visible_id, *found(client, q="img", type="channel")]
        paths = ["/search?q=odd+img&sql=true", "/searches", "/sets", f"/sets/{made}", "/decisions"]
        for tab in ("resource", "resource/records", "resource/edit", "selection/delete"):
            paths += [f"/{tab}?id={quote(each)}" for each in ids]
        paths.append(f"/compare?id={GRIDS}&id={quote(ids[0])}")
        for path in paths:
            main = lxml.html.fromstring(client.get(path).text).find(".//main")
            assert "<img/src=1>{{7*7}}" in main.text_content(), path
            assert main.find(".//img") is None, path
