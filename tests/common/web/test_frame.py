import io

import jsonschema
import pytest
from prometheus_client.parser import text_string_to_metric_families

from metaxa_core.schema.shared import outbox
from metaxa_web.templating import filters
from tests.support.example_routes import example_client

NOTES = "/api/v1/notes"


@pytest.fixture
def client(database):
    return example_client(database, max_upload_mib=5)


def test_a_query_is_read_as_forms_send_it(client):
    query = "text=+a&stars=+3&weight=&tags=1&tags=&tags=2&done=false&done=true&unknown=1"
    expected = {"text": " a", "stars": 3, "weight": None, "tags": [1, 2], "done": True}
    assert client.get(f"{NOTES}?{query}").json == expected | {"kind": "short"}


@pytest.mark.parametrize(
    "query",
    ["stars=x", "stars=-1", f"stars={2**63}", "weight=nan", "kind=x", f"tags={10**19}", "done=7"],
)
def test_a_bad_parameter_is_named(client, query):
    response = client.get(f"{NOTES}?{query}")
    assert response.status_code == response.json["status"] == 400
    assert f"“{query.partition('=')[0]}" in response.json["error"]


@pytest.mark.parametrize(
    "body",
    [b"{", b"[]", b'{"stars": "3"}', b'{"txet": ""}', b'{"text": "\\ud800"}', b'{"text": "\xff"}'],
)
def test_a_bad_body_is_refused(client, body):
    assert client.post(NOTES, data=body, content_type="application/json").status_code == 400


def test_failures_of_the_api_are_json(client):
    assert client.delete(f"{NOTES}/1").status_code == 204
    assert client.delete(f"{NOTES}/0").json == {"status": 404, "error": "There is no note 0."}
    assert client.delete(f"{NOTES}/{10**30}").json["status"] == 404
    assert "POST" in client.put(NOTES).headers["Allow"]
    assert "Content-Type" in client.post(NOTES, data="{}").json["error"]


def test_a_fault_is_logged_and_not_shown(client, caplog):
    response = client.delete(f"{NOTES}/13")
    assert response.status_code == 500
    assert "a secret" in caplog.text
    assert "a secret" not in response.text


def test_only_an_upload_may_be_large_and_only_up_to_the_setting(client):
    def send(size):
        head = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n'
        body = io.BytesIO(head + b"x" * size + b"\r\n--x--\r\n")
        kind = "multipart/form-data; boundary=x"
        return client.post("/api/v1/files", input_stream=body, content_type=kind)

    assert send(4_500_000).json == 4_500_000
    assert "METAXA_MAX_UPLOAD_MIB" in send(5_300_000).json["error"]
    assert client.post(NOTES, json={"text": "x" * 4_500_000}).status_code == 413
    assert "Choose a file" in client.post("/api/v1/files").json["error"]


def test_a_refused_form_comes_back_with_what_was_typed(client):
    response = client.submit("/notes", {"text": '"><i>'})
    assert response.status_code == 400
    assert "Letters only." in response.text
    assert 'value="&#34;&gt;&lt;i&gt;"' in response.text
    assert 'value="untouched"' in response.text


@pytest.mark.parametrize(
    ("url", "linked"),
    [
        ("HTTPS://example.org/?a=<b>&c", True),
        ("javascript:alert(1)//http://example.org", False),
        ("data:text/html,<b>", False),
        ("//example.org", False),
        ("http:///login", False),
    ],
)
def test_only_a_web_address_becomes_a_link(client, url, linked):
    shown = client.get("/link", query_string={"text": url}).text
    assert ("<a " in shown) == linked
    assert "<b>" not in shown


def test_any_text_can_name_a_download(client):
    response = client.get("/file", query_string={"text": 'é"\r\n/.txt'})
    expected = "attachment; filename=\"_____.txt\"; filename*=UTF-8''%C3%A9____.txt"
    assert response.headers["Content-Disposition"] == expected


@pytest.mark.parametrize("path", ["/notes", "/missing", NOTES, "/static/frame/frame.js"])
def test_every_answer_has_a_strict_content_security_policy(client, path):
    policy = client.get(path).headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert "unsafe" not in policy


def test_the_menu_and_the_panels_show_what_the_visitor_may_use(client):
    page = client.get("/notes?graph=g&q=x").text
    assert '<a href="/notes?graph=g" aria-current="page">Notes</a>' in page
    assert "Secrets" in page
    assert "<b>panel</b>" in page
    page = client.log_in("reader").get("/notes").text
    assert "Secrets" not in page
    assert "<b>panel</b>" not in page


def test_with_no_home_page_the_first_entry_stands_in(client):
    assert client.get("/").location == "/notes"


def test_the_openapi_document_describes_what_is_answered(client):
    document = client.get("/api/v1/openapi.json").json
    create = document["paths"][NOTES]["post"]
    assert (create["summary"], create["x-role"]) == ("Write a note.", "curator")
    schema = create["responses"]["201"]["content"]["application/json"]["schema"]
    validator = jsonschema.Draft202012Validator(schema | {"components": document["components"]})
    assert validator.is_valid(client.post(NOTES, json={"stars": 2}).json)
    assert not validator.is_valid({"stars": -1})
    delete = document["paths"][NOTES + "/{note_id}"]["delete"]
    assert delete["parameters"][0]["schema"] == {"type": "integer"}
    assert "204" in delete["responses"]
    assert "Write a note." in client.get("/api/v1/").text


def test_metrics_count_requests_and_take_in_the_services(client):
    client.get("/notes")
    samples = {
        (sample.name, *sample.labels.values()): sample.value
        for family in text_string_to_metric_families(client.get("/metrics").text)
        for sample in family.samples
    }
    assert samples["metaxa_notes", "short"] == 3
    assert samples["metaxa_http_requests_total", "/notes", "200"] == 1
    assert samples["metaxa_parked_messages",] == 0


def test_health_fails_when_the_database_does(client, database):
    outbox.drop(database.engine)
    assert client.get("/healthz").status_code == 503


@pytest.mark.parametrize(
    ("seconds", "text"), [(0.25, "250 ms"), (90, "90 s"), (150, "2 min"), (864000, "10 d")]
)
def test_durations_are_rounded_to_a_fitting_unit(seconds, text):
    assert filters.duration(seconds) == text
