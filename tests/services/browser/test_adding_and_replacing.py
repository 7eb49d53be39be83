"""Adding never replaces; replacing says what will go, and asks."""

import gzip
import io

import jsonschema
import pytest

from metaxa.runtime.embedded_workers import working
from metaxa_core.schema.harvester import sources
from metaxa_core.sources.specs import Credentials, SourceOptions, SourceSpec
from metaxa_harvester.sources.registering import register
from tests.support.harvesting import bibtex, until
from tests.support.oai_repository import WEB_PAGE, Item, Repository
from tests.support.operating import (
    API,
    files,
    form_of,
    harvested,
    press,
    source_names,
    titles,
    words,
)
from tests.support.web import client_of
from tests.support.web_server import Response, closed_port

NAME = "Test & Trial"


@pytest.fixture
def client(database):
    database.settings = database.settings.replace(allowed_hosts="127.0.0.1")
    with working(database):
        yield client_of(database, ["browser"])


@pytest.fixture
def repository():
    with Repository(records=0) as server:
        server.items = {title: Item(title, set=title.lower()) for title in ("Maps", "Theses")}
        yield server


def choices(client, repository, **typed):
    return press(client, client.get("/add"), "See what is there", location=repository.url, **typed)


def upload(client, **typed):
    return press(client, client.get("/add"), "Upload and add", **typed)


def test_a_second_set_under_the_prefilled_name_is_asked_about_and_added_beside(client, repository):
    press(client, choices(client, repository), "Add and harvest", set="theses")
    assert titles(client, NAME) == ["Theses"]
    asked = press(
        client, choices(client, repository, token="sesame"), "Add and harvest", set="maps"
    )
    assert "has 1 record. Those that its replacement lacks will be deleted" in words(asked)
    assert "set theses maps" in words(asked)
    assert "sesame" not in asked.text
    press(client, asked, "Add it as another source")
    assert (titles(client, NAME), titles(client, f"{NAME}-maps")) == (["Theses"], ["Maps"])
    assert harvested(client, f"{NAME}-maps")["has_credentials"]


def test_all_records_take_the_place_of_a_set_once_that_is_confirmed(client, repository):
    press(client, choices(client, repository), "Add and harvest", set="theses")
    assert (
        "is saved"
        in press(client, choices(client, repository), "Add and harvest", set="theses").text
    )
    asked = press(client, choices(client, repository), "Add and harvest")
    assert "set theses all records" in words(asked)
    press(client, asked, f"Replace {NAME}")
    assert titles(client, NAME) == ["Maps", "Theses"]

    settings = client.get(f"/sources/{NAME}/settings")
    assert "is saved" in press(client, settings, "Save and harvest", encoding="utf-8").text
    asked = press(client, settings, "Save and harvest", set="maps")
    assert harvested(client, NAME)["options"] == {"encoding": "utf-8"}
    press(client, asked, f"Replace {NAME}")
    assert titles(client, NAME) == ["Maps"]


@pytest.mark.parametrize(
    "other", [{"set": "maps"}, {"prefix": "mods"}, {"options": ["from=2030-01-01"]}], ids=str
)
def test_the_api_refuses_other_records_under_a_used_name(client, repository, other):
    first = {"location": repository.url, "name": "a", "set": "theses"}
    client.post(f"{API}/sources", json=first)
    assert titles(client, "a") == ["Theses"]
    assert client.post(f"{API}/sources", json=first | other).status_code == 409
    assert client.post(f"{API}/sources", json=first | other | {"name": ""}).json["name"] != "a"
    again = {"location": repository.url, "name": "a", "prefix": "oai_dc", "encoding": "utf-8"}
    assert client.post(f"{API}/sources", json=again).status_code == 202
    assert titles(client, "a") == ["Theses"]
    client.post(f"{API}/sources", json=first | {"set": "maps", "replace": True})
    assert titles(client, "a") == ["Maps"]


def test_the_api_replaces_an_upload_only_when_told_to(client, repository):
    def send(text, **fields):
        return client.post(f"{API}/uploads", data={"file": files(refs_bib=text), **fields})

    send(bibtex([1, 2]), encoding="latin-1")
    harvested(client, "refs")
    assert send(bibtex([1, 2]), name="refs").status_code == 202
    assert send(bibtex([2, 3]), name="refs").status_code == 409
    by_address = {"location": repository.url, "name": "refs"}
    assert client.post(f"{API}/sources", json=by_address).status_code == 409
    assert titles(client, "refs") == ["Title 1", "Title 2"]
    send(bibtex([2, 3]), replace="true")
    assert titles(client, "refs") == ["Title 2", "Title 3"]
    assert harvested(client, "refs")["options"] == {"encoding": "latin-1"}
    send(bibtex([2, 3]), replace="true", name="refs", encoding="")
    assert harvested(client, "refs")["options"] == {}
    assert send(bibtex([4])).json["name"] == "refs-2"


@pytest.mark.parametrize("name", ["", "refs"])
def test_a_corrected_file_is_offered_the_place_of_the_first(client, name):
    upload(client, file=files(refs_bib=bibtex([1, 2])))
    harvested(client, "refs")
    asked = upload(client, file=files(refs_bib=bibtex([2, 3])), name=name)
    assert "has 2 records" in words(asked)
    assert form_of(asked, "Add it as another source").fields["name"] == "refs-2"
    assert titles(client, "refs") == ["Title 1", "Title 2"]
    press(client, asked, "Replace refs")
    assert (source_names(client), titles(client, "refs")) == (["refs"], ["Title 2", "Title 3"])


def test_a_file_is_replaced_from_its_rejects(client):
    good = '{"id": "a", "statements": {"title": ["A"]}}\n'
    upload(client, file=files(lines_jsonl=good + '{"id": "b", broken\n'))
    assert harvested(client, "lines")["rejected"] == 1
    assert '/sources/lines/settings">Replace the file' in client.get("/sources/lines/rejects").text
    mended = files(mended_jsonl=good + good.replace('"a"', '"b"'))
    asked = press(client, client.get("/sources/lines/settings"), "Save and read it", file=mended)
    assert "1 record and 1 reject" in words(asked)
    press(client, asked, "Replace lines")
    source = harvested(client, "lines")
    assert (source["records"], source["rejected"]) == (2, 0)


def test_an_unreadable_upload_is_given_another_file_and_its_encoding_is_emptied(client):
    upload(client, file=files(refs_bib="%PDF-1.4"), encoding="latin-1")
    assert harvested(client, "refs")["last_run"]["state"] == "failed"
    readable = files(refs_bib="@book{a, title = {Été}}")
    press(client, client.get("/sources/refs/settings"), "Save and read it", file=readable)
    assert harvested(client, "refs")["options"] == {"encoding": "latin-1"}
    press(client, client.get("/sources/refs/settings"), "Save and read it", encoding="")
    assert (titles(client, "refs"), harvested(client, "refs")["options"]) == (["Été"], {})


def test_the_parts_of_an_export_become_one_source(client):
    def parts():
        packed = (io.BytesIO(gzip.compress(bibtex([4]).encode(), mtime=0)), "z.bib.gz")
        named = [*files(saved_bib=bibtex([1])), *files(saved_bib=bibtex([2]), _b=bibtex([3]))]
        return [*named, packed]

    upload(client, file=parts(), name="export")
    assert titles(client, "export") == [f"Title {n}" for n in (1, 2, 3, 4)]
    assert client.post(f"{API}/uploads", data={"file": parts()}).json["name"] == "export"
    added = client.post(
        f"{API}/uploads", data={"file": files(a_bib=bibtex([5]), b_bib=bibtex([6]))}
    )
    assert titles(client, added.json["name"]) == ["Title 5", "Title 6"]


def test_no_uploaded_file_is_dropped(client):
    def refusal(path, **data):
        return client.post(API + path, data=data).json["error"]

    assert "b.bib is empty" in refusal("/uploads", file=files(a_bib=bibtex([1]), b_bib=""))
    assert "not 'file2'" in refusal("/uploads", file=files(a_bib="a"), file2=files(b_bib="b"))
    assert "one file at a time" in refusal("/registry", file=files(a_json="{}", b_json="{}"))


def test_a_refused_second_step_keeps_what_was_chosen(client, repository):
    typed = {"name": "mine", "set": "maps", "graph": "", "encoding": "no-such"}
    refused = press(client, choices(client, repository, token="sesame"), "Add and harvest", **typed)
    fields = form_of(refused, "Add and harvest").fields
    assert (refused.status_code, {name: fields[name] for name in typed}) == (400, typed)
    press(client, refused, "Add and harvest", encoding="")
    assert titles(client, "mine") == ["Maps"]
    assert harvested(client, "mine")["has_credentials"]


def test_a_password_outlasts_a_refused_form(client, repository, database):
    def stored():
        row = database.run(lambda tx: tx.execute(sources.select()).one())
        return Credentials.unsealed(database.settings, row.credentials)

    refused = choices(client, repository, user="ann", password="first secret", options="wrong")
    assert "first secret" not in refused.text
    press(client, press(client, refused, "See what is there", options=""), "Add and harvest")
    assert stored() == Credentials(user="ann", password="first secret")
    settings = client.get(f"/sources/{NAME}/settings")
    refused = press(client, settings, "Save and harvest", user="bo", password="second", options="x")
    press(client, refused, "Save and harvest", options="")
    assert stored() == Credentials(user="bo", password="second")


def test_an_option_of_several_lines_comes_through_the_settings(client, database):
    options = SourceOptions(own={"ids": "a1\nb2", "syntax": "xml"})
    with closed_port() as holder:
        location = f"z3950://127.0.0.1:{holder.getsockname()[1]}/books"
        spec = SourceSpec(location=location, name="books", options=options)
        database.run(lambda tx: register(tx, spec))
        saved = press(client, client.get("/sources/books/settings"), "Save and harvest")
        assert "is saved" in saved.text
        assert harvested(client, "books")["options"] == {"own": options.own}


def test_a_server_under_maintenance_is_not_taken_for_a_file(client, repository):
    repository.respond, working_order = lambda request: Response(WEB_PAGE), repository.respond
    refused = choices(client, repository)
    assert "sent a web page ('Just a moment...')" in words(refused)
    repository.respond = working_order
    press(client, press(client, refused, "See what is there"), "Add and harvest")
    assert titles(client, NAME) == ["Maps", "Theses"]


def test_held_deletions_keep_their_warning_and_button_until_they_are_confirmed(client, repository):
    repository.items = {f"n{n}": Item(f"Title {n}") for n in range(12)}
    press(client, choices(client, repository), "Add and harvest", name="a")
    harvested(client, "a")
    repository.items = {"n0": Item("Title 0")}
    press(client, client.get("/sources/a"), "Harvest everything")
    assert harvested(client, "a")["held"] == 11
    for path in ("/", "/sources/a", "/runs/2", "/quality"):
        assert "metaxa update" not in client.get(path).text
    press(client, client.get("/sources/a"), "Harvest what changed")
    assert harvested(client, "a")["last_run"]["state"] == "complete"
    assert "a no longer lists 11 records" in client.get("/").text
    press(client, client.get("/sources/a"), "Confirm the deletions")
    assert titles(client, "a") == ["Title 0"]
    assert "no longer lists" not in client.get("/").text + client.get("/sources/a").text


def test_a_source_in_no_graph_is_not_counted_into_main(client):
    upload(client, file=files(a_bib=bibtex([1])))
    upload(client, file=files(b_bib=bibtex([2, 3])), graph="")
    harvested(client, "a"), harvested(client, "b")
    counts = until(lambda: client.get(f"{API}/graphs/main").json.get("counts"))
    assert (counts["sources"], counts["records"]) == (1, 1)


def test_a_new_graph_with_a_used_name_is_asked_about(client):
    def sources_of_main():
        return client.get(f"{API}/graphs/main").json.get("sources")

    upload(client, file=files(a_bib=bibtex([1])))
    upload(client, file=files(b_bib=bibtex([2])), graph="")
    until(sources_of_main)
    choice = {"sources": ["b"], "new": True}
    assert client.put(f"{API}/graphs/main", json=choice).status_code == 409
    late = client.submit("/integrate", {"graph": "main", "sources": "b", "new": "true"})
    assert (late.status_code, form_of(late, "See the estimate").fields["graph"]) == (409, "main")
    asked = press(client, client.get("/integrate"), "See the estimate", graph="main ", sources="b")
    assert "There is a graph called main already" in words(asked)
    assert "Drops" in asked.text
    assert sources_of_main() == ["a"]
    press(client, asked, "Replace main")
    assert sources_of_main() == ["b"]


def test_a_graph_form_that_is_refused_keeps_its_values(client):
    upload(client, file=files(a_bib=bibtex([1])))
    typed = {"graph": "mine", "rules": "classic", "actor": "80"}
    refused = press(client, client.get("/integrate"), "See the estimate", sources=[], **typed)
    assert "choose at least one source" in refused.text
    assert dict(form_of(refused, "See the estimate").form_values()).items() >= typed.items()


def test_a_registry_file_replaces_entries_only_when_told_to(client):
    client.post(f"{API}/providers", json={"name": "Library", "country": "United Kingdom"})
    saved = client.get(f"{API}/registry").text

    def send(**typed):
        return press(client, client.get("/providers"), "Import", file=files(r_json=saved), **typed)

    assert "is imported" in send().text
    client.put(f"{API}/providers/Library", json={"name": "Library", "country": "South Korea"})
    assert "would replace the provider 'Library'" in words(send())
    assert client.get(f"{API}/providers").json[0]["country"] == "kr"
    send(replace="true")
    assert client.get(f"{API}/providers").json[0]["country"] == "gb"


def test_the_registry_fits_its_schema(client):
    upload(client, file=files(a_bib=bibtex([1])))
    client.post(f"{API}/schedules", json={"source": "a", "rule": "monthly"})
    document = client.get(f"{API}/openapi.json").json
    answer = document["paths"][f"{API}/registry"]["get"]["responses"]["200"]
    schema = answer["content"]["application/json"]["schema"]
    validator = jsonschema.Draft202012Validator(schema | {"components": document["components"]})
    validator.validate(client.get(f"{API}/registry").json)
    assert not validator.is_valid({"version": 1, "sources": [{"name": "a"}]})
