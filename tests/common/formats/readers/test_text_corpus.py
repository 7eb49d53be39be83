import csv
import gzip

import pytest

from metaxa_formats.input.inputs import inputs_of
from metaxa_formats.pajek import read_networks
from tests.support.entries import read_inputs


def manifest(corpus, *formats):
    with (corpus / "MANIFEST.tsv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [(corpus / row["file"], row["records"]) for row in rows if row["format"] in formats]


def test_pajek_files_have_the_links_that_igraph_counts(corpus):
    for path, counts in manifest(corpus, "pajek"):
        data = path.read_bytes()
        text = (gzip.decompress(data) if path.suffix == ".gz" else data).decode(
            "utf-8-sig", "replace"
        )
        [network] = read_networks(text.splitlines())
        assert counts.startswith(f"{len(network.vertices)} vertices, {len(network.links)} links")
        assert network.bad_lines == []


@pytest.mark.parametrize(
    ("name", "records", "rejects"),
    [("hand-maintained.bib", 988, 0), ("zotero-bbt-export.bib.gz", 3725, 0), ("iridia", 3305, 0)],
)
def test_bibtex_entries_are_read_or_rejected_aloud(corpus, name, records, rejects):
    outcome = read_inputs(inputs_of(corpus / "bibtex" / name))
    assert (len(outcome.records), len(outcome.rejects)) == (records, rejects)
    if name == "iridia":
        assert not any(record.notes for record in outcome.records)


def test_the_same_records_from_different_programs_agree(corpus):
    def facts(name):
        records = read_inputs(inputs_of(corpus / "ris" / name)).records
        terms = ("title", "published", "volume", "channel")
        return {r.statements["doi"][0]: [r.statements.get(term) for term in terms] for r in records}

    assert facts("embase.ris") == facts("zotero.ris") == facts("endnote.ris")
