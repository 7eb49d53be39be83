"""A double click or a reload does a form's work once."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from metaxa.runtime.embedded_workers import working
from metaxa_core.schema.shared import parked
from metaxa_web.accounts import users
from tests.support.harvesting import bibtex
from tests.support.operating import API, files, form_of, press, source_names, words
from tests.support.web import PASSWORD, Client, client_of

NEW_USER = {"login": "bo", "password": PASSWORD}


@pytest.fixture
def client(database):
    return client_of(database, ["browser"]).log_in("admin")


def twice(client, path, button, **typed):
    page = client.get(path)
    first, second = (press(client, page, button, **typed) for _ in range(2))
    assert (first.status_code, second.status_code) == (200, 200), words(second)
    assert second.request.path == first.request.path
    return second


@pytest.mark.parametrize("path", ["/account", "/users"])
def test_a_token_is_made_once_and_shown_once(client, path):
    form = client.get(path)
    shown = press(client, form, "Make a token", name="export")
    secret = re.search(r"mxa_[\w-]+", shown.text)[0]
    assert (shown.request.method, shown.headers["Cache-Control"]) == ("GET", "no-store")
    for again in (
        client.get(shown.request.url),
        press(client, form, "Make a token", name="export"),
    ):
        assert "shown only once" in again.text
        assert secret not in again.text
    assert len(client.get(f"{API}/tokens").json) == 1
    assert "is revoked" in twice(client, path, "Revoke").text


def test_the_copy_of_each_operator_form_is_answered_as_the_first_was(client, database):
    with working(database):
        client.post(f"{API}/uploads", data={"file": files(a_bib=bibtex([1]))})
        twice(client, "/aggregators/edit", "Save", name="Hub")
        twice(client, "/providers/edit", "Save", name="Library")
        twice(client, "/providers/edit?was=Library", "Save", name="Archive")
        twice(client, "/providers/edit?was=Archive", "Remove")
        twice(client, "/schedules", "Add the schedule", rule="monthly")
        twice(client, "/schedules", "Remove")
        twice(client, "/integrate/estimate?graph=mine&sources=a&new=true", "Run")
        twice(client, "/graphs/mine", "Remove")
        assert "Removed a." in twice(client, "/sources/a/settings", "Remove the source").text
    twice(client, "/users", "Add the user", **NEW_USER)
    twice(client, "/users/bo", "Remove")
    database.run(
        lambda tx: tx.insert(parked, queue="q", topic="t", parked_at=0, error="", body=b"")
    )
    twice(client, "/parked", "Discard")


def test_other_values_or_files_from_the_same_page_are_no_copy(client, database):
    page = client.get("/users")
    assert press(client, page, "Add the user", login="bo", password="short").status_code == 400
    assert press(client, page, "Add the user", login="bo", password="short").status_code == 400
    press(client, page, "Add the user", **NEW_USER)
    press(client, page, "Add the user", **NEW_USER | {"login": "cy"})
    assert [user["login"] for user in client.get(f"{API}/users").json] == ["admin", "bo", "cy"]
    with working(database):
        page = client.get("/add")
        press(client, page, "Upload and add", file=files(a_bib=bibtex([1])))
        assert (
            "Replace a?"
            in press(client, page, "Upload and add", file=files(a_bib=bibtex([2]))).text
        )
        assert source_names(client) == ["a"]


def test_two_copies_at_the_same_time_are_carried_out_once(each_database):
    client = client_of(each_database, ["browser"]).log_in("admin")
    fields = dict(form_of(client.get("/users"), "Add the user").form_values()) | NEW_USER
    cookie = client.get_cookie(client.application.config["SESSION_COOKIE_NAME"])
    together = threading.Barrier(2)

    def send(_):
        tab = Client(client.application)
        tab.set_cookie(cookie.key, cookie.value)
        together.wait()
        return tab.post("/users", data=fields).status_code

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(send, range(2))) == [303, 303]
    assert len(each_database.run(users.listing)) == 2


@pytest.mark.parametrize(
    ("path", "button", "typed"),
    [
        ("/users", "Add the user", {"login": "admin", "name": "Another", "role": "curator"}),
        ("/users", "Make a token", {"name": " ", "role": "curator", "days": "30"}),
        ("/account", "Make a token", {"name": " ", "role": "curator", "days": "30"}),
        ("/aggregators/edit", "Save", {"name": "Hub", "code": "other"}),
        ("/providers/edit", "Save", {"name": "", "country": "Russia", "type": "museum"}),
        ("/schedules", "Add the schedule", {"source": "a", "rule": "often"}),
        ("/sources/a/details", "Save", {"code": "two words", "language": "fi"}),
        ("/sources/a/settings", "Save and read it", {"encoding": "no-such", "format": "ris"}),
        ("/login", "Log in", {"login": "admin"}),
    ],
)
def test_a_refused_form_keeps_what_was_typed(client, database, path, button, typed):
    with working(database):
        client.post(f"{API}/aggregators", json={"name": "Hub"})
        client.post(f"{API}/uploads", data={"file": files(a_bib=bibtex([1])), "graph": ""})
        refused = press(client, client.get(path), button, password="wrong password", **typed)
    assert 400 <= refused.status_code < 500
    assert dict(form_of(refused, button).form_values()).items() >= typed.items()
