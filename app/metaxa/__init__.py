"""Metaxa's Python API. The names in `__all__` are public; every other module is internal."""

import importlib
from typing import TYPE_CHECKING

from metaxa_formats.errors import MetaxaError

if TYPE_CHECKING:
    from metaxa.files import Reject, read
    from metaxa.graph import Graph, Hit
    from metaxa.library import Library, open
    from metaxa_core.sources.runs import Run
    from metaxa_formats.model import Record

__all__ = ["Graph", "Hit", "Library", "MetaxaError", "Record", "Reject", "Run", "open", "read"]

# Imported on first use, so that `metaxa --help` does not wait for the database's libraries.
_HOMES = {
    "Graph": "metaxa.graph",
    "Hit": "metaxa.graph",
    "Library": "metaxa.library",
    "Record": "metaxa_formats.model",
    "Reject": "metaxa.files",
    "Run": "metaxa_core.sources.runs",
    "open": "metaxa.library",
    "read": "metaxa.files",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'metaxa' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
