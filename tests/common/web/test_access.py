import pytest

from metaxa_web.accounts import tokens, users
from metaxa_web.accounts.roles import Role
from tests.support.example_routes import example_client
from tests.support.web import add_user

NOTES = "/api/v1/notes"


def token_for(database, user, **options):
    return database.run(lambda tx: tokens.add(tx, user, "test", **options))[1]


def bearer(secret):
    return {"Authorization": f"Bearer {secret}"}


def test_loopback_needs_no_login_until_a_user_exists(database):
    client = example_client(database)
    assert client.get("/secrets").status_code == 200
    add_user(database, "ann", "admin")
    assert client.get("/secrets?a=1").location == "/login?next=/secrets?a%3D1"
    assert client.get(NOTES).status_code == 401
    assert client.get("/healthz").json == {"status": "ok"}


@pytest.mark.parametrize(
    ("server", "asked"),
    [
        ({"host": "0.0.0.0"}, {}),
        ({"host": ""}, {}),
        ({"behind_proxy": True}, {}),
        ({}, {"environ_base": {"REMOTE_ADDR": "192.0.2.1"}}),
        ({}, {"headers": {"X-Forwarded-For": "127.0.0.1"}}),
        ({}, {"headers": {"Forwarded": "for=192.0.2.1"}}),
        ({}, {"headers": {"X-Real-IP": "192.0.2.1"}}),
        ({"server_names": "library.test"}, {"headers": {"Host": "library.test"}}),
    ],
)
def test_anywhere_else_a_login_is_needed_even_with_no_user(database, server, asked):
    assert example_client(database, **server).get(NOTES, **asked).status_code == 401


@pytest.mark.parametrize(
    ("name", "status"),
    [
        ("localhost:8000", 200),
        ("[::1]:8000", 200),
        ("192.0.2.1", 200),
        ("Library.Test.:443", 200),
        ("elsewhere.test", 400),
        ("localhost.elsewhere.test", 400),
        ("[broken", 400),
    ],
)
def test_only_known_host_names_are_answered(database, name, status):
    client = example_client(database, server_names="https://library.test/")
    response = client.get("/login", environ_overrides={"HTTP_HOST": name})
    assert response.status_code == status
    assert ("METAXA_SERVER_NAMES" in response.text) == (status == 400)
    assert client.get("/healthz", environ_overrides={"HTTP_HOST": name}).status_code == 200


def test_a_proxy_is_believed_only_when_declared(database):
    secret = token_for(database, add_user(database, "ann", "admin"))
    headers = bearer(secret) | {"X-Forwarded-Proto": "https", "X-Forwarded-Prefix": "/m"}
    plain = example_client(database)
    assert plain.get("/secrets", headers=headers).text == "http://localhost/secrets"
    proxied = example_client(database, behind_proxy=True)
    assert proxied.get("/secrets", headers=headers).text == "https://localhost/m/secrets"
    assert "Secure" in proxied.get("/login", headers=headers).headers["Set-Cookie"]


def test_a_route_with_no_role_is_refused_even_to_an_admin(database):
    assert example_client(database).get("/forgotten").status_code == 403


def test_public_reading_opens_reading_and_nothing_else(database):
    client = example_client(database, "0.0.0.0", public_reading=True)
    assert client.get("/notes").status_code == client.get(NOTES).status_code == 200
    assert client.post(NOTES, json={}).status_code == 401
    for path in ("/secrets", "/oai", "/metrics"):
        assert client.get(path).status_code == 303


def test_a_protocol_is_public_once_turned_on(database):
    refused = example_client(database, "0.0.0.0").get("/oai", headers={"Accept": "*/*"})
    assert refused.status_code == 401
    assert "METAXA_PUBLIC_OAI" in refused.json["error"]
    assert refused.www_authenticate.type == "basic"
    client = example_client(database, "0.0.0.0", public_oai=True)
    assert client.post("/oai", headers={"Origin": "https://elsewhere.test"}).text == "records"
    assert client.get("/notes").status_code == 303


def test_a_token_has_the_lesser_of_its_own_role_and_its_users(each_database):
    client, ann = example_client(each_database), add_user(each_database, "ann", "curator")
    full, weak = token_for(each_database, ann), token_for(each_database, ann, role=Role.READER)
    assert client.post(NOTES, json={}, headers=bearer(full)).status_code == 201
    assert client.post(NOTES, json={}, headers=bearer(weak)).status_code == 403
    assert client.get("/oai", auth=("anything", weak)).text == "records"
    each_database.run(lambda tx: users.set_role(tx, ann, Role.READER))
    assert client.post(NOTES, json={}, headers=bearer(full)).status_code == 403
    each_database.run(lambda tx: users.remove(tx, ann))
    assert client.get(NOTES, headers=bearer(full)).status_code == 401


def test_a_token_expires(database):
    secret = token_for(database, add_user(database, "ann", "reader"), days=1)
    client, now = example_client(database), database.now()
    assert client.get(NOTES, headers=bearer(secret)).status_code == 200
    database.now = lambda: now + 86401
    assert client.get(NOTES, headers=bearer(secret)).status_code == 401


def test_a_sites_admin_has_rights_on_that_site_alone(database):
    client = example_client(database, "0.0.0.0").log_in("admin", site_id=7)
    assert [client.get(f"/sites/{site}").text for site in (7, 8, 0)] == ["True", "False", "False"]
    assert client.get("/notes").status_code == 403


def test_a_sites_user_does_not_lock_the_operator_out(database):
    add_user(database, "ann@example.org", "member", site_id=7)
    assert example_client(database).get("/secrets").status_code == 200


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 201),
        ({"Origin": "http://localhost"}, 201),
        ({"Origin": "http://localhost", "Sec-Fetch-Site": "same-origin"}, 201),
        ({"Origin": "http://elsewhere.test"}, 403),
        ({"Origin": "http://localhost:9"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
    ],
)
def test_a_script_may_post_and_another_sites_page_may_not(database, headers, status):
    assert example_client(database).post(NOTES, json={}, headers=headers).status_code == status


def test_a_form_needs_the_token_of_its_own_session(database):
    client, other = example_client(database), example_client(database)
    assert "Written." in client.submit("/notes", {"text": "a"}).text
    assert client.post("/notes", data={"text": "a"}).status_code == 403
    foreign = {"text": "a", "csrf_token": other.csrf_token()}
    assert client.submit("/notes", foreign).status_code == 403


def test_a_cookie_alone_does_not_let_the_api_write(database):
    client = example_client(database).log_in("curator")
    assert client.post(NOTES, json={}).status_code == 201
    del client.environ_base["HTTP_X_CSRF_TOKEN"]
    assert client.post(NOTES, json={}).status_code == 403
