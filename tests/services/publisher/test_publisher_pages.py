from playwright.sync_api import expect

from metaxa_core.records import statements
from tests.support.chromium import assert_accessible
from tests.support.harvesting import Harvesting
from tests.support.publishing import Publishing, thing
from tests.support.web import served

TABS = ("", "/crosswalks", "/mapping", "/access-points", "/exports", "/deliveries")


def test_a_crosswalk_is_built_and_edited_on_the_mapping_page(database, page):
    site = Publishing(database)
    source_id = site.add("s", thing("1", "Sparse grids"), thing("2", "Dense &lt;b>nets"))
    with served(database, ["publisher"]) as url:
        page.goto(f"{url}/publications/s/mapping")
        page.get_by_label("Field for label").select_option("dc:title")
        page.get_by_label("Field for by").select_option("dc:creator")
        page.get_by_role("button", name="Add a fixed value").click()
        page.get_by_label("Fixed value", exact=True).fill("Book")
        page.get_by_label("Field for the fixed value").select_option("dc:type")
        expect(page.locator("#output")).to_contain_text("<dc:type>Book</dc:type>", timeout=60_000)
        page.get_by_role("button", name="Next record").click()
        expect(page.locator("#output")).to_contain_text("<dc:title>Dense &lt;b&gt;nets</dc:title>")
        assert_accessible(page)
        page.get_by_role("button", name="Save the mapping").click()
        expect(page.locator("#status")).to_contain_text("Saved", timeout=60_000)

        page.reload()
        expect(page.get_by_label("Field for label")).to_have_value("dc:title")
        page.get_by_label("Field for by").select_option("dc:contributor")
        page.get_by_role("button", name="Save the mapping").click()
        expect(page.locator("#status")).to_contain_text("Saved", timeout=60_000)
        # The preview follows an edit after a pause, and would find the server gone.
        page.close()
    site.settle()
    assert site.ask().texts("contributor") == ["Aho, A.", "Eco, U."] * 2
    with database.transaction() as tx:
        _, first = next(statements.live_records(tx, source_id))
    assert (first.statements["title"], first.statements["type"]) == (["Sparse grids"], ["Book"])


def test_every_page_works_with_an_awkward_name(database, tmp_path):
    site, root = Publishing(database), "/publications/a%252Fb%20%3Ci%3E"
    (tmp_path / "s.bib").write_text("@book{k, title = {T}}")
    Harvesting(database).add(tmp_path / "s.bib", name="a/b <i>")
    for action, fields in {
        "/access-points/define": {"point": "title", "xpath": "dc:title"},
        "/exports/add": {"schedule": "0 3 * * *"},
        "/deliveries/make": {},
        "/deliveries/habit": {"each_harvest": "true"},
        "/decide": {"published": "false"},
    }.items():
        assert site.client.submit(root + action, fields).status_code == 200, action
    site.settle()
    paths = ["/publications", "/deliveries", "/deliveries/1", *(root + tab for tab in TABS)]
    for path in paths:
        response = site.client.get(path)
        assert response.status_code == 200, path
        assert "a/b &lt;i&gt;" in response.text and "<i>" not in response.text, path
    assert "&gt;T&lt;" in site.client.get(f"{root}/access-points?point=title&value=T").text
    assert 'metaxa_deliveries{state="import completed"} 1' in site.client.get("/metrics").text


def test_the_publications_can_be_read_and_withheld_on_a_phone(database, page):
    Publishing(database).add("Theses of the northern university", thing("1", "Sparse grids"))
    page.set_viewport_size({"width": 375, "height": 700})
    with served(database, ["publisher"]) as url:
        page.goto(f"{url}/publications")
        name = page.get_by_role("link", name="Theses of the northern").bounding_box()
        button = page.get_by_role("button", name="Withhold").bounding_box()
        assert name["width"] > 150 and button["x"] + button["width"] <= 375
        assert_accessible(page)
