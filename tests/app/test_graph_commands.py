import json

from tests.support.graphs import document
from tests.support.pipeline import transform

GRIDS = {"author": ["Virtanen, Aino", "Okafor, C."], "published": "1998"}
TITLE = "Sparse grids for elliptic problems"


def test_building_inspecting_and_removing_graphs(metaxa, database, tmp_path):
    transform(database, "a", [document("1", TITLE, cites="lost", **GRIDS)])
    transform(database, "b", [document("oai:x:2", TITLE, **GRIDS)])
    assert "1 document, 1 placeholder, 2 actors" in metaxa("integrate", "main").stdout
    metaxa("integrate", "old", "--source", "b", "--rules", "classic")
    counts = metaxa.json("stats")
    assert (counts["records"], counts["documents"], counts["relations"]) == (2, 1, 3)
    (joined,) = metaxa.json("explain", "a:1", "b:oai:x:2")
    assert joined["joined"] and any("title" in line.lower() for line in joined["lines"])
    metaxa("log", "--graph", "old", "-o", tmp_path / "log.txt")
    assert "  VIRTANEN, AINO\tVirtanen, Aino\n" in (tmp_path / "log.txt").read_text()
    metaxa("log", "--graph", "old", "--json", "-o", tmp_path / "log.json")
    assert json.loads((tmp_path / "log.json").read_text())[0]["rules"] == "classic"
    assert metaxa.json("log", "--list")[0].keys() >= {"started_at", "finished_at"}
    assert "updated_at" in metaxa.json("graphs")[0]
    metaxa("graphs", "remove", "old")
    assert [(g["name"], g["sources"]) for g in metaxa.json("graphs")] == [("main", ["a", "b"])]
    assert "metaxa sources" in metaxa("integrate", "new", "--source", "c", code=1).stderr


def test_a_higher_threshold_sends_a_pair_to_review_and_a_curator_settles_it(metaxa, database):
    variant = document("2", "Sparse grids for eliptic problem", author="Virtanen, A.")
    transform(database, "a", [document("1", TITLE, **GRIDS), variant])
    metaxa("integrate")
    (joined,) = metaxa.json("explain", "a:1")
    metaxa("integrate", "--threshold", f"document={joined['percent'] + 1}")
    (pair,) = metaxa.json("review", "--type", "document")
    metaxa("curate", "never-merge", pair["first"], pair["second"])
    assert metaxa.json("review", "--type", "document") == []
    metaxa("curate", "merge", "a:1", "a:2")
    assert metaxa.json("stats")["documents"] == 1
    assert [each["state"] for each in metaxa.json("curate", "list")] == ["standing", "overruled"]
    created = metaxa("curate", "create", "actor", "Lund, Per", "--kind", "person")
    assert created.stdout == "Lund, Per\n"
