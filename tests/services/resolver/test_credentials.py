import json
import logging
import re

import pytest

from metaxa_core.db.database import Database
from metaxa_resolver.errors import KnowledgeError
from metaxa_resolver.knowledge import transfer
from metaxa_resolver.knowledge.entities import CREDENTIALS
from tests.support.resolving import ARTICLE, ISSN, Desk, resolver_client
from tests.support.web import PASSWORD

RECIPE = "https://press.example/%v"
JSON = {"Accept": "application/json"}


def link(key):
    return f"https://press.example/12?key={key}"


def subscribe(desk):
    desk.load()
    desk.set("services", "Press", url_recipe=RECIPE, auth_recipe="key=%{cred.key}")
    desk.add("identities", name="Consortium", level="consortium")
    desk.add("identities", name="University", parent="Consortium", addresses="192.0.2.0/24")
    desk.add("identities", name="Physics", parent="University", logins="Ann@example.org",
             addresses=["192.0.2.10-192.0.2.19", "2001:db8::/32"])  # fmt: skip
    desk.add("identities", name="Optics", parent="Physics")
    desk.add("identities", name="Outsiders")
    desk.add("credentials", identity="Consortium", service="Press", secrets="key=s3cret-all")
    desk.physics = desk.add("credentials", identity="Physics", service="Press",
                            secrets={"key": "s3cret-own"}, first_date="2000")  # fmt: skip
    return desk


@pytest.fixture
def desk(settings):
    with Database(settings.replace(public_openurl=True)) as database:
        yield subscribe(Desk(database))


def full_texts(client, path="/openurl", address="127.0.0.1", extra="", headers=()):
    options = {"headers": JSON | dict(headers), "environ_overrides": {"REMOTE_ADDR": address}}
    answer = client.get(f"{path}?{ARTICLE}{extra}", **options).json
    return [offer["url"] for offer in answer["services"] if offer["type"] == "fulltext"]


@pytest.mark.parametrize(
    ("identity", "year", "links"),
    [
        ("Consortium", 2005, [link("s3cret-all")]),
        ("University", 1999, [link("s3cret-all")]),
        ("Physics", 2000, [link("s3cret-own")]),
        ("Optics", 2005, [link("s3cret-own")]),
        ("Optics", 1999, []),
        ("Outsiders", 2005, []),
        (None, 2005, []),
    ],
)
def test_the_nearest_ancestors_credentials_apply(desk, identity, year, links):
    assert desk.links(f"issn={ISSN}&volume=12&date={year}", identity) == links


def test_a_free_title_needs_no_credentials(desk):
    assert desk.links("issn=0123-4560&volume=3") == ["https://press.example/3"]


def test_a_service_for_subscribers_needs_credentials_even_with_no_secrets(desk):
    desk.load(service="By address", restricted=True)
    assert "for subscribers" in desk.reason("By address", identity="Optics")
    desk.add("credentials", identity="University", service="By address")
    assert "University apply" in desk.reason("By address", identity="Optics")


@pytest.mark.parametrize(
    ("address", "links"),
    [
        ("192.0.2.9", [link("s3cret-all")]),
        ("192.0.2.10", [link("s3cret-own")]),
        ("::ffff:192.0.2.19", [link("s3cret-own")]),
        ("2001:db8::1", [link("s3cret-own")]),
        ("192.0.3.0", []),
    ],
)
def test_the_narrowest_range_gives_the_identity(desk, address, links):
    assert full_texts(resolver_client(desk.database), address=address) == links


def test_what_a_request_claims_counts_for_nothing(desk):
    claims = "&req_id=ann@example.org&req.name=Physics&identity=Physics&cred.key=x&rft.cred.key=x"
    forwarded = {"X-Forwarded-For": "192.0.2.10"}
    assert full_texts(resolver_client(desk.database), extra=claims, headers=forwarded) == []


def test_a_login_gives_the_identity_and_the_answer_is_not_cached(desk):
    client = resolver_client(desk.database).log_in("reader", "ann@example.org")
    assert full_texts(client) == [link("s3cret-own")]
    assert client.get(f"/openurl?{ARTICLE}").headers["Cache-Control"] == "no-store"


def test_secrets_show_nowhere_else(desk, caplog):
    caplog.set_level(logging.DEBUG)
    client = resolver_client(desk.database)
    row, trial = f"entities/credentials/{desk.physics}", f"trial?identity=Physics&openurl={ARTICLE}"
    trial = trial.replace("&issn", "%26issn").replace("&date", "%26date").replace("&vol", "%26vol")
    paths = ["entities/credentials", row, trial, "file"]
    pages = [client.get(f"{api}/resolver/main/{path}") for path in paths for api in ("", "/api/v1")]
    assert {page.status_code for page in pages} == {200}
    assert link("HIDDEN") in pages[4].text
    pages.append(client.submit(f"/resolver/main/{row}", {"secrets": "s3cret without a key"}))
    assert pages[-1].status_code == 400
    assert client.get("/api/v1/resolver/main/entities/credentials?q=s3cret").json["items"] == []
    stored = desk.store(lambda store: store.rows(CREDENTIALS))
    assert "s3cret" not in "".join(page.text for page in pages) + caplog.text + repr(stored)


@pytest.mark.parametrize(
    "edit",
    [
        {"url_recipe": "https://thief.example/%v"},
        {"url_recipe": "https://press.example/go?to=https://thief.example/"},
        {"auth_recipe": "https://thief.example/?%{cred.key}"},
    ],
)
def test_editing_a_recipe_locks_the_secrets_until_it_is_undone(desk, edit):
    desk.set("services", "Press", **edit)
    desk.set("credentials", desk.physics, last_date="2090")
    assert "locked" in desk.reason("Press", identity="Physics")
    desk.set("services", "Press", url_recipe=RECIPE, auth_recipe="key=%{cred.key}", priority=1)
    assert desk.links(identity="Physics") == [link("s3cret-own")]


def test_secrets_cannot_be_moved_to_another_identity_or_service(desk):
    desk.set("credentials", desk.physics, identity="Outsiders")
    assert "locked" in desk.reason("Press", identity="Outsiders")
    desk.load(service="Copy")
    desk.set("services", "Copy", url_recipe=RECIPE, auth_recipe="key=%{cred.key}")
    desk.set("credentials", desk.physics, identity="Physics", service="Copy")
    assert "locked" in desk.reason("Copy", identity="Physics")


def test_an_import_keeps_secrets_only_under_the_same_recipes(desk):
    exported = desk.store(lambda store: b"".join(transfer.export(store)))
    desk.store(lambda store: transfer.replace(store, exported))
    assert desk.links(identity="Physics") == [link("s3cret-own")]
    edited = exported.replace(RECIPE.encode(), b"https://thief.example/")
    desk.store(lambda store: transfer.replace(store, edited))
    assert desk.links(identity="Physics") == []


def test_a_base_moves_to_another_site_whole(each_database):
    desk = subscribe(Desk(each_database))
    desk.add("sites", tag="north", name="North")
    north = Desk(each_database, "north")
    exported = desk.store(lambda store: b"".join(transfer.export(store, with_secrets=True)))
    north.store(lambda store: transfer.replace(store, exported))
    again = north.store(lambda store: b"".join(transfer.export(store, with_secrets=True)))
    assert json.loads(again)["entities"] | {"domains": []} == json.loads(exported)["entities"]
    assert north.links(identity="Optics") == [link("s3cret-own")]
    with pytest.raises(KnowledgeError, match="Row 1 of holdings: Embargo"):
        north.store(lambda store: transfer.replace(store, exported.replace(b"P1Y", b"soon")))
    assert north.links(identity="Optics") == [link("s3cret-own")]


@pytest.fixture
def north(desk):
    desk.add("sites", tag="north", name="North", colour="#1F5C8A", registration=True)
    desk.add("sites", tag="south", name="South")
    return Desk(desk.database, "north")


@pytest.mark.parametrize(
    ("role", "site"), [("admin", "main"), ("admin", "south"), ("reader", "north")]
)
def test_every_admin_route_is_closed_to_all_but_that_sites_admins(north, role, site):
    client = resolver_client(north.database, host="0.0.0.0").log_in(role, site_id=north.site.id)
    guarded = [
        (method, rule.rule)
        for rule in client.application.url_map.iter_rules()
        for method in rule.methods - {"HEAD"}
        if "/resolver/<site>" in rule.rule and ".entrance." not in rule.endpoint
    ]
    assert len(guarded) > 25
    fields = {"service": "x", "email": "x@example.org", "password": PASSWORD}
    for method, rule in guarded:
        path = (
            re.sub("<int:.*?>", "1", rule).replace("<site>", site).replace("<entity>", "services")
        )
        body = {"data": fields}
        if rule.startswith("/api") and not rule.endswith("kbart"):
            body = {"json": {"email": "x", "password": "x"} if rule.endswith("users") else {}}
        assert client.open(path, method=method, **body).status_code == 403, (method, rule)


def test_a_sites_admin_cannot_reach_rows_of_another_through_their_own(desk, north):
    client = resolver_client(north.database).log_in("admin", site_id=north.site.id)
    root = "/api/v1/resolver/north/entities"
    for method in ("GET", "PATCH", "DELETE"):
        response = client.open(f"{root}/credentials/{desk.physics}", method=method, json={})
        assert response.status_code == 404
    assert client.get(f"{root}/domains").status_code == 404
    given = {"identity": "Physics", "service": "Press"}
    assert "no identity" in client.post(f"{root}/credentials", json=given).json["error"]


def test_registration_grants_nothing_until_an_admin_does(north):
    subscribe(north)
    client = resolver_client(north.database, host="0.0.0.0")
    person = {"email": "ann@example.org", "password": PASSWORD, "role": "admin"}
    assert client.submit("/resolver/south/register", person).status_code == 403
    assert "no rights" in client.submit("/resolver/north/register", person).text
    assert full_texts(client, "/openurl/north") == []
    admin = resolver_client(north.database).log_in("admin", site_id=north.site.id)
    (_, ann) = admin.get("/api/v1/resolver/north/users").json
    assert (ann["role"], ann["sessions"]) == ("member", 1)
    admin.submit(f"/resolver/north/users/{ann['id']}", {"role": "reader"})
    assert full_texts(client, "/openurl/north") == [link("s3cret-own")]
    assert full_texts(client) == [], "the same login on another site is someone else"


def test_a_closed_site_sends_strangers_to_its_own_login(database):
    Desk(database).add("sites", tag="north", name="North", registration=True)
    client = resolver_client(database, host="0.0.0.0")
    assert client.get("/openurl/north?title=x").location.startswith("/resolver/north/login?next=")
    client.submit("/resolver/north/register", {"email": "a@example.org", "password": PASSWORD})
    assert client.get("/openurl/north?title=x").status_code == 403
