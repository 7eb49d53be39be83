import io
import re
import time
import zipfile
from pathlib import Path

import pytest

import metaxa
from metaxa.runtime.embedded_workers import working
from metaxa_core.schema.shared import outbox, parked
from tests.support.oai_repository import Repository
from tests.support.web import PASSWORD, client_of

SAMPLES = Path(metaxa.__file__).parent / "samples"
API = "/api/v1"
BIBTEX = """\
@article{grids, title = {Sparse <b>grids</b> & co}, author = {Virtanen, Aino}, year = 1998}
@article{waves, title = {Shallow waves}, author = {Okafor, C.}, url = {javascript:alert(1)}}
"""
LINES = '{"id": "a", "statements": {"title": ["Sparse grids"]}}\n{"id": "<script>", broken\n'

on_sqlite_only = pytest.mark.parametrize("each_database", ["sqlite"], indirect=True)


@pytest.fixture
def client(each_database, tmp_path):
    each_database.settings = each_database.settings.replace(
        import_root=tmp_path, allowed_hosts="127.0.0.1"
    )
    with working(each_database):
        yield client_of(each_database, ["browser"])


def awaited(client, path, is_ready):
    while not is_ready(answer := client.get(API + path).json):
        assert client.get(f"{API}/parked").json["items"] == []
        time.sleep(0.05)
    return answer


def finished(client, response):
    assert response.status_code == 202, response.text
    run_id = response.json.get("run_id") or response.json["id"]
    return awaited(client, f"/runs/{run_id}", lambda run: run["finished_at"])


def upload(client, content, file_name, **fields):
    data = content if isinstance(content, bytes) else content.encode()
    sent = client.post(f"{API}/uploads", data={"file": (io.BytesIO(data), file_name), **fields})
    return finished(client, sent)


def integrated(client, graph="main"):
    return awaited(client, f"/graphs/{graph}", lambda state: state.get("done"))


def test_an_upload_is_harvested_updated_and_removed(client):
    run = upload(client, BIBTEX, "../papers.bib")
    assert (run["source"], run["state"], run["stored"]) == ("papers", "complete", 2)
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT[\d:.]+Z", run["started_at"])
    assert integrated(client)["counts"]["documents"] == 2

    run = upload(
        client, BIBTEX.replace("Shallow", "Deep"), "newer.bib", name="papers", replace="true"
    )
    assert (run["stored"], run["unchanged"]) == (1, 1)
    record = client.get(f"{API}/sources/papers/record?id=waves").json
    assert ["Deep" in version["text"] for version in record["versions"]] == [True, False]
    older = f"{API}/records/{record['record_id']}/raw?version={record['versions'][1]['version']}"
    assert b"Shallow" in client.get(older).data

    assert "No source yet" in client.submit("/sources/papers/remove").text
    assert integrated(client)["counts"]["documents"] == 0


def test_any_name_and_any_text_stay_text_on_every_page(client):
    name = "a/../<i>%2F?"
    upload(client, BIBTEX, "papers.bib", name=name)
    upload(client, LINES, "lines.jsonl")
    client.post(f"{API}/aggregators", json={"name": name})
    client.post(f"{API}/providers", json={"name": name, "aggregator": name, "description": name})
    client.post(f"{API}/schedules", json={"source": name, "rule": "monthly"})
    waiting = ["/", "/sources", "/runs", "/rejects", "/graphs", "/providers", "/quality"]
    seen = set()
    while waiting:
        path = waiting.pop()
        response = client.get(path)
        assert response.status_code == 200, path
        assert not re.search(r'<i>|<b>grids|<script>|href="javascript', response.text), path
        links = set(
            re.findall(
                r'href="(/(?:sources|runs|records|graphs|prov|aggr|sched)[^"&]*)"', response.text
            )
        )
        waiting += links - seen
        seen |= links
    assert sum(path.startswith("/records/") for path in seen) == 4


@on_sqlite_only
def test_rejects_are_flagged_listed_and_downloaded(client):
    upload(client, LINES, "lines.jsonl")
    (concern,) = client.get(f"{API}/overview").json["concerns"]
    assert (concern["text"], concern["url"]) == ("1 record of lines could not be read", "/rejects")
    (reject,) = client.get(f"{API}/sources/lines/rejects").json["items"]
    assert reject["line"] == 2
    assert client.get(f"{API}/sources/lines/rejects/raw").text == LINES.splitlines(True)[1]
    metrics = client.get("/metrics").text
    assert 'metaxa_source_records{source="lines",state="rejected"} 1.0' in metrics


@on_sqlite_only
def test_the_raw_download_reads_back_as_the_same_records(client):
    mixed = io.BytesIO()
    with zipfile.ZipFile(mixed, "w") as archive:
        archive.writestr("a.bib", BIBTEX)
        archive.write(SAMPLES / "repository.xml", "b.xml")
    first = upload(client, mixed.getvalue(), "mixed.zip", graph="")
    second = upload(client, client.get(f"{API}/sources/mixed/raw").data, "copy.zip", graph="")

    def records(source):
        found, after = [], 0
        while after is not None:
            page = client.get(f"{API}/sources/{source}/records?after={after}").json
            found += [(item["id"], item["title"]) for item in page["items"] if item["title"]]
            after = page["next"]
        return sorted(found)

    assert first["stored"] == second["stored"] == len(records("copy")) > 100
    assert records("copy") == records("mixed")


@on_sqlite_only
def test_a_location_from_a_page_is_not_trusted(client, tmp_path_factory):
    outside = tmp_path_factory.mktemp("outside") / "papers.bib"
    outside.write_text(BIBTEX)
    for path in ("/probe", "/sources"):
        refused = client.post(API + path, json={"location": str(outside)})
        assert (refused.status_code, "METAXA_IMPORT_ROOT" in refused.text) == (400, True)
    page = client.submit("/add/probe", {"location": str(outside)}).text
    assert "METAXA_IMPORT_ROOT" in page
    assert f'value="{outside}"' in page


@on_sqlite_only
def test_a_pasted_request_and_credentials_outlast_the_probe(client):
    with Repository() as repository:
        pasted = f"{repository.url}?verb=ListRecords&metadataPrefix=oai_dc&set=theses"
        page = client.submit("/add/probe", {"location": pasted, "token": "open sesame"}).text
        assert "open sesame" not in page
        assert '<option value="oai_dc" selected>' in page
        hidden = dict(re.findall(r'type="hidden" name="([a-z]\w+)" value="([^"]*)"', page))
        client.submit("/add", hidden | {"name": "theses"})
        source = awaited(client, "/sources/theses", lambda it: it["last_run"]["finished_at"])
        assert (source["options"]["set"], source["has_credentials"]) == ("theses", True)

        changed = {"location": source["location"], "no_credentials": "true"}
        client.submit("/sources/theses/settings", changed)
        source = awaited(client, "/sources/theses", lambda it: it["last_run"]["finished_at"])
        assert not source["has_credentials"]


def test_a_failed_run_is_flagged_and_mended_by_changing_the_source(client, tmp_path):
    (tmp_path / "old.bib").write_text(BIBTEX)
    source = {"location": str(tmp_path / "old.bib"), "name": "papers"}
    finished(client, client.post(f"{API}/sources", json=source))
    moved = (tmp_path / "old.bib").rename(tmp_path / "new.bib")
    assert finished(client, client.post(f"{API}/sources/papers/runs"))["state"] == "failed"
    assert "The harvest of papers failed" in client.get("/").text
    assert client.post(f"{API}/sources/papers/cancel").status_code == 409

    run = finished(client, client.put(f"{API}/sources/papers", json={"location": str(moved)}))
    assert (run["state"], run["unchanged"]) == ("complete", 2)
    assert client.get(f"{API}/overview").json["concerns"] == []
    (quality,) = client.get(f"{API}/quality").json
    assert (quality["runs"], quality["failed_runs"]) == (3, 1)
    assert 'metaxa_source_failed_runs{source="papers"} 1.0' in client.get("/metrics").text


def test_a_graph_is_estimated_built_changed_and_removed(client):
    upload(client, BIBTEX, "papers.bib")
    upload(client, LINES, "lines.jsonl")
    choice = {"sources": ["papers"], "thresholds": {"document": 90}}
    estimate = client.post(f"{API}/graphs/mine/estimate", json=choice).json
    assert (estimate["from_scratch"], estimate["records"]) == (True, 2)
    assert client.get(f"{API}/graphs/mine").status_code == 404

    assert client.put(f"{API}/graphs/mine", json=choice).status_code == 202
    assert integrated(client, "mine")["thresholds"] == {"document": 90}
    assert "Records: 2 added" in client.get(f"{API}/graphs/mine/log").text
    assert client.get(f"{API}/graphs/mine/log?integration=0").status_code == 404
    assert 'value="90"' in client.get("/integrate?graph=mine").text

    wider = {"sources": ["papers", "lines"]}
    estimate = client.post(f"{API}/graphs/mine/estimate", json=wider).json
    assert (estimate["from_scratch"], estimate["adding"]) == (False, ["lines"])
    client.submit("/integrate", wider | {"graph": "mine", "rules": "classic"})
    graph = integrated(client, "mine")
    assert (graph["rules"], graph["thresholds"], graph["counts"]["records"]) == ("classic", {}, 3)

    client.submit("/graphs/mine/remove")
    assert [graph["name"] for graph in client.get(f"{API}/graphs").json] == ["main"]


@on_sqlite_only
def test_a_source_is_placed_under_a_provider_under_an_aggregator(client):
    upload(client, BIBTEX, "papers.bib", graph="")
    client.submit("/aggregators/edit", {"name": "Union"})
    provider = {"name": "Library", "aggregator": "Union", "country": "Nowhere"}
    refused = client.submit("/providers/edit", provider)
    assert (refused.status_code, 'value="Nowhere"' in refused.text) == (400, True)
    client.submit("/providers/edit", provider | {"country": "fi"})
    client.submit("/sources/papers/details", {"provider": "Library"})
    client.submit("/providers/edit?was=Library", provider | {"name": "Archive", "country": ""})
    assert client.get(f"{API}/sources/papers/details").json["provider"] == "Archive"

    saved = client.get(f"{API}/registry").data
    client.submit("/aggregators/Union/remove")
    assert "No provider yet" in client.submit("/providers/Archive/remove").text
    imported = client.submit("/registry", {"file": (io.BytesIO(saved), "registry.json")})
    assert "<b>1</b> providers" in imported.text
    assert [each["aggregator"] for each in client.get(f"{API}/providers").json] == ["Union"]


@on_sqlite_only
def test_a_schedule_is_checked_added_and_removed(client):
    upload(client, BIBTEX, "papers.bib", graph="")
    schedule = {"source": "papers", "rule": "once 2999-01-31 18:00"}
    assert "not a schedule" in client.submit("/schedules", schedule | {"rule": "often"}).text
    added = client.post(f"{API}/schedules", json=schedule).json
    assert added["due_at"] == "2999-01-31T18:00:00Z"
    assert schedule["rule"] in client.get("/sources/papers").text
    assert "No schedule yet" in client.submit(f"/schedules/{added['id']}/remove").text


@on_sqlite_only
def test_a_reader_sees_no_locations_and_no_troubles(client):
    upload(client, LINES, "private-name.jsonl", name="lines")
    record_id = client.get(f"{API}/sources/lines/records").json["items"][0]["record_id"]
    assert "private-name" in client.get(f"/records/{record_id}").text
    client.log_in("reader")
    assert "private-name" not in client.get(f"/records/{record_id}").text
    assert client.get(f"{API}/overview").json["concerns"] == []


def test_parked_messages_are_replayed_or_discarded(database):
    client = client_of(database, ["browser"])
    with database.transaction() as tx:
        for body in (b"first", b"second"):
            tx.insert(parked, queue="q", topic="t", parked_at=tx.now(), error="<oops>", body=body)
    assert "2 messages kept failing" in client.get("/").text
    assert "&lt;oops&gt;" in client.get("/parked").text
    assert client.get(f"{API}/parked?limit=1").json["next"] == 1
    client.submit("/parked/replay", {"ids": 1})
    assert "Nothing is parked" in client.submit("/parked/discard", {"ids": 2}).text
    assert database.run(lambda tx: tx.execute(outbox.select()).one().body) == b"first"


def test_the_first_admin_is_logged_in_and_the_last_one_stays(database):
    client, ann = client_of(database, ["browser"]), {"login": "ann", "password": PASSWORD}
    assert client.post(f"{API}/users", json=ann).status_code == 409
    assert "logged in as ann" in client.submit("/users", ann | {"role": "admin"}).text
    assert "leave no admin" in client.submit("/users/ann", {"role": "reader"}).text
    assert "leave no admin" in client.submit("/users/ann/remove").text

    secret = re.search(r"mxa_[\w-]+", client.submit("/tokens", {"user": "ann", "name": "x"}).text)
    script = client_of(database, ["browser"])
    script.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {secret[0]}"
    assert script.post(f"{API}/users", json=ann | {"login": "bob"}).json["role"] == "reader"
    assert script.patch(f"{API}/users/bob", json={"role": "admin"}).json["role"] == "admin"
    assert script.delete(f"{API}/users/ann").status_code == 204
    assert script.get(f"{API}/users").status_code == 401
