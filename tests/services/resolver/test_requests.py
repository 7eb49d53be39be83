from urllib.parse import quote

import pytest
from lxml import etree

from metaxa_core.db.database import Database
from metaxa_core.settings import Settings
from metaxa_resolver.errors import RequestError
from metaxa_resolver.openurl.fetching import MAX_BYTES, Status, status_of
from tests.support.resolving import ARTICLE, Desk, resolver_client
from tests.support.web_server import Response, WebServer

JSON = {"Accept": "application/json"}
FORMAT = "rft_val_fmt=info:ofi/fmt:kev:mtx:"
XML = """<?xml version="1.0"?><context-objects xmlns="info:ofi/fmt:xml:xsd:ctx"><context-object>
<referent><identifier>info:doi/10.1000/x17</identifier><metadata-by-val>
<format>info:ofi/fmt:xml:xsd:journal</format><metadata><journal><authors><author>
<aulast>Li</aulast><aufirst>Ann</aufirst></author></authors><atitle>Études</atitle></journal>
</metadata></metadata-by-val></referent></context-object></context-objects>"""


@pytest.fixture(scope="module")
def unchanged(tmp_path_factory):
    with Database(Settings(data=tmp_path_factory.mktemp("unchanged"))) as database:
        yield Desk(database)


@pytest.fixture(scope="module")
def client(unchanged):
    return resolver_client(unchanged.database)


@pytest.fixture
def desk(database):
    return Desk(database)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("id=doi:10.1000/X17&id=pmid:17", {"doi": "10.1000/x17", "pmid": "17"}),
        ("id=oai:arXiv:physics/0003005", {"arxiv": "physics/0003005"}),
        ("rft_id=info:doi/10.1000/a+b%3C1%3E%23", {"doi": "10.1000/a+b<1>#"}),
        ("rft_id=urn:ISBN:0306406152", {"isbn": "9780306406157"}),
        ("title=Grids&issn=12345679", {"jtitle": "Grids", "issn": "1234-5679"}),
        ("title=Grids&jtitle=Meshes", {"jtitle": "Meshes"}),
        ("title=Grids&genre=book", {"btitle": "Grids"}),
        ("sid=A:B&pid=17&title=x", {"rfr_id": "info:sid/A:B", "rft_dat": "17"}),
        ("title=Salt & Pepper=&volume=1", {"jtitle": "Salt & Pepper", "volume": "1"}),
        ("title=x&amp;volume=1&&=&ISSUE=2", {"volume": "1", "issue": "2"}),
        ("host/resolve??date=20200301&pages=pp.+5-9", {"date": "2020-03-01", "epage": "9"}),
        ("title%3DGrids%26volume%3D1", {"volume": "1"}),
        ("aulast=Li,+Ann", {"aulast": "Li", "aufirst": "Ann", "auinit": "A"}),
        ("aulast=Na&issn=n/a", {"aulast": "Na", "issn": None}),
        ("title=%C9tudes", {"jtitle": "Études"}),
        ("title=%D1%E5%F2%EA%E0&ctx_enc=info:ofi/enc:windows-1251", {"jtitle": "Сетка"}),
        ("title=%C3%89&ctx_enc=utf-16", {"jtitle": "É"}),
        ("url_ctx_val=" + quote("rft.atitle=A%26B&rfe.atitle=C"), {"atitle": "A&B"}),
        ("url_ctx_val=" + quote(XML), {"atitle": "Études", "doi": "10.1000/x17"}),
        (XML, {"au": "Li, Ann", "genre": "article"}),
        (
            f"{FORMAT}dc&rft.title=T&rft.creator=Li,+A.&rft.source=J.+Grids,+3(2),+1-9",
            {"atitle": "T", "aulast": "Li", "volume": "3", "genre": "article"},
        ),
    ],
)
def test_a_request_is_read(unchanged, query, expected):
    values = unchanged.work(query).values
    assert {key: values.get(key) for key in expected} == expected


@pytest.mark.parametrize(
    ("query", "genre"),
    [
        (f"{FORMAT}journal", "article"),
        (f"{FORMAT}book", "book"),
        (f"{FORMAT}dissertation", "dissertation"),
        (f"{FORMAT}patent", "patent"),
        (f"{FORMAT}sch_svc", "unknown"),
        (f"{FORMAT}book&rft.genre=BookItem", "bookitem"),
        (f"{FORMAT}book&rft.genre=pamphlet", "book"),
        ("genre=dissertations+%26+theses", "dissertation"),
        ("isbn=0306406152", "book"),
        ("issn=1234-5679", "journal"),
        ("issn=1234-5679&spage=4", "article"),
        ("title=x", "unknown"),
    ],
)
def test_the_genre_is_the_requests_or_the_formats_or_the_likely_one(unchanged, query, genre):
    assert unchanged.work(query).genre == genre


def test_a_formats_default_genre_can_be_changed(desk):
    desk.set("formats", "journal", genre="issue")
    assert desk.work(f"{FORMAT}journal").genre == "issue"


def test_the_request_as_an_openurl_describes_the_same_work(desk):
    work = desk.work(f"{ARTICLE}&aulast=Li&au=Li,+A.&au=Roy,+B.&id=doi:10.1000/x&sid=A:B")
    assert desk.work(work.openurl) == work


def test_a_source_gives_the_encoding_and_a_sid_reads_the_private_identifier(desk):
    desk.add("sids", sid="Vendor", recipe="<v>%v</v>")
    desk.add("sources", name="Ru", sid="Vendor", encoding="cp1251")
    desk.add("sources", name="Gr", url="https://gr.example/", encoding="iso-8859-7")
    work = desk.work("sid=vendor:db&title=%E0&pid=<v>7</v>")
    assert (work.title, work["volume"]) == ("а", "7")
    assert desk.work("title=%E1", referrer="http://gr.example/page").title == "α"


@pytest.fixture
def reaching(settings):
    with Database(settings.replace(allowed_hosts="127.0.0.1", resolver_fetch_seconds=2)) as opened:
        yield Desk(opened)


@pytest.mark.parametrize(
    ("status", "answers", "fetched", "outcome"),
    [
        (0, 200, True, "7"),
        (0, 404, True, RequestError),
        (1, 200, False, ""),
        (2, 200, True, "7"),
        (2, 500, True, ""),
        (None, 200, False, ""),
    ],
)
@pytest.mark.parametrize("key", ["url_ctx_ref", "rft_ref"])
def test_each_domain_status(reaching, key, status, answers, fetched, outcome):
    if status is not None:
        reaching.add("domains", domain="127.0.0.1", status=status)
    with WebServer(lambda _: Response(b"rft.volume=7\n", answers)) as server:
        query = {"title": "x", key: server.root, "req_ref": server.root}
        if outcome is RequestError:
            with pytest.raises(RequestError, match="404"):
                reaching.resolve(query)
        else:
            found = reaching.resolve(query)
            assert (found.work["volume"], bool(found.answer.notes)) == (outcome, not outcome)
    assert len(server.requests) == fetched


@pytest.mark.parametrize(
    ("response", "cause"),
    [(Response(b"x" * (MAX_BYTES + 1)), "limit"), (Response(b"x" * 999, fault="trickle"), "took")],
)
def test_a_fetch_is_capped(reaching, response, cause):
    reaching.add("domains", domain="127.0.0.1", status=0)
    with WebServer(lambda _: response) as server, pytest.raises(RequestError, match=cause):
        reaching.resolve({"url_ctx_ref": server.root})


def test_a_listed_domain_is_still_under_the_guard(desk):
    desk.add("domains", domain="127.0.0.1", status=0)
    with WebServer(lambda _: Response()) as server, pytest.raises(RequestError, match="loopback"):
        desk.resolve({"url_ctx_ref": server.root})
    assert server.requests == []


def test_a_redirect_cannot_lead_to_an_unlisted_domain(reaching):
    reaching.add("domains", domain="127.0.0.1", status=0)

    def onward(_request):
        return Response(status=302, headers={"Location": f"http://localhost:{server.server_port}"})

    with WebServer(onward) as server, pytest.raises(RequestError, match="not a domain to fetch"):
        reaching.resolve({"url_ctx_ref": server.root})
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    ("host", "status"),
    [("a.example", 0), ("WWW.A.example.", 0), ("x.b.a.example", 1), ("nota.example", 1)],
)
def test_the_nearest_domain_rule_holds(host, status):
    assert status_of(host, {"a.example": 0, "b.a.example": 1}) is Status(status)


def test_get_and_post_give_the_same_in_every_form(client):
    answer = client.get(f"/openurl?{ARTICLE}", headers=JSON).json
    form = "application/x-www-form-urlencoded"
    assert client.post("/openurl", data=ARTICLE, content_type=form, headers=JSON).json == answer
    posted = client.post("/openurl", data=XML.encode("utf-16"), headers=JSON).json
    assert posted["work"]["atitle"] == "Études"
    root = etree.fromstring(client.get(f"/openurl?{ARTICLE}", headers={"Accept": "text/xml"}).data)
    assert root.xpath("service/@url") == [offer["url"] for offer in answer["services"]]


@pytest.mark.parametrize(
    ("form", "expected"),
    [("bibtex", "@article{Li2005"), ("ris", "TY  - JOUR"), ("citation", "Li, A. (2005)")],
)
def test_a_work_is_cited(client, form, expected):
    query = f"{ARTICLE}&au=Li,+Ann&title=Grids&metaxa.format={form}"
    assert expected in client.get(f"/openurl?{query}").text


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        ("", 200, "Give what you know"),
        ("nonsense", 200, "Give what you know"),
        ("<a><b></a>", 400, "not well formed"),
        ("<a/>", 400, "no context-object"),
        ("a=1&" * 5000, 400, "fields"),
        ("title=" + "x" * 2**20, 400, "MiB"),
        ("title=%00%ff%ed%a0%80&date=0000&volume=" + "9" * 5000, 200, "passed over"),
        ("url_ctx_ref=http://[&rft_ref=file:///etc/hostname", 200, "not fetched"),
        ("atitle=%22><script>x</script>%26lt;img src=x%26gt;&volume=<script>", 200, "&lt;script"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_request_gets_a_helpful_page(client, body, status, words):
    response = client.post("/openurl", data=body)
    assert (response.status_code, words in response.text) == (status, True)
    assert "<script" not in response.text and "<img" not in response.text


@pytest.mark.parametrize("name", ["keystone-queries.txt", "nyu-resolver-log.txt"])
def test_every_real_request_resolves(database, corpus, name):
    Desk(database).load((corpus / "openurl/kbart-cambridge-2015.txt").read_bytes())
    client = resolver_client(database)
    lines = (corpus / "openurl" / name).read_bytes().splitlines()
    pages = [client.post("/openurl", data=line) for line in lines]
    assert [n for n, page in enumerate(pages, 1) if page.status_code != 200] == []
    described = sum('class="Z3988"' in page.text for page in pages)
    referring = sum(b"_ref=" in line or b"_ref%3D" in line for line in lines)
    assert described >= 0.99 * (len(lines) - referring)


@pytest.mark.parametrize(
    ("name", "title", "author"),
    [
        ("dc_ctx", "Resurrection and", "Jansen"),
        ("marc_ctx", "Arithmetic", "Sandburg"),
        ("scholarly_au_ctx", "The adventures", "Twain"),
        ("yu", "Temperature", "Yu"),
    ],
)
def test_real_xml_context_objects_are_read(desk, corpus, name, title, author):
    work = desk.work((corpus / f"openurl/ctx-{name}.xml").read_bytes())
    assert (work.title[: len(title)], work["aulast"]) == (title, author)
