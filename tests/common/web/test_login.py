import re

import pytest

from metaxa_core.db.database import Database
from metaxa_core.schema import accounts
from metaxa_web.accounts import logins, users
from metaxa_web.accounts.logins import LoginError, ThrottledError
from metaxa_web.accounts.users import AccountError
from metaxa_web.pages.login import own_url
from tests.support.example_routes import example_client
from tests.support.web import PASSWORD, add_user

ANN = {"login": " Ann", "password": PASSWORD}


def cookie_of(client):
    return client.get_cookie(client.application.config["SESSION_COOKIE_NAME"])


def with_cookie(database, cookie):
    client = example_client(database)
    client.set_cookie(cookie.key, cookie.value)
    return client


def test_a_login_holds_on_every_server_until_it_is_ended_on_one(each_database):
    add_user(each_database, "ann", "admin")
    first = example_client(each_database)
    assert first.submit("/login", ANN | {"next": "/secrets"}).request.path == "/secrets"
    cookie = cookie_of(first)
    assert (cookie.http_only, cookie.same_site) == (True, "Lax")
    with Database(each_database.settings) as same:
        second = with_cookie(same, cookie)
        assert "Written." in second.submit("/notes", {"text": "a"}).text
        second.submit("/logout")
    assert first.get("/secrets").status_code == 303


def test_a_login_expires(database):
    client, now = example_client(database, session_hours=1).log_in("reader"), database.now()
    assert client.get("/notes").status_code == 200
    database.now = lambda: now + 3700
    assert client.get("/notes").status_code == 303


@pytest.mark.parametrize(
    "url",
    ["//other.test", "https://other.test", "/\\other.test", "/\t/other.test", "javascript:1", ""],
)
def test_a_login_leads_to_no_other_site(database, url):
    with example_client(database).application.test_request_context():
        assert own_url(url) == "/"
        assert own_url("/search?q=a b") == "/search?q=a b"


def test_a_wrong_name_and_a_wrong_password_look_alike(database):
    add_user(database, "ann", "admin")
    client = example_client(database)
    for wrong in ({"login": "bob"}, {"login": "\0" * 500}, {"password": "not it"}):
        response = client.submit("/login", ANN | wrong)
        assert response.status_code == 401
        assert "The user name or the password is wrong." in response.text
        assert PASSWORD not in response.text


def test_guessing_is_throttled_without_locking_the_user_out_elsewhere(each_database):
    ann, now = add_user(each_database, "ann", "admin"), each_database.now()
    for attempt in range(logins.PER_ACCOUNT_AND_CLIENT):
        with pytest.raises(LoginError):
            logins.verify(each_database, "ann", "guess", f"2001:db8::{attempt}")
    with pytest.raises(ThrottledError, match="15 min"):
        logins.verify(each_database, "ANN", PASSWORD, "2001:db8::ff")
    assert logins.verify(each_database, "ann", PASSWORD, "192.0.2.1") == ann
    each_database.now = lambda: now + 2 * logins.WINDOW_SECONDS
    assert logins.verify(each_database, "ann", PASSWORD, "2001:db8::ff") == ann


@pytest.mark.parametrize(
    ("limit", "login", "address"),
    [("PER_CLIENT", "user{}", "192.0.2.1"), ("PER_ACCOUNT", "ann", "192.0.2.{}")],
)
def test_spread_guesses_are_throttled_too(database, monkeypatch, limit, login, address):
    monkeypatch.setattr(logins, limit, 1)
    for attempt, refusal in enumerate((LoginError, ThrottledError)):
        with pytest.raises(refusal):
            logins.verify(database, login.format(attempt), "guess", address.format(attempt))


def test_one_address_may_exist_on_several_sites_but_once_on_each(each_database):
    here, there = (add_user(each_database, "a@example.org", "member", site) for site in (1, 2))
    assert logins.verify(each_database, "A@example.org", PASSWORD, "", 2) == there != here
    with pytest.raises(AccountError, match="already"):
        add_user(each_database, "A@Example.org", "member", 1)
    with pytest.raises(LoginError):
        logins.verify(each_database, "a@example.org", PASSWORD, "")


@pytest.mark.parametrize("login", ["", "a b", "a/b", "..", "a\0", "\ud800", "x" * 191])
def test_an_unusable_user_name_is_refused(database, login):
    with pytest.raises(AccountError, match="user name"):
        add_user(database, login, "reader")


def test_a_new_password_ends_the_other_logins(database):
    client = example_client(database).log_in("reader")
    other = with_cookie(database, cookie_of(client))
    change = {"old": "not it", "new": "cafe\u0301 au lait"}
    assert client.submit("/account/password", change).status_code == 401
    assert "is changed" in client.submit("/account/password", change | {"old": PASSWORD}).text
    assert other.get("/notes").status_code == 303
    assert logins.verify(database, "reader", "caf\xe9 au lait", "").login == "reader"


def test_users_look_after_their_own_tokens_and_no_secret_is_stored(database):
    client, other = (example_client(database).log_in(role) for role in ("reader", "curator"))
    assert client.submit("/account/tokens", {"name": "x", "role": "admin"}).status_code == 400
    secret = re.search(r"mxa_[\w-]+", client.submit("/account/tokens", {"name": "x"}).text)[0]
    script, headers = example_client(database), {"Authorization": f"Bearer {secret}"}
    assert script.get("/notes", headers=headers).status_code == 200
    assert script.get("/account", headers=headers).status_code == 403
    with client.session_transaction() as session, database.transaction() as tx:
        tables = (accounts.users, accounts.sessions, accounts.tokens)
        stored = repr([tx.execute(table.select()).all() for table in tables])
        assert not any(text in stored for text in (secret, PASSWORD, session["login"]))
        assert len(users.listing(tx)) == 2
    assert other.submit("/account/tokens/1/revoke").status_code == 404
    client.submit("/account/tokens/1/revoke")
    assert script.get("/notes", headers=headers).status_code == 401
