"""The formats that can be exported. A format's module is imported when it is first needed."""

from functools import cache
from importlib import import_module

from metaxa_browser.exports.exporter import Exporter
from metaxa_browser.exports.options import check_choice
from metaxa_browser.networks.parts import NetworkError
from metaxa_formats.plugins import load_plugins

ENTRY_POINT_GROUP = "metaxa.exporters"

# Each name's module under metaxa_browser.exports.formats, and its Exporter there.
BUILT_IN = {
    "pajek": ("pajek", "PAJEK"),
    "gexf": ("gexf", "GEXF"),
    "graphml": ("graphml", "GRAPHML"),
    "vosviewer": ("vosviewer", "VOSVIEWER"),
    "matrix": ("matrix", "MATRIX"),
    "csv": ("csv", "CSV"),
    "xlsx": ("xlsx", "XLSX"),
    "bibtex": ("bibliographies", "BIBTEX"),
    "ris": ("bibliographies", "RIS"),
    "csl-json": ("bibliographies", "CSL_JSON"),
    "qs": ("qs", "QS"),
    "statements": ("records", "STATEMENTS"),
    "clusters": ("records", "CLUSTERS"),
    "mentions": ("records", "MENTIONS"),
    "affiliations": ("records", "AFFILIATIONS"),
}


def names() -> list[str]:
    """Return the names of the built-in formats, followed by those of plugins."""
    return [*BUILT_IN, *_plugins()]


def get(name: str) -> Exporter:
    """Return the exporter of a format, or raise an error that lists the formats."""
    if name in BUILT_IN:
        module, attribute = BUILT_IN[name]
        found: Exporter = getattr(import_module(f"{__package__}.formats.{module}"), attribute)
        return found
    check_choice("export format", name, names())
    return _plugins()[name]


@cache
def _plugins() -> dict[str, Exporter]:
    return load_plugins(ENTRY_POINT_GROUP, "export", BUILT_IN, NetworkError)
