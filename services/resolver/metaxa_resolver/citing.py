"""A work as a reference in a citation style."""

import threading
import warnings
from functools import cache
from typing import Any

from metaxa_core.errors import SettingsError
from metaxa_core.settings import Settings
from metaxa_core.settings.resolver import RESOLVER_CITATION_STYLE
from metaxa_formats.model import Record
from metaxa_formats.writers.csl_json import item_of

# A style keeps the state of its rendering in itself.
_RENDERING = threading.Lock()


def formatted(settings: Settings, record: Record) -> str:
    """Plain text."""
    from citeproc import Citation, CitationItem, CitationStylesBibliography, formatter
    from citeproc.source.json import CiteProcJSON

    item = item_of(record) | {"id": "work"}
    item.pop("custom", None)
    with _RENDERING, warnings.catch_warnings(action="ignore"):  # of fields that it does not use
        style = _style(settings[RESOLVER_CITATION_STYLE])
        bibliography = CitationStylesBibliography(style, CiteProcJSON([item]), formatter.plain)
        bibliography.register(Citation([CitationItem("work")]))
        return "".join(map(str, bibliography.bibliography()))


@cache
def _style(name: str) -> Any:
    from citeproc import CitationStylesStyle

    try:
        return CitationStylesStyle(name, validate=False)
    except (ValueError, OSError, SyntaxError) as error:
        raise SettingsError(
            f"{RESOLVER_CITATION_STYLE.variable} names no citation style that can be read. "
            "Give the path of a .csl file."
        ) from error
