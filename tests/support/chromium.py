"""A page in a real browser. tests/conftest.py loads these fixtures."""

import pytest


@pytest.fixture(scope="module")
def chromium(tool):
    from playwright.sync_api import sync_playwright

    program = tool("chromium", "chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        yield browser
        browser.close()


@pytest.fixture
def console_errors():
    """What the page has logged. A test that expects an error takes it out."""
    return []


@pytest.fixture
def page(chromium, console_errors):
    """The test fails if the page logs an error, throws, or breaks the content security policy."""
    context = chromium.new_context(viewport={"width": 1280, "height": 860})
    context.set_default_timeout(60_000)
    opened = context.new_page()
    opened.on("console", lambda entry: entry.type == "error" and console_errors.append(entry.text))
    opened.on("pageerror", lambda error: console_errors.append(str(error)))
    opened.on("dialog", lambda dialog: dialog.accept())
    yield opened
    context.close()
    assert console_errors == []


def assert_accessible(page):
    """axe finds nothing serious, and the page does not scroll sideways."""
    from axe_playwright_python.sync_playwright import Axe

    # Preloading would fetch the stylesheets again, for rules that are not in use.
    found = Axe().run(page, options={"resultTypes": ["violations"], "preload": False})
    serious = [
        (violation["id"], [node["html"] for node in violation["nodes"]])
        for violation in found.response["violations"]
        if violation["impact"] in ("serious", "critical")
    ]
    assert not serious, f"{page.url}: {serious}"
    fits = page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert fits, f"{page.url} is wider than the window"
