import threading

import pytest
from playwright.sync_api import expect

from metaxa.runtime.embedded_workers import working
from tests.support.chromium import assert_accessible
from tests.support.oai_repository import Item, Repository
from tests.support.web import PASSWORD, served

PATIENCE = {"timeout": 120_000}


@pytest.fixture
def url(database):
    database.settings = database.settings.replace(allowed_hosts="127.0.0.1")
    with working(database), served(database) as address:
        yield address


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def test_a_repository_is_probed_added_cancelled_and_resumed(page, url):
    cancelled = threading.Event()
    with Repository() as repository:
        repository.items |= {f"oai:thesis:{n}": Item(f"Thesis {n}", set="theses") for n in range(6)}
        repository.fail(1, lambda response: cancelled.wait(240) and response)
        page.goto(url)
        assert_accessible(page)
        follow(page, "Add a source")
        page.get_by_label("Address").fill(repository.url)
        press(page, "See what is there")
        expect(page.get_by_label("Name", exact=True)).to_have_value("Test & Trial")
        assert_accessible(page)
        page.get_by_label("Name", exact=True).fill("theses")
        page.get_by_label("Metadata format").select_option("oai_dc")
        page.get_by_label("Set", exact=True).select_option("theses")
        press(page, "Add and harvest")

        expect(page.get_by_text("running", exact=True)).to_be_visible(**PATIENCE)
        assert_accessible(page)
        press(page, "Cancel")
        expect(page.get_by_role("status")).to_contain_text("Cancelled", **PATIENCE)
        cancelled.set()
        press(page, "Resume")
        expect(page.get_by_role("link", name="6 live records")).to_be_visible(**PATIENCE)
    follow(page, "main")
    expect(page.get_by_role("link", name="6 documents")).to_be_visible(**PATIENCE)
    assert_accessible(page)


def test_on_a_dark_phone_a_file_is_uploaded_and_a_graph_built(page, url, tmp_path):
    (tmp_path / "papers.bib").write_text("@book{a, title = {Sparse grids}, year = 1998}")
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(f"{url}/add")
    press(page, "Menu")
    press(page, "Light or dark")
    page.keyboard.press("Escape")
    assert_accessible(page)
    page.get_by_label("File", exact=True).set_input_files(tmp_path / "papers.bib")
    press(page, "Upload and add")
    expect(page.get_by_text("complete", exact=True)).to_be_visible(**PATIENCE)
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    assert_accessible(page)

    press(page, "Menu")
    follow(page, "Graphs")
    follow(page, "New graph")
    page.get_by_label("Name", exact=True).fill("exact")
    page.get_by_label("Classic").check()
    press(page, "See the estimate")
    expect(page.get_by_text("built from scratch")).to_be_visible()
    press(page, "Run")
    expect(page.get_by_text("up to date")).to_be_visible(**PATIENCE)
    assert_accessible(page)
    follow(page, "Read the log")
    with page.expect_download() as saving:
        follow(page, "Save the log")
    assert "by the classic rules" in saving.value.path().read_text()


def test_by_keyboard_the_first_admin_is_made_and_logs_in_again(page, url):
    page.goto(f"{url}/users")
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_focused()
    page.keyboard.press("Enter")
    for text in ("ann", "Ann Example", PASSWORD):
        page.keyboard.press("Tab")
        page.keyboard.type(text)
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("logged in as ann")
    assert_accessible(page)
    press(page, "Log out")
    expect(page.get_by_role("status")).to_contain_text("logged out")

    page.goto(f"{url}/parked")
    expect(page.get_by_label("User name")).to_be_focused()
    page.keyboard.type("ann")
    page.keyboard.press("Tab")
    page.keyboard.type(f"{PASSWORD}\n")
    expect(page.get_by_role("heading", level=1)).to_have_text("Parked messages")
