from concurrent.futures import ThreadPoolExecutor

import pytest
from lxml import html

from metaxa_core.db.database import Database
from metaxa_core.settings import Settings
from metaxa_resolver.errors import LeftOutError
from metaxa_resolver.knowledge.entities import SERVICES
from metaxa_resolver.service_types import ENTRY_POINT_GROUP, plugins
from metaxa_resolver.service_types.plugin import DEPTHS, GENRES, Case
from tests.support.graphs import Library, document
from tests.support.resolving import ARTICLE, ISSN, Desk, resolver_client
from tests.support.web import client_of

GRIDS = "https://press.example/grids"
TITLE = "Sparse grids for the heat equation"


@pytest.fixture
def desk(database):
    desk = Desk(database)
    desk.load()
    return desk


def types_for(desk, query):
    return list(dict.fromkeys(offer.type for offer in desk.resolve(query).answer.services))


def test_defaults_are_installed_once_however_many_come_first(each_database):
    def first_use(_):
        with Database(each_database.settings) as own:
            return types_for(Desk(own), "isbn=0306406152&title=Meshes&aulast=Li")

    with ThreadPoolExecutor(4) as pool:
        menus = list(pool.map(first_use, range(4)))
    assert menus == [["holdings", "bookshop", "web_search", "author_search", "citation"]] * 4
    expected = sum(len(plugin.services) for plugin in plugins().values())
    assert Desk(each_database).store(lambda store: store.count(SERVICES)) == expected


def test_a_bookshop_serves_no_articles(desk):
    assert "genre" in desk.reason("BookFinder", f"{ARTICLE}&isbn=0306406152")


def test_identifiers_are_linked_even_with_no_services(desk):
    desk.store(lambda store: [store.delete(SERVICES, row["id"]) for row in store.rows(SERVICES)])
    assert desk.links(
        "id=doi:10.1000/a%23b&pmid=17&rft_id=arXiv:1501.00001", type="identifier"
    ) == [
        "https://doi.org/10.1000/a%23b",
        "https://pubmed.ncbi.nlm.nih.gov/17/",
        "https://arxiv.org/abs/1501.00001",
    ]


@pytest.mark.parametrize(
    ("types", "services", "providers", "first"),
    [
        ((1, 2), (9, 1), (9, 1), "a"),
        ((2, 1), (1, 9), (1, 9), "b"),
        (None, (1, 2), (9, 1), "a"),
        (None, (2, 1), (1, 9), "b"),
        (None, (5, 5), (2, 1), "b"),
        (None, (5, 5), (1, 2), "a"),
    ],
)
def test_the_type_then_the_service_then_the_provider_give_the_order(
    desk, types, services, providers, first
):
    for number, name in enumerate("ab"):
        priority = types[number] if types else 1
        desk.add("service-types", tag=name, name=name, plugin="bookshop", priority=priority,
                 genres=["article"])  # fmt: skip
        desk.add("providers", name=name, priority=providers[number])
        desk.add("services", name=name, type=name if types else "a", provider=name,
                 priority=services[number], url_recipe="https://x.example/")  # fmt: skip
    assert desk.resolve(ARTICLE).answer.services[0].service == first


@pytest.mark.parametrize(
    ("query", "links"),
    [
        (f"issn={ISSN}&date=2005", [GRIDS]),
        ("eissn=23456787&date=2005", [GRIDS]),
        ("title=THE+JOURNAL+OF+GRIDS.&date=2005", [GRIDS]),
        ("stitle=J.+Grids&date=2005", [GRIDS]),
        ("title=Etudes+de+mailles&volume=3", ["https://press.example/em"]),
        (f"issn={ISSN}&title=Etudes+de+mailles", [GRIDS]),
        ("isbn=0-306-40615-2&atitle=Knots", ["https://press.example/meshes"]),
        ("title=Meshes,+a+Handbook", []),
        ("genre=book&title=Journal+of+Grids", []),
        (f"issn={ISSN}&date=1997", []),
        (f"issn={ISSN}&date=2099", []),
    ],
)
def test_a_holding_is_found_by_number_then_name_then_alias(each_database, query, links):
    desk = Desk(each_database)
    desk.load()
    desk.add("titles", name="Grids", identifiers=ISSN, aliases="J Grids")
    assert desk.links(query) == links


def test_a_recipe_gets_the_issn_that_the_request_lacks_and_falls_back(desk):
    desk.set("services", "Press", url_recipe="https://press.example/%I/%v/%p\n%{holding.url}")
    assert desk.links("title=Journal+of+Grids&volume=9&spage=4") == [
        f"https://press.example/{ISSN}/9/4"
    ]
    assert desk.links("title=Journal+of+Grids") == [GRIDS]
    desk.set("services", "Press", disabled=True)
    assert desk.reason("Press") == "It is disabled."


def test_a_redirect_goes_only_to_a_sure_full_text(desk):
    client = resolver_client(desk.database)
    assert client.get(f"/openurl?{ARTICLE}").status_code == 200
    desk.set("config", "redirect", value="yes")
    assert client.get(f"/openurl?{ARTICLE}").location == GRIDS
    for query in (f"issn={ISSN}&atitle=Undated", "atitle=x", f"{ARTICLE}&metaxa.format=menu"):
        assert client.get(f"/openurl?{query}").status_code == 200
    assert client.get(f"/openurl?{ARTICLE}", headers={"Accept": "application/json"}).json


def test_a_loan_is_asked_for_by_mail_once_there_is_an_address(desk):
    assert desk.links(type="loan") == []
    desk.set("config", "email", value="loans@library.example")
    assert desk.links(type="loan")[0].startswith("mailto:loans@library.example?subject=")


@pytest.fixture(scope="module")
def with_graph(tmp_path_factory):
    with Database(Settings(data=tmp_path_factory.mktemp("graph"))) as database:
        place = {"channel": "Journal of Grids", "issn": ISSN, "type": "article"}
        Library(database).add(
            "repository",
            document("oai:r.example:1", TITLE, author=["Virtanen, Aino", "Li, Ann"], volume="12",
                     pages="45-60", published="2005", doi="10.1000/x17",
                     url="https://r.example/1.pdf", **place),
            document("oai:r.example:2", "Editorial", author="Roy, B.", published="2001", **place),
            document("oai:r.example:3", "Editorial", author="Oka, C.", published="2002", **place),
            document("oai:r.example:4", "Closed", doi="10.1000/c", url="https://r.example/4",
                     rights="info:eu-repo/semantics/closedAccess"),
            document("key5", "Sold", doi="10.1000/s", url="https://shop.example/5"),
        )  # fmt: skip
        desk = Desk(database)
        desk.load()
        yield desk


@pytest.mark.parametrize(
    ("query", "author"),
    [
        ({"id": "doi:10.1000/X17"}, "Virtanen"),
        ({"id": "oai:r.example:1"}, "Virtanen"),
        ({"atitle": TITLE.upper() + ".", "date": "2005"}, "Virtanen"),
        ({"atitle": TITLE, "stitle": "J. Grids"}, "Virtanen"),
        ({"atitle": TITLE, "aulast": "Li"}, "Li"),
        ({"atitle": "Editorial", "date": "2002", "issn": ISSN}, "Oka"),
        ({"title": "Journal of Grids", "volume": 12, "spage": 45}, "Virtanen"),
        ({"title": "Journal of Grids", "volume": 12, "spage": 46}, None),
        ({"title": "Journal of Grids", "volume": 12, "spage": 45, "aulast": "Roy"}, None),
        ({"atitle": TITLE}, None),
        ({"atitle": TITLE, "date": "2005", "aulast": "Smith"}, None),
        ({"atitle": TITLE, "date": "1999", "aulast": "Virtanen"}, None),
        ({"atitle": TITLE, "date": "2005", "doi": "10.1000/other"}, None),
        ({"atitle": TITLE, "date": "2005", "title": "Annals of Meshes"}, None),
        ({"atitle": f"{TITLE} II", "date": "2005"}, None),
        ({"atitle": "Editorial", "date": "2002"}, None),
        ({"atitle": "Editorial", "issn": ISSN}, None),
        ({"atitle": "Birds of Lapland", "doi": "10.1000/x17"}, None),
    ],
)
def test_a_work_is_completed_surely_or_not_at_all(with_graph, query, author):
    found = with_graph.resolve(query)
    assert (found.work["aulast"] if found.match else None) == author


def test_a_second_authors_name_is_not_mixed_with_the_firsts(with_graph):
    work = with_graph.work({"atitle": TITLE, "aulast": "Li"})
    assert work["aufirst"] != "Aino" and work.authors == ["Virtanen, Aino", "Li, Ann"]


def test_a_bare_doi_leads_to_the_subscription_and_the_open_copy(with_graph):
    offers = with_graph.resolve("id=doi:10.1000/x17").answer.services
    expected = [GRIDS, "https://r.example/1.pdf", "https://doi.org/10.1000/x17"]
    assert [offer.url for offer in offers[:3]] == expected


@pytest.mark.parametrize("doi", ["10.1000/c", "10.1000/s"])
def test_a_closed_copy_or_a_mere_link_is_no_open_copy(with_graph, doi):
    assert "leads to an open copy" in with_graph.reason("Harvested repositories", {"doi": doi})


def test_a_documents_page_has_a_link_and_coins(with_graph):
    client = client_of(with_graph.database, ["browser", "resolver"])
    found = with_graph.resolve("id=doi:10.1000/x17").answer.document
    page = html.fromstring(client.get("/resource", query_string={"id": found}).text)
    assert with_graph.work(page.xpath("//span[@class='Z3988']/@title")[0])["spage"] == "45"
    assert "https://r.example/1.pdf" in client.get(page.xpath("//a[.='Find a copy']/@href")[0]).text


@pytest.mark.parametrize("tag", plugins())
def test_every_plugin_keeps_the_contract(with_graph, tag):
    plugin = plugins()[tag]
    assert plugin.name == tag and plugin.title
    assert set(plugin.genres) <= set(GENRES) and set(plugin.depths) <= set(DEPTHS)
    hostile = "\"><x a='1'>\r\n&y=#"
    full = with_graph.resolve({"doi": "10.1000/x17", "pmid": 1, "isbn": "0306406152"})
    odd = with_graph.resolve(dict.fromkeys(("atitle", "title", "aulast", "volume"), hostile))
    recipe = next((each.url_recipe for each in plugin.services), "https://x.example/%t")
    for found in (full, odd, with_graph.resolve("")):
        members = found.match.members if found.match else []
        config = {"email": "a@library.example"}
        try:
            links = plugin.links(
                Case(found.work, recipe, "", found.work.values, config, members, "/o")
            )
        except LeftOutError as error:
            assert found is not full and str(error).endswith(".")
            continue
        assert links
        for link in links:
            assert link.url.startswith(("https://", "mailto:", "/o?"))
            assert not set(link.url) & set('"<> \r\n')


def test_an_installed_package_adds_a_type_and_its_fault_spoils_no_menu(
    database, tmp_path, monkeypatch, request
):
    (tmp_path / "maps-1.dist-info").mkdir()
    (tmp_path / "maps-1.dist-info/entry_points.txt").write_text(
        f"[{ENTRY_POINT_GROUP}]\nmaps = map_plugin:PLUGIN\n"
    )
    (tmp_path / "map_plugin.py").write_text(
        "from metaxa_resolver.service_types.plugin import *\n"
        "links = lambda case: [Link('https://maps.example/' + case.work.fields['place'])]\n"
        "PLUGIN = Plugin('maps', 'Maps', 5, links, services=(DefaultService('Map', 'Maps'),))\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    plugins.cache_clear()
    request.addfinalizer(plugins.cache_clear)
    desk = Desk(database)
    assert desk.links("title=x&place=Oulu", type="maps") == ["https://maps.example/Oulu"]
    assert desk.reason("Map", "title=x") == "Its plugin failed."


def test_a_copy_on_the_shelf_is_shown_without_a_link(desk):
    shelved = "publication_title\tprint_identifier\ttitle_url\tcoverage_depth\n"
    shelved += f"Grids\t{ISSN}\tFloor 2\tprint"
    assert desk.load(shelved, service="Stacks", type="holdings").warnings == []
    assert "Floor 2" in resolver_client(desk.database).get(f"/openurl?{ARTICLE}").text
    assert "depth “print”" in desk.load(shelved).warnings[0].cause
    assert desk.links() == []
