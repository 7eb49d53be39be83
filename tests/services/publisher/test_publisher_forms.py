"""What the forms and the API do when a name is taken, a value is refused or a request repeated."""

import io

import pytest
from lxml import html

from metaxa_core.schema.publisher import access_points
from tests.support.publishing import Publishing, stylesheet, titled

ROOT = "/publications/s"
RULES = [{"field": "dc:title", "path": "title", "text": "Mapped "}]


@pytest.fixture
def site(database):
    made = Publishing(database)
    made.add("s", titled("a", "A"))
    return made


def upload(title, **more):
    body = f"<oai_dc:dc><dc:title>{title}</dc:title></oai_dc:dc>"
    return {"to_prefix": "oai_dc", "file": (io.BytesIO(stylesheet(body)), f"{title}.xsl"), **more}


def typed(response, name):
    return html.fromstring(response.text).xpath(f"//form[@method]//input[@name='{name}']/@value")


def test_a_crosswalk_is_replaced_only_on_request(site):
    site.api("POST", f"{ROOT}/crosswalks", 201, data=upload("First"))
    refusal = site.api("POST", f"{ROOT}/crosswalks", 409, data=upload("Second"))
    assert "First.xsl" in refusal["error"]
    page = site.client.submit(f"{ROOT}/crosswalks/upload", upload("Second", namespace="urn:x"))
    assert (page.status_code, typed(page, "namespace")) == (409, ["urn:x"])
    assert "true" in typed(page, "replace")
    site.api("PUT", f"{ROOT}/mapping", 409, json={"rules": RULES, "replace": False})
    assert site.harvest() == {"s:a": "First"}

    site.client.submit(f"{ROOT}/crosswalks/upload", upload("Second", replace="true"))
    assert site.harvest() == {"s:a": "Second"}
    site.api("PUT", f"{ROOT}/mapping", json={"rules": RULES})
    assert "a mapping" in site.api("POST", f"{ROOT}/crosswalks", 409, data=upload("Third"))["error"]
    assert site.harvest() == {"s:a": "Mapped A"}


def test_a_mapping_that_is_saved_twice_is_not_news_to_harvesters(site):
    first = site.api("PUT", f"{ROOT}/mapping", json={"rules": RULES})
    site.ask()
    site.wait()
    date = site.ask().date
    assert site.api("PUT", f"{ROOT}/mapping", json={"rules": RULES})["id"] == first["id"]
    assert site.harvest(since=date) == {}


def test_an_access_point_is_replaced_only_on_request(site):
    points, other = f"{ROOT}/access-points", {"point": "p", "xpath": "dc:creator"}
    site.api("POST", points, 204, json={"point": "p", "xpath": "dc:title"})
    assert "dc:title" in site.api("POST", points, 409, json=other)["error"]
    page = site.client.submit(f"{points}/define", other)
    assert (page.status_code, typed(page, "xpath")) == (409, ["dc:creator"])
    assert site.api("GET", points)[0]["xpath"] == "dc:title"
    site.client.submit(f"{points}/define", other | {"replace": "true"})
    assert [each["xpath"] for each in site.api("GET", points)] == ["dc:creator"]


@pytest.mark.parametrize("schedule", ["", "daily 03:00"])
def test_an_export_that_is_sent_twice_is_kept_once(site, schedule):
    for folder in ("a", "a", "b"):
        site.client.submit(f"{ROOT}/exports/add", {"folder": folder, "schedule": schedule})
    assert [each["folder"] for each in site.api("GET", f"{ROOT}/exports")] == ["a", "b"]


def test_a_refused_export_keeps_what_was_typed(site):
    given = {"folder": "out", "per_file": "7", "schedule": "now and then"}
    page = site.client.submit(f"{ROOT}/exports/add", given)
    assert page.status_code == 400
    assert {name: typed(page, name)[0] for name in given} == given


def test_no_refusal_on_a_page_advises_a_command(site):
    pages = [site.client.get(path) for path in ("/publications/x", "/deliveries/9")]
    actions = ("crosswalks/9/remove", "access-points/x/remove", "exports/9/run", "deliveries/make")
    pages += [site.client.submit(f"{ROOT}/{action}") for action in actions]
    assert [page.status_code for page in pages] == [404] * 5 + [400]
    for page in pages:
        assert "metaxa " not in html.fromstring(page.text).find(".//main").text_content()


def test_a_stylesheet_is_uploaded_together_with_the_files_that_it_includes(site):
    def fields(prefix):
        main = stylesheet(
            "<w><xsl:value-of select='$word'/></w>", top='<xsl:include href="b.xsl"/>'
        )
        included = (
            b'<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">'
            b'<xsl:variable name="word">included</xsl:variable></xsl:stylesheet>'
        )
        files = [(io.BytesIO(main), "a.xsl"), (io.BytesIO(included), "b.xsl")]
        return {"to_prefix": prefix, "file": files}

    registered = site.api("POST", f"{ROOT}/crosswalks", 201, data=fields("w"))
    assert ">included<" in registered["samples"][0]["output"]
    assert "in use" in site.client.submit(f"{ROOT}/crosswalks/upload", fields("x")).text


def test_a_stored_error_names_no_command_on_the_page(site):
    site.api("POST", f"{ROOT}/access-points", 204, json={"point": "p", "xpath": "dc:title"})
    failed = access_points.update().values(failures=1, error="a: see `metaxa parked`")
    site.database.run(lambda tx: tx.execute(failed))
    assert "a: see “Parked messages”" in site.client.get(f"{ROOT}/access-points").text
