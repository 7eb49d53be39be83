import json
from pathlib import Path

import sqlalchemy as sa

from tests.support.publishing import Publishing, thing


def test_unknown_xml_is_mapped_exported_and_delivered(metaxa, tmp_path):
    things = b"".join(
        thing(key, label).data for key, label in (("1", "Sparse grids"), ("2", "Nets"))
    )
    (tmp_path / "s.xml").write_bytes(b"<things>%s</things>" % things)
    metaxa("add", tmp_path / "s.xml", "--record-element", "thing", "--id-xpath", "@no")
    (tmp_path / "rules.json").write_text(json.dumps([{"field": "dc:title", "path": "label"}]))
    added = metaxa("crosswalks", "add", "s", tmp_path / "rules.json", "--to", "oai_dc")
    assert "2 records have changed" in added.stderr
    assert [hit["name"] for hit in metaxa.json("search", "sparse")] == ["Sparse grids"]
    assert "s: 0 records changed" in metaxa("retransform").stderr

    metaxa("publish", "graph:main")
    folder = Path(metaxa("folder-exports", "run", "graph:main", tmp_path / "out").stdout.strip())
    assert "<dc:title>Sparse grids<" in (folder / "records-000001.xml").read_text()
    metaxa("folder-exports", "schedule", "s", tmp_path / "out", "daily", "03:00")
    assert [each["schedule"] for each in metaxa.json("folder-exports")] == ["daily 03:00"]

    delivery = metaxa("deliveries", "make", "s").stdout.strip()
    refused = metaxa("deliveries", "advance", delivery, "package completed", code=1)
    assert "Its next state is “processing”" in refused.stderr


def test_a_change_of_crosswalk_has_the_records_read_again_once(metaxa, database, tmp_path):
    Publishing(database).add("s", thing("1", "Sparse grids"), thing("2", "Nets"))
    with database.transaction() as tx:
        tx.execute(sa.text("CREATE TABLE sent (topic)"))
        note = "INSERT INTO sent VALUES (new.topic)"
        tx.execute(sa.text(f"CREATE TRIGGER sending AFTER INSERT ON outbox BEGIN {note}; END"))
    passes = sa.text("SELECT count(*) FROM sent WHERE topic = 'retransform.requested'")
    rules = tmp_path / "rules.json"
    rules.write_text(json.dumps([{"field": "dc:title", "path": "label"}]))
    for number, change in enumerate([("add", "s", rules, "--to", "oai_dc"), ("remove", "s", 1)], 1):
        assert "2 records have changed" in metaxa("crosswalks", *change).stderr
        assert database.run(lambda tx: tx.scalar(passes)) == number
