import pytest

from metaxa_web.templating.advice import for_pages
from tests.support.web import client_of


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("It kept failing; `metaxa update` tries again.", "It kept failing; “Resume” tries again."),
        (
            "Confirm it with `metaxa update 'a b' --allow-deletions`.",
            "Confirm it with “Confirm the deletions”.",
        ),
        ("`metaxa rejects refs` shows why.", "The source's Rejects tab shows why."),
        ("There is no site 'a'. `metaxa resolver list sites` lists them.", "There is no site 'a'."),
        ("Add it without --set.", "Empty the set in the source's settings."),
        (
            "/data is on lab. Run `metaxa update` there.",
            "/data is on lab. Run `metaxa update` there.",
        ),
    ],
)
def test_a_command_gives_way_to_the_button_that_does_the_same(message, shown):
    assert for_pages(message) == shown


@pytest.mark.parametrize(
    "path", ["/sources/x", "/users/x", "/graphs/x", "/graphs/main", "/account"]
)
def test_a_page_for_what_does_not_exist_names_no_command(database, path):
    page = client_of(database, ["browser"]).get(path)
    assert page.status_code == 404
    assert "`metaxa" not in page.text
