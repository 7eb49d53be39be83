"""Formats a work as a reference in a CSL citation style."""

import re
import threading
import warnings
from functools import cache
from typing import Any

from metaxa_core.errors import SettingsError
from metaxa_core.settings import Settings
from metaxa_core.settings.resolver import RESOLVER_CITATION_STYLE
from metaxa_formats.model import Record
from metaxa_formats.values.name_order import is_initials
from metaxa_formats.writers.csl_json import item_of

# A style object holds state while it renders, so only one thread may use it at a time.
_RENDERING = threading.Lock()
# citeproc-py adds a style's full stop even where the value ends with one. An ellipsis stays.
_SECOND_STOP = re.compile(r"(?:(?<=[^.][.?!])|(?<=\.\.\.)|(?<=\.[”’]))\.(?=\s|$)")
# Catalogues end a title with a full stop. That of a short word may be an abbreviation's.
_CLOSING_STOP = re.compile(r"((?:^|\s)[^\s.]{4,}+)\.$")


def formatted(settings: Settings, record: Record) -> str:
    """Return the reference for a record as plain text, in the style of the settings."""
    from citeproc import Citation, CitationItem, CitationStylesBibliography, formatter
    from citeproc.source.json import CiteProcJSON

    item = _item(record)
    with _RENDERING, warnings.catch_warnings(action="ignore"):  # of fields that it does not use
        style = _style(settings[RESOLVER_CITATION_STYLE])
        bibliography = CitationStylesBibliography(style, CiteProcJSON([item]), formatter.plain)
        bibliography.register(Citation([CitationItem("work")]))
        text = "".join(map(str, bibliography.bibliography()))
    return _SECOND_STOP.sub("", text)


def _item(record: Record) -> dict[str, Any]:
    """Return a record as CSL, in the form in which citeproc-py and the styles read it rightly."""
    item: dict[str, Any] = item_of(record) | {"id": "work"}
    item.pop("custom", None)
    for name in item.get("author", ()):
        if "given" in name:
            words = name["given"].split()
            name["given"] = " ".join(_dotted(word, name["family"]) for word in words)
    if "title" in item:
        item["title"] = _CLOSING_STOP.sub(r"\1", item["title"])
    # Styles label a journal article with no volume and no pages as a preprint, which the request
    # did not say. Another type avoids that.
    if item["type"] == "article-journal" and not ("volume" in item or "page" in item):
        date = record.statements.get("published", [""])[0]
        # Many senders write 1 January when they know only the year.
        has_day = date.count("-") == 2 and not date.endswith("-01-01")
        is_news = has_day and not ("DOI" in item or "issue" in item)
        item["type"] = "article-newspaper" if is_news else "article-magazine"
        if date and not is_news:
            item["issued"] = {"date-parts": [[int(date[:4])]]}
    return item


def _dotted(word: str, family: str) -> str:
    """Write the initials RM as R. M., since citeproc-py keeps only a word's first letter."""
    letters = word.rstrip(".")
    is_run = letters.isalpha() and letters.isupper() and is_initials(word)
    may_be_name = family.isupper() and len(letters) > 2 and set(letters) & set("AEIOUY")  # TAN, AMY
    return " ".join(f"{letter}." for letter in letters) if is_run and not may_be_name else word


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
