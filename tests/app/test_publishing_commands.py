import json
from pathlib import Path

from tests.support.publishing import thing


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

    delivery = metaxa("deliveries", "make", "s").stdout.strip()
    refused = metaxa("deliveries", "advance", delivery, "package completed", code=1)
    assert "Its next state is “processing”" in refused.stderr
