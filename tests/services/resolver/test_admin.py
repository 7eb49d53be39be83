import pytest

from metaxa_resolver.knowledge.entities import ENTITIES
from tests.support.chromium import assert_accessible
from tests.support.resolving import ARTICLE, ISSN, KBART, Desk, resolver_client
from tests.support.web import served
from tests.support.web_server import Response, WebServer

API = "/api/v1/resolver/main/entities"
ODD = "<b>\"Ö' %s \U0001d518"
EXAMPLES = {
    "genres": {"tag": "map", "name": ODD},
    "formats": {"name": ODD, "uri": "info:x", "genre": "book"},
    "service-types": {"tag": "x", "name": ODD, "plugin": "loan", "genres": ["book", "patent"]},
    "providers": {"name": ODD, "priority": 3},
    "services": {"name": ODD, "type": "loan", "provider": "Press", "disabled": True},
    "titles": {"name": ODD, "identifiers": ["3456-7895"], "aliases": ["a"]},
    "holdings": {"title": "Études de mailles [0123-4560]", "service": "Press", "notes": ODD},
    "identities": {"name": ODD, "level": "group", "parent": "All"},
    "credentials": {"identity": "All", "service": "Press", "embargo": "P6M"},
    "sids": {"sid": ODD, "recipe": "%v"},
    "sources": {"name": ODD, "encoding": "cp1251"},
    "config": {"name": "motto", "value": ODD},
    "domains": {"domain": "example.org", "status": 0},
    "sites": {"tag": "north", "name": ODD, "colour": "#112233"},
}


@pytest.fixture
def client(each_database):
    desk = Desk(each_database)
    desk.load()
    desk.add("identities", name="All")
    return resolver_client(each_database)


def test_every_entity_is_added_listed_edited_and_deleted(client):
    for entity in ENTITIES:
        example, page = EXAMPLES[entity], f"/resolver/main/entities/{entity}"
        assert client.get(f"{page}/new").status_code == 200
        listing = client.submit(f"{page}/new", example)
        assert "is added" in listing.text and "<b>" not in listing.text, entity
        row = client.get(f"{API}/{entity}").json["items"][-1]
        assert row | example == row
        assert "<b>" not in client.get(f"{page}/{row['id']}").text
        assert client.get(page, query_string={"q": ODD}).status_code == 200
        assert client.patch(f"{API}/{entity}/{row['id']}", json=row).json == row
        assert "is deleted" in client.submit(f"{page}/{row['id']}/delete").text
        assert client.get(f"{API}/{entity}/{row['id']}").status_code == 404


def test_a_value_that_cannot_be_used_is_explained(client):
    for entity, given, words in [
        ("providers", {"name": "PRESS"}, "already"),
        ("providers", {"name": " "}, "Name: Give a value"),
        ("providers", {"name": {"a": 1}}, "Give a text"),
        ("providers", {"name": "x", "priority": "high"}, "whole number"),
        ("providers", {"name": "x", "site_id": 2}, "no field 'site_id'"),
        ("services", {"name": "x", "type": "none", "provider": "Press"}, "no service type"),
        ("service-types", {"tag": "x", "name": "x"}, "Plugin"),
        ("titles", {"name": "x", "identifiers": "12"}, "neither an ISSN"),
        ("identities", {"name": "x", "addresses": "10.0.0.9-10.0.0.1"}, "ends before"),
        ("domains", {"domain": "https://example.org/"}, "bare host"),
        ("domains", {"domain": "example.org", "status": 3}, "Choose from"),
        ("sites", {"tag": "x", "name": "x", "colour": "red;}"}, "colour such as"),
        ("sites", {"tag": "main", "name": "x"}, "installation's own"),
        ("sources", {"name": "x", "encoding": "rot13"}, "encoding"),
    ]:
        response = client.post(f"{API}/{entity}", json=given)
        assert (response.status_code, words in response.json["error"]) == (400, True), given


def test_the_tree_has_no_cycles_and_what_is_in_use_stays(client):
    top = client.get(f"{API}/identities").json["items"][0]["id"]
    client.post(f"{API}/identities", json={"name": "Part", "parent": "All"})
    refusal = client.patch(f"{API}/identities/{top}", json={"parent": "Part"})
    assert "part of itself" in refusal.json["error"]
    assert "in use by 1" in client.delete(f"{API}/identities/{top}").json["error"]


def test_holdings_are_searched_by_their_titles(client):
    for text in ("12345679", "journal of gr"):
        (found,) = client.get(f"{API}/holdings", query_string={"q": text}).json["items"]
        assert ISSN in found["title"]


def test_the_commands_build_try_and_move_a_base(metaxa, tmp_path):
    (tmp_path / "Press.txt").write_text(KBART + "Bad\t\t\tnever\n", encoding="utf-8")
    loaded = metaxa("resolver", "kbart", tmp_path / "Press.txt").stderr
    assert "Press.txt:5: rejected" in loaded and "has 3 holdings" in loaded
    metaxa("resolver", "set", "services", "Press", "url_recipe=https://p.example/%v?%{cred.k}")
    metaxa("resolver", "add", "identities", "name=Us")
    pair = ("identity=Us", "service=Press")
    metaxa("resolver", "add", "credentials", *pair, "secrets=-", input="k=s3cret\n")
    metaxa("resolver", "export", "--with-secrets", "-o", tmp_path / "base.json")
    assert "s3cret" in (tmp_path / "base.json").read_text("utf-8")
    metaxa("resolver", "remove", "services", "Press")
    metaxa("resolver", "import", tmp_path / "base.json")
    assert metaxa.json("resolver", "list", "credentials")[0]["secrets_state"] == "set"
    assert "https://p.example/12?HIDDEN" in metaxa("resolver", "try", ARTICLE, "--as", "Us").stdout


def test_an_admin_goes_from_an_empty_base_to_a_working_full_text_link(database, page, tmp_path):
    def save(**labelled):
        for label, value in labelled.items():
            control = page.get_by_label(label.replace("_", " "), exact=True)
            is_choice = control.evaluate("control => control.tagName") == "SELECT"
            (control.select_option if is_choice else control.fill)(value)
        page.get_by_role("button", name="Save").click()

    def open_new(heading):
        page.goto(f"{url}/resolver")
        page.get_by_role("link", name=heading, exact=True).click()
        page.get_by_role("link", name="New ").click()

    (tmp_path / "press.txt").write_text(KBART, encoding="utf-8")
    article = Response(b"<title>The full text</title>", headers={"Content-Type": "text/html"})
    with served(database, ["resolver"]) as url, WebServer(lambda _: article) as press:
        page.goto(f"{url}/resolver")
        page.get_by_role("link", name="Load a KBART list").click()
        page.get_by_label("KBART file").set_input_files(tmp_path / "press.txt")
        page.get_by_label("Service", exact=True).fill("Press")
        page.get_by_role("button", name="Load").click()
        page.get_by_role("link", name="Press").click()
        assert_accessible(page)
        save(URL_recipe=press.root + "/%{holding.code}/%v/%04p", Auth_recipe="key=%{cred.key}")
        open_new("Identities")
        save(Name="Our campus", Address_ranges="127.0.0.0/8")
        open_new("Credentials")
        save(Identity="Our campus", Service="Press", Secrets="key=s3cret")

        page.get_by_role("link", name="Try an OpenURL").click()
        page.get_by_label("OpenURL").fill(ARTICLE)
        page.get_by_role("button", name="Try").click()
        page.get_by_text("the reader has no credentials").wait_for()
        page.get_by_role("link", name="Open the menu").click()
        page.get_by_text("Access through Our campus").wait_for()
        page.set_viewport_size({"width": 360, "height": 700})
        assert_accessible(page)
        page.get_by_role("link", name="Press").click()
        page.wait_for_url(f"{press.root}/**")
        assert page.title() == "The full text"
    asked = press.requests[0]
    assert (asked.path, asked.arguments) == ("/jg/12/0045", {"key": "s3cret"})
