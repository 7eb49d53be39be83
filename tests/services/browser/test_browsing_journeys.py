"""A researcher's way through the pages, in a real browser."""

import pytest
from playwright.sync_api import expect

from metaxa.runtime.embedded_workers import working
from tests.support.browsing import GRIDS, patient, small_library
from tests.support.chromium import assert_accessible
from tests.support.graphs import document
from tests.support.web import served

expect.set_options(timeout=30_000)


@pytest.fixture
def settings(settings):
    return patient(settings)


@pytest.fixture
def library(database):
    return small_library(database)


@pytest.fixture
def doubtful(library):
    # One conflict, that of the years, keeps each pair apart.
    titles = (
        "Woven fabrics under uniform lateral tension",
        "Knots and braids in hot polymer melts",
    )
    full = (
        document(f"f{len(title)}", title, author="Lund, Eva", published="1992") for title in titles
    )
    library.add("full", *full, settle=False)
    later = (
        document(f"l{len(title)}", title, author="Lund, Eva", published="1999") for title in titles
    )
    library.add("later", *later)
    return library


@pytest.fixture
def url(library, database):
    with working(database, ["integrator"]), served(database, ["browser"]) as address:
        yield address


def test_search_inspect_and_split_a_wrong_merge(page, url, library):
    page.goto(f"{url}/search")
    page.keyboard.press("/")
    page.keyboard.type("sparse grid")
    page.keyboard.press("Enter")
    expect(page.get_by_text("1 result", exact=True)).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Sparse grids in practice").click()
    expect(page.get_by_role("heading", name="Cited by 2")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Records and evidence").click()
    expect(page.get_by_role("heading", name="Why these are one")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("Split off the record in shelf").check()
    page.get_by_role("button", name="Split off the ticked").click()
    expect(page.get_by_role("status")).to_contain_text("Split")
    assert library["shelf:s1"] != library["o'hara & co:o1"]
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("status")).to_contain_text("Undone")
    assert library["shelf:s1"] == library["o'hara & co:o1"]


def test_changing_the_form_resets_edited_sql(page, url):
    page.goto(f"{url}/search?year_from=2000")
    page.get_by_role("link", name="Show and edit its SQL").click()
    expect(page.get_by_label("Conditions")).to_have_value("year BETWEEN 2000 AND 9999")
    page.get_by_label("Conditions").fill("citations > 1")
    page.get_by_role("button", name="Run these conditions").click()
    expect(page.get_by_role("link", name="Sparse grids in practice")).to_be_visible()
    page.get_by_role("searchbox").fill("sparse")
    page.get_by_role("button", name="Search").click()
    expect(page.locator("tbody tr")).to_contain_text(["Multigrid"])
    assert "where" not in page.url


def test_a_working_set_is_gathered_on_a_phone_in_the_dark(page, url):
    page.set_viewport_size({"width": 360, "height": 740})
    page.emulate_media(color_scheme="dark")
    page.goto(f"{url}/search?q=sparse")
    page.get_by_label(f"Tick {GRIDS}").check()
    expect(page.get_by_text("1 ticked")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="To a working set").click()
    page.get_by_role("button", name="Open the working set").click()
    page.get_by_label("Expand along").select_option(label="Cited by")
    page.get_by_role("button", name="Expand").click()
    expect(page.locator("tbody tr")).to_have_count(3)
    expect(page.locator("tbody tr").first).to_contain_text("Cited by")
    assert_accessible(page)
    page.get_by_label(f"Tick {GRIDS}").check()
    page.get_by_role("button", name="Drop").click()
    expect(page.locator("tbody tr")).to_have_count(2)
    page.get_by_role("button", name="Export").click()
    page.wait_for_url("**/export?*set=*")


def test_the_review_queue_is_worked_through_by_keyboard(page, doubtful, url):
    def press(key, text):
        with page.expect_navigation():
            page.keyboard.press(key)
        expect(page.get_by_role("main")).to_contain_text(text)

    before = len(doubtful.ids("document"))
    page.goto(f"{url}/review?type=document")
    expect(page.get_by_role("main")).to_contain_text("2 to go")
    assert_accessible(page)
    press("j", "1 to go")
    press("k", "2 to go")
    press("m", "Merged")
    assert len(doubtful.ids("document")) == before - 1
    press("j", "That was the last")
    press("u", "2 to go")
    assert len(doubtful.ids("document")) == before
    press("n", "Kept apart")
    press("n", "Nothing to review")
