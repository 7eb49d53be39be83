"""Exports of a graph, a search result or a working set."""

from metaxa_browser.exports.exporter import Exporter
from metaxa_browser.exports.extract import Extract
from metaxa_browser.exports.options import Options
from metaxa_browser.exports.streaming import export
from metaxa_browser.selections.criteria import Selection

__all__ = ["Exporter", "Extract", "Options", "Selection", "export"]
