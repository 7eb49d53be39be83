import threading

import pytest

from metaxa_core.errors import BusyError
from metaxa_formats import reading
from metaxa_formats.input import inputs
from metaxa_publisher.folder_exports import exports
from metaxa_publisher.folder_exports.folders import write_folder
from tests.support.publishing import Publishing, deleted, thing, titled

EXPORTS = "/publications/s/exports"
POINTS = "/publications/s/access-points"


@pytest.fixture
def site(database):
    return with_records(database)


def with_records(database):
    made = Publishing(database)
    made.add("s", *(titled(key, key.upper()) for key in "abcde"), deleted("gone"))
    return made


def titles_by_file(folder):
    found = {}
    for source, raw in reading.split(inputs.inputs_of(folder)):
        found[source.name] = found.get(source.name, "") + reading.parse(raw).statements["title"][0]
    return list(found.values())


def test_an_export_has_the_chosen_number_of_records_in_a_file_and_reads_back(site):
    site.api("POST", EXPORTS, 201, json={"prefix": "ese", "per_file": 2, "folder": "out"})
    for _ in range(2):
        site.database.run(exports.run_due)
    [export] = site.api("GET", EXPORTS)
    [folder] = (site.database.settings.data / "exports" / "out").iterdir()
    assert (export["path"], export["records"], export["due_at"]) == (str(folder), 5, None)
    assert titles_by_file(folder) == ["AB", "CD", "E"]


def test_a_scheduled_export_runs_once_each_time_that_it_is_due(each_database):
    site = with_records(each_database)
    site.api("POST", EXPORTS, 201, json={"schedule": "0 3 * * *"})
    root, counts = site.database.settings.data / "exports", []
    for hours in (0, 24, 0, 72):
        site.wait(hours * 3600)
        site.database.run(exports.run_due)
        counts.append(len(list(root.glob("*"))))
    assert counts == [0, 1, 1, 2]


def test_an_interrupted_export_leaves_nothing(site, tmp_path):
    stopping = threading.Event()
    stopping.set()
    with pytest.raises(BusyError):
        write_folder(site.database, site.named("s").id, "oai_dc", tmp_path / "o", 2, "x", stopping)
    assert list((tmp_path / "o").iterdir()) == []


def test_an_export_that_cannot_be_is_refused(site, tmp_path):
    root = site.database.settings.data / "exports"
    root.mkdir()
    (root / "link").symlink_to(tmp_path)
    for folder in ("..", str(tmp_path), "link/x"):
        assert "outside" in site.api("POST", EXPORTS, 400, json={"folder": folder})["error"]
    assert "oai_dc, ese" in site.api("POST", EXPORTS, 400, json={"prefix": "lido"})["error"]
    site.api("POST", EXPORTS, 400, json={"schedule": "now and then"})


def test_an_access_point_finds_records_and_follows_their_changes(each_database):
    site = with_records(each_database)

    def found(point, value):
        site.settle()
        page = site.api("GET", f"{POINTS}/{point}/records", query_string={"value": value})
        return [match["identifier"] for match in page["items"]]

    site.api("POST", POINTS, 204, json={"point": "title", "xpath": "dc:title"})
    site.api("POST", POINTS, 204, json={"point": "by", "xpath": "by | title"})
    assert found("title", " A ") == found("by", "A") == ["a"]
    site.add("s", titled("b", "A"), deleted("a"), thing("t", "T"))
    assert (found("title", "A"), found("title", "B")) == (["b"], [])
    assert found("by", "Eco, U.") == ["t"]
    assert "compiled" in site.api("POST", POINTS, 400, json={"point": "x", "xpath": "a["})["error"]
    site.api("DELETE", f"{POINTS}/by", 204)
    site.api("GET", f"{POINTS}/by/records?value=A", 404)
