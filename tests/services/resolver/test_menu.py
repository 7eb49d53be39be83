"""What the menu says of a work, and to whom it offers what."""

from urllib.parse import urlencode

import pytest
from lxml import html

from metaxa_formats import reading
from metaxa_formats.input import inputs
from tests.support.graphs import Library, document
from tests.support.resolving import ISSN, Desk, resolver_client

NEWS = "genre=article&atitle=Why+vote&title=The+Times&au=Li,+A"
PLACE = "genre=article&title=Science&volume=275&spage=1320"


def menu(client, query, path="/openurl"):
    return html.fromstring(client.get(f"{path}?{query}").text)


def open_copies(desk, query):
    offers = desk.resolve(query).answer.services
    return [(offer.url, offer.note) for offer in offers if offer.type == "open_copy"]


def test_formatted_references(database):
    client, grids = resolver_client(database), "genre=book&title=Grids&date=2011"
    for query, reference in {
        f"{grids}&au=Chico,+RM": "Chico, R.M. (2011) Grids.",
        f"{grids}&aulast=Chico&auinit=RM": "Chico, R.M. (2011) Grids.",
        f"{grids}&aulast=Chico&auinit1=R&auinitm=M": "Chico, R.M. (2011) Grids.",
        f"{grids}&au=TAN,+AMY": "TAN, A. (2011) Grids.",
        f"{grids}&au=Li,+J.-P.;Oka,+C": "Li, J.-P. and Oka, C. (2011) Grids.",
        f"{grids}&au=Li,+A&pub=Wiley+Inc.": "Li, A. (2011) Grids. Wiley Inc.",
        "genre=book&title=Grids...&au=Li,+A&date=2011": "Li, A. (2011) Grids...",
        "atitle=On+grids.&au=Li,+A&date=2011": "Li, A. (2011) “On grids”.",
        f"{NEWS}&date=2011-03-04": "Li, A. (2011) “Why vote”, The Times, 4 March.",
        f"{NEWS}&date=2011-01-01": "Li, A. (2011) “Why vote”, The Times.",
        f"genre=preprint&{NEWS}&date=2011": "Li, A. (2011) “Why vote”, The Times [Preprint].",
        f"{PLACE}&au=Li,+A&date=1997": "Li, A. (1997) Science, 275, p. 1320.",
    }.items():
        page = menu(client, f"{query}&metaxa.format=citation")
        assert page.find_class("reference")[0].text == reference


def test_a_journal_does_not_become_the_title_of_its_article(database):
    client, desk = resolver_client(database), Desk(database)
    for query in (PLACE, PLACE.replace("=article", "=unknown"), PLACE.replace("=article", "=")):
        assert (desk.work(query).title, desk.work(query).container) == ("", "Science")
    assert menu(client, PLACE).findtext(".//h1") == "Article in Science"
    bibtex = client.get(f"/openurl?{PLACE}&metaxa.format=bibtex").text
    assert "journal = {Science}" in bibtex and "title" not in bibtex
    assert desk.work("genre=journal&title=Science").title == "Science"


def test_a_report_that_is_asked_for_as_an_article_keeps_its_title(database):
    Library(database).add("s", document("1", "On grids", type="report", doi="10.1000/r"))
    assert Desk(database).work("genre=article&doi=10.1000/r").title == "On grids"


def test_an_open_licence_is_known_however_it_is_spelt_and_makes_a_doi_a_copy(database):
    licences = ["cc_by", "cc_by_nc_nd", "CC-BY-4.0", "cc0", "open", "Attribution 4.0"]
    others = ["", "All rights reserved", "open to members", "info:eu-repo/semantics/closedAccess"]
    Library(database).add(
        "s",
        *(
            document(f"oai:r.example:{number}", f"Work {number}", doi=f"10.1000/{number}", rights=r)
            for number, r in enumerate(licences + others)
        ),
    )
    desk = Desk(database)
    for number, rights in enumerate(licences + others):
        expected = [(f"https://doi.org/10.1000/{number}", "Open access")] * (rights in licences)
        assert open_copies(desk, f"doi=10.1000/{number}") == expected, rights
    page = menu(resolver_client(database), "doi=10.1000/0")
    assert (page.get_element_by_id("copies").text, len(page.find_class("copy"))) == ("Read it", 1)


def test_zenodos_open_records_have_full_text_and_its_restricted_ones_have_none(database, corpus):
    files = inputs.inputs_of(corpus / "oai/zenodo/ListRecords-oai_dc-01.xml")
    raws = [raw for _, raw in reading.split(files)]
    Library(database).add("zenodo", *raws)
    desk, seen = Desk(database), set()
    for raw in raws:
        statements = reading.parse(raw).statements
        is_open = "info:eu-repo/semantics/openAccess" in statements["rights"]
        assert bool(open_copies(desk, {"id": raw.id})) == is_open, raw.id
        seen.add(is_open)
    assert True in seen


@pytest.mark.parametrize("more", ["", "&doi=10.1000/x17"])
def test_changing_the_details_leaves_the_former_work_behind(database, more):
    title, copy = "Sparse grids for the heat equation", "https://r.example/1.pdf"
    known = {"published": "2005", "doi": "10.1000/x17", "volume": "12", "url": copy}
    Library(database).add("s", document("oai:r.example:1", title, **known))
    client = resolver_client(database)
    fields = dict(menu(client, urlencode({"atitle": title, "date": 2005}) + more).forms[0].fields)
    assert (fields["atitle"], fields["doi"], fields["volume"]) == (title, "", "")
    assert copy in client.get("/openurl", query_string=fields).text
    changed = client.get("/openurl", query_string=fields | {"atitle": f"{title} II"}).text
    assert copy not in changed and "x17" not in changed


def test_a_reader_gets_the_subscriptions_of_all_their_identities(database):
    desk = Desk(database)
    desk.add("identities", name="Physics", logins="ann@example.org")
    desk.add("identities", name="History", logins="ann@example.org")
    desk.add("identities", name="Campus", addresses="127.0.0.0/8")
    for name in ("Physics", "History", "Campus"):
        desk.load(service=name, restricted=True)
        desk.add("credentials", identity=name, service=name)
    desk.load(service="Both", restricted=True)
    desk.add("credentials", identity="Physics", service="Both", first_date="2010")
    desk.add("credentials", identity="History", service="Both", last_date="2000")
    client = resolver_client(database).log_in("reader", "ann@example.org")
    for year, has_both in ((1999, True), (2005, False), (2011, True)):
        answer = client.get(f"/openurl?issn={ISSN}&date={year}&metaxa.format=json").json
        offered = [each["service"] for each in answer["services"] if each["full_text"]]
        assert offered == ["Physics", "History", "Campus"] + ["Both"] * has_both
    assert answer["identities"] == ["Physics", "History", "Campus"]


@pytest.mark.parametrize("is_public", [True, False])
def test_a_reader_of_one_site_is_offered_the_login_of_another(database, is_public):
    database.settings = database.settings.replace(public_openurl=is_public)
    north = Desk(database).add("sites", tag="north", name="North")
    Desk(database).add("sites", tag="south", name="South")
    client = resolver_client(database, host="0.0.0.0").log_in("reader", site_id=north)
    assert not menu(client, "title=x", "/openurl/north").xpath("//a[.='Log in']")
    for path, door in (("/openurl/south", "/resolver/south/login?"), ("/openurl", "/login?")):
        answer = client.get(f"{path}?title=x")
        links = html.fromstring(answer.text).xpath("//a[.='Log in']/@href")
        assert (links[0] if is_public else answer.location).startswith(door)
        as_json = client.get(f"{path}?title=x", headers={"Accept": "application/json"})
        assert as_json.status_code == (200 if is_public else 403)
