"""The merged documents, for reference managers."""

from collections.abc import Iterator

from metaxa_browser.exports.exporter import Exporter
from metaxa_browser.exports.extract import Extract
from metaxa_browser.networks.parts import pages
from metaxa_formats.writers import bibtex, csl_json, ris
from metaxa_graph.reading.records import source_names_of


def _write_ris(extract: Extract) -> Iterator[bytes]:
    """Write each record with the sources that found it, which a review must report."""
    for page in pages(extract.merged(extract.document_rows()), 500):
        sources = source_names_of(extract.tx, extract.graph, [resource.id for resource, _ in page])
        yield from (ris.encode_record(record, sources[resource.id]) for resource, record in page)


BIBTEX = Exporter(
    "bibtex",
    "BibTeX",
    "The merged documents, for LaTeX and JabRef.",
    ".bib",
    "application/x-bibtex; charset=utf-8",
    lambda extract: bibtex.write(extract.documents(), keys=extract.options.keys, warn=extract.say),
    ("placeholders", "keys"),
)
RIS = Exporter(
    "ris",
    "RIS",
    "The merged documents, for EndNote, Zotero and screening tools.",
    ".ris",
    "application/x-research-info-systems; charset=utf-8",
    _write_ris,
    ("placeholders",),
)
CSL_JSON = Exporter(
    "csl-json",
    "CSL-JSON",
    "The merged documents, for Zotero and Pandoc.",
    ".json",
    "application/vnd.citationstyles.csl+json",
    lambda extract: csl_json.write(extract.documents()),
    ("placeholders",),
)
