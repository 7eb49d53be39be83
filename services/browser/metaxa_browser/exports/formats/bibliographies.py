"""The merged documents, for reference managers."""

from metaxa_browser.exports.exporter import Exporter
from metaxa_formats.writers import bibtex, csl_json, ris

BIBTEX = Exporter(
    "bibtex",
    "BibTeX",
    "The merged documents, for LaTeX and JabRef.",
    ".bib",
    "application/x-bibtex; charset=utf-8",
    lambda extract: bibtex.write(extract.documents()),
    ("placeholders",),
)
RIS = Exporter(
    "ris",
    "RIS",
    "The merged documents, for EndNote, Zotero and screening tools.",
    ".ris",
    "application/x-research-info-systems; charset=utf-8",
    lambda extract: ris.write(extract.documents()),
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
