"""Every real file gives the count that an independent reader found."""

import csv
import re

import pytest

from metaxa_formats import reading
from metaxa_formats.errors import NoRecordsError, RecordError
from metaxa_formats.input.inputs import inputs_of
from tests.support.splitting import raws_in

FOLDERS = (
    "bibtex",
    "citeseer",
    "csl-json",
    "datacite",
    "dblp",
    "ese",
    "marc",
    "mods",
    "oai",
    "pajek",
    "ris",
)
# Where the independent reader failed or counted something else: live, deleted and rejected.
OWN_COUNTS = {
    "marc/bad-records.mrc": (5, 0, 3),
    "marc/oversize-record.mrc": (3, 0, 0),
    "marc/zdb-titles-utf8.mrc": (7, 0, 1),
}
COUNTS = [
    r"(?P<live>\d+) live, (?P<deleted>\d+) deleted",
    r"\((?P<live>\d+) (?:entries in the text|bibliographic|mods elements)",
    r"^(?P<live>\d+)",
]


def expected(row):
    if row["file"] in OWN_COUNTS:
        return OWN_COUNTS[row["file"]]
    if re.search(r"headers only|\d+ (sets|formats)", row["records"]):
        return 0, 0, 0
    found = next(filter(None, (re.search(pattern, row["records"]) for pattern in COUNTS)))
    return int(found["live"]), int(found.groupdict().get("deleted", 0)), 0


def counted(path):
    try:
        raws = raws_in(inputs_of(path))
    except NoRecordsError:
        return 0, 0, 0
    live = [raw for raw in raws if not raw.deleted]
    rejected = sum(map(is_rejected, live))
    return len(live) - rejected, len(raws) - len(live), rejected


def is_rejected(raw):
    try:
        reading.parse(raw)
    except RecordError:
        return True
    return False


@pytest.mark.parametrize("folder", FOLDERS)
def test_each_record_file_gives_its_count(corpus, folder):
    with (corpus / "MANIFEST.tsv").open(encoding="utf-8") as manifest:
        rows = csv.DictReader(manifest, delimiter="\t", quoting=csv.QUOTE_NONE)
        files = {
            row["file"]: expected(row)
            for row in rows
            if row["file"].startswith(f"{folder}/") and row["format"] != "dtd"
        }
    assert files
    assert {file: counted(corpus / file) for file in files} == files
