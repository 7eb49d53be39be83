"""Metaxa's Python API.

The names in `__all__` are public, and so are those of `metaxa.plugins`. The rest is internal.
"""

from typing import TYPE_CHECKING

from metaxa_core.lazy_imports import import_on_first_use
from metaxa_formats.errors import MetaxaError

if TYPE_CHECKING:
    from metaxa.files import Reject, read
    from metaxa.graph import Graph, Hit
    from metaxa.library import Library, open
    from metaxa_core.sources.runs import Run
    from metaxa_formats.model import Record
else:
    # So that `metaxa --help` does not wait for the database's libraries.
    __getattr__ = import_on_first_use(__name__)

__all__ = ["Graph", "Hit", "Library", "MetaxaError", "Record", "Reject", "Run", "open", "read"]


def __dir__() -> list[str]:
    return __all__
