"""What the forms and the API do when a name is taken, a value is refused or a request repeated."""

import io

import pytest
from lxml import html

from metaxa_resolver.knowledge.entities import CREDENTIALS, ENTITIES, HOLDINGS
from tests.services.resolver.test_admin import API, EXAMPLES
from tests.support.resolving import KBART, Desk, resolver_client

PAGES = "/resolver/main/entities"
PAIR = {"identity": "All", "service": "Press"}


@pytest.fixture
def desk(database):
    desk = Desk(database)
    desk.load()
    desk.set("services", "Press", auth_recipe="key=%{cred.key}", url_recipe="https://p.example/")
    desk.add("identities", name="All")
    return desk


@pytest.fixture
def client(desk):
    return resolver_client(desk.database)


def form_of(response):
    """What a browser would send from the page's main form."""
    [form] = html.fromstring(response.text).xpath("//main//form[@class='form']")
    return {name: value.removeprefix("\n") for name, value in form.form_values()}


def test_every_entity_sent_twice_is_kept_once_and_its_refused_form_is_as_typed(desk, client):
    for name, entity in ENTITIES.items():
        example = EXAMPLES[name]
        client.submit(f"{PAGES}/{name}/new", example)
        before = desk.store(lambda store, entity=entity: store.rows(entity))
        refused = client.submit(f"{PAGES}/{name}/new", example)
        assert "already" in refused.text, name
        texts = {field: value for field, value in example.items() if isinstance(value, str)}
        assert form_of(refused) | texts == form_of(refused), name
        assert "already" in client.post(f"{API}/{name}", json=example).json["error"]
        assert desk.store(lambda store, entity=entity: store.rows(entity)) == before


def test_an_emptied_field_is_emptied_or_refused(desk, client):
    for name, entity in ENTITIES.items():
        row_id = desk.add(name, **EXAMPLES[name])
        for field in entity.fields:
            if field.name in EXAMPLES[name] and field.kind != "flag":
                answer = client.patch(f"{API}/{name}/{row_id}", json={field.name: ""})
                if field.required or field.name == "plugin":
                    assert answer.status_code == 400, (name, field.name)
                else:
                    assert str(answer.json[field.name] or "") == field.default, (name, field.name)


@pytest.mark.parametrize("is_new", [True, False])
def test_typed_secrets_outlive_a_refused_form_unseen(desk, client, is_new):
    row = "new" if is_new else desk.add("credentials", **PAIR, secrets="key=old")
    path = f"{PAGES}/credentials/{row}"
    refused = client.submit(path, PAIR | {"secrets": "key=s3cret", "embargo": "soon"})
    again = client.submit(path, form_of(refused) | {"embargo": "later"})
    assert again.status_code == 400 and "s3cret" not in refused.text + again.text
    assert client.submit(path, form_of(again) | {"embargo": "P6M"}).status_code == 200
    assert desk.links(identity="All") == ["https://p.example/?key=s3cret"]


def test_refused_secrets_are_not_dropped_by_saving_again(client):
    refused = client.submit(f"{PAGES}/credentials/new", PAIR | {"secrets": "no key"})
    assert "key=value on each" in client.submit(f"{PAGES}/credentials/new", form_of(refused)).text
    assert client.get(f"{API}/credentials").json["items"] == []


def test_stored_secrets_cannot_pose_as_typed_ones(desk, client):
    row_id = desk.add("credentials", **PAIR, secrets="key=s3cret")
    desk.add("identities", name="Others")
    stored = desk.store(lambda store: store.get(CREDENTIALS, row_id))["secrets"]
    for draft in (stored, "é"):
        given = PAIR | {"identity": "Others", "secrets_draft": draft}
        assert "Enter them again" in client.submit(f"{PAGES}/credentials/new", given).text


def test_a_change_that_cuts_readers_off_says_so(desk, client):
    assert "get no link" in client.submit(f"{PAGES}/credentials/new", PAIR).text
    [row] = client.get(f"{API}/credentials").json["items"]
    path = f"{PAGES}/credentials/{row['id']}"
    assert "get no link" not in client.submit(path, {"secrets": "key=a"}).text
    exported = client.get("/api/v1/resolver/main/file").data
    service = f"{PAGES}/services/{desk.set('services', 'Press')}"
    assert "get no link" in client.submit(service, {"url_recipe": "https://q.example/"}).text
    assert "3 holdings, 1 identity" in client.get("/resolver/main/file").text
    file = {"file": (io.BytesIO(exported), "base.json")}
    assert "get no link" in client.submit("/resolver/main/file", file).text


def test_a_list_replaces_holdings_only_on_request(desk, client):
    def short_list(**more):
        file = io.BytesIO("\n".join(KBART.splitlines()[:2]).encode())
        return {"file": (file, "press.txt"), "service": "press", **more}

    assert (
        client.post("/api/v1/resolver/main/kbart", data=short_list(replace="false")).status_code
        == 409
    )
    refused = client.submit("/resolver/main/kbart", short_list(provider="Typed"))
    assert "has holdings already (3)" in refused.text and form_of(refused)["provider"] == "Typed"
    assert desk.store(lambda store: store.count(HOLDINGS)) == 3
    loaded = client.post("/api/v1/resolver/main/kbart", data=short_list()).json
    assert (loaded["holdings"], loaded["replaced"]) == (1, 3)


def test_a_holdings_form_marks_what_is_changed_and_can_give_it_back_to_the_list(client):
    row_id = client.get(f"{API}/holdings").json["items"][0]["id"]
    path = f"{PAGES}/holdings/{row_id}"
    client.submit(path, form_of(client.get(path)) | {"embargo": "P2Y"})
    assert client.get(f"{API}/holdings/{row_id}").json["by_hand"] == ["embargo"]
    fields = form_of(client.get(path))
    assert fields.pop("by_hand") == "embargo"
    client.submit(path, fields)
    assert client.get(f"{API}/holdings/{row_id}").json["by_hand"] == []


def test_a_sites_user_is_not_replaced_and_a_refused_change_is_whole(desk, client):
    desk.add("sites", tag="north", name="North")
    users, ann = "/resolver/north/users", {"email": "ann@example.org", "password": "long enough"}
    client.submit(users, ann)
    refused = client.submit(users, ann | {"name": "Another", "role": "admin"})
    assert "already" in refused.text and form_of(refused)["name"] == "Another"
    [user] = client.get(f"/api/v1{users}").json
    refused = client.submit(f"{users}/{user['id']}", {"role": "admin", "password": "short"})
    assert html.fromstring(refused.text).xpath("//td//option[@selected]/text()") == ["admin"]
    assert client.get(f"/api/v1{users}").json == [user]


def test_no_refusal_on_a_page_advises_a_command(client):
    file = {"file": (io.BytesIO(b"{"), "base.json")}
    pages = [client.get("/resolver/nowhere"), client.get("/resolver/main/users")]
    for page in [*pages, client.submit("/resolver/main/file", file)]:
        assert page.status_code >= 400
        assert "metaxa " not in html.fromstring(page.text).find(".//main").text_content()
