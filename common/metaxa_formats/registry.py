"""Lists the formats that can be read. A format's module is imported when it is first needed."""

from functools import cache
from importlib import import_module

from metaxa_formats.errors import InputError
from metaxa_formats.format import Format
from metaxa_formats.plugins import load_plugins

ENTRY_POINT_GROUP = "metaxa.formats"

# Each name's module under metaxa_formats.readers. Of two that are equally sure, the first wins.
BUILT_IN = {
    "dc": "xml.dc",
    "oai_citeseer": "xml.oai_citeseer",
    "ese": "xml.ese",
    "edm": "xml.edm",
    "mods": "xml.mods",
    "datacite": "xml.datacite",
    "marcxml": "marc.marcxml",
    "marcxchange": "marc.marcxchange",
    "iso2709": "marc.iso2709",
    "dblp": "xml.dblp",
    "pubmed-xml": "xml.pubmed_xml",
    "jats": "xml.jats",
    "endnote-xml": "xml.endnote_xml",
    "zotero-rdf": "xml.zotero_rdf",
    "qs": "qs",
    "statements-xml": "xml.statements_xml",
    "statements": "json.statements",
    "ror": "json.ror",
    "openalex": "json.openalex",
    "crossref": "json.crossref",
    "csl-json": "json.csl_json",
    "bibtex": "bibtex.format",
    "ris": "tagged.ris",
    "medline": "tagged.medline",
    "eric": "tagged.eric",
    "enw": "tagged.enw",
    "publish-or-perish": "json.publish_or_perish",
    "wos": "tagged.wos",
    "pajek": "pajek",
    "quick": "quick",
    "xlsx": "tables.xlsx",
    "xls": "tables.xls",
    "csv": "tables.csv",
    "xml": "xml.any_xml",
}


def names() -> list[str]:
    return [*BUILT_IN, *_plugins()]


@cache
def get(name: str) -> Format:
    if name in BUILT_IN:
        found: Format = import_module(f"metaxa_formats.readers.{BUILT_IN[name]}").FORMAT
        return found
    if name in _plugins():
        return _plugins()[name]
    raise InputError(f"There is no format named {name!r}. Choose from: {', '.join(names())}.")


def formats() -> list[Format]:
    return [get(name) for name in names()]


@cache
def _plugins() -> dict[str, Format]:
    return load_plugins(ENTRY_POINT_GROUP, "format", BUILT_IN, InputError)
