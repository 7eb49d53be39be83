"""The formats that can be read. A format's module is imported when it is first needed."""

from functools import cache
from importlib import import_module

from metaxa_formats.errors import InputError
from metaxa_formats.format import Format
from metaxa_formats.plugins import load_plugins

ENTRY_POINT_GROUP = "metaxa.formats"

# Each name's module under metaxa_formats.readers. Of two that are equally sure, the first wins.
BUILT_IN = {
    "dc": "dc",
    "oai_citeseer": "oai_citeseer",
    "ese": "ese",
    "edm": "edm",
    "mods": "mods",
    "datacite": "datacite",
    "marcxml": "marcxml",
    "marcxchange": "marcxchange",
    "iso2709": "iso2709",
    "dblp": "dblp",
    "pubmed-xml": "pubmed_xml",
    "jats": "jats",
    "endnote-xml": "endnote_xml",
    "zotero-rdf": "zotero_rdf",
    "qs": "qs",
    "statements-xml": "statements_xml",
    "statements": "statements",
    "openalex": "openalex",
    "crossref": "crossref",
    "csl-json": "csl_json",
    "bibtex": "bibtex",
    "ris": "ris",
    "medline": "medline",
    "eric": "eric",
    "enw": "enw",
    "publish-or-perish": "publish_or_perish",
    "wos": "wos",
    "pajek": "pajek",
    "quick": "quick",
    "xlsx": "tables.xlsx",
    "xls": "tables.xls",
    "csv": "tables.csv",
    "xml": "any_xml",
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
