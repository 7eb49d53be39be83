"""The sources' own records and what became of them. Programs read these, so values are exact."""

from collections.abc import Iterator
from itertools import chain

from metaxa_browser.exports.exporter import Exporter
from metaxa_browser.exports.extract import Extract
from metaxa_browser.exports.formats import csv
from metaxa_formats.writers import jsonl


def write_statements(extract: Extract) -> Iterator[bytes]:
    return (jsonl.encode_record(record, source) for source, record in extract.records())


def write_clusters(extract: Extract) -> Iterator[bytes]:
    return csv.exact(chain([("source", "id", "cluster")], extract.clusters()), "\n")


def write_mentions(extract: Extract) -> Iterator[bytes]:
    header = ("source", "id", "position", "name", "cluster")
    return csv.exact(chain([header], extract.mentions()), "\n")


def write_affiliations(extract: Extract) -> Iterator[bytes]:
    header = ("source", "id", "position", "text", "institution", "country")
    return csv.exact(chain([header], extract.affiliations()), "\n")


STATEMENTS = Exporter(
    "statements",
    "Statements",
    "Each record as its source states it, as a line of JSON.",
    ".jsonl",
    "application/jsonl",
    write_statements,
)
CLUSTERS = Exporter(
    "clusters",
    "Clusters",
    "Which document each record was joined into, as CSV for programs.",
    ".csv",
    csv.MEDIA_TYPE,
    write_clusters,
)
MENTIONS = Exporter(
    "mentions",
    "Mentions",
    "Which actor each author of each record is, as CSV for programs.",
    ".csv",
    csv.MEDIA_TYPE,
    write_mentions,
)
AFFILIATIONS = Exporter(
    "affiliations",
    "Affiliations",
    "The institutions and the country of each address of each record, as CSV for programs.",
    ".csv",
    csv.MEDIA_TYPE,
    write_affiliations,
)
