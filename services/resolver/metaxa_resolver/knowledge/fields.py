"""The classes with which an entity and its fields are declared, and given values are checked."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import sqlalchemy as sa

from metaxa_core.errors import MetaxaError
from metaxa_formats.values.text import fold_space
from metaxa_resolver.errors import KnowledgeError

Kind = Literal["line", "text", "lines", "number", "flag", "reference", "references", "secrets"]
Values = dict[str, Any]

MAX_TEXT = 20_000
_NUMBER = re.compile(r"-?[0-9]{1,9}")
_TRUTHS = dict.fromkeys(("true", "yes", "on", "1"), True)
_TRUTHS |= dict.fromkeys(("false", "no", "off", "0", ""), False)


@dataclass(frozen=True)
class Field:
    """One field of an entity: its name, its label on forms, and the values that it takes."""

    name: str
    label: str
    kind: Kind = "line"
    help: str = ""
    required: bool = False
    default: str = ""
    clean: Callable[[str], str] = str
    """Checks a text, or each item of a list, and returns its normal form."""
    options: Mapping[str, str] = field(default_factory=dict)
    target: str = ""
    """The name of the entity that the field refers to, if it is a reference."""
    listed: bool = True
    """Whether the page that lists the entity's rows has a column for it."""

    @property
    def column(self) -> str:
        return f"{self.name}_id" if self.kind == "reference" else self.name

    @property
    def is_ticked(self) -> bool:
        """Whether a form shows it as boxes, of which any number may be ticked."""
        return self.kind == "references" or (self.kind == "lines" and bool(self.options))

    def read(self, given: object) -> Any:
        """Check a form's text or a JSON value, and return a text, a list, a number or a bool."""
        try:
            return self._read(self._text(given))
        except MetaxaError as error:
            raise KnowledgeError(f"{self.label}: {error}") from error

    def _text(self, given: object) -> str:
        if self.kind == "secrets" and isinstance(given, dict):
            given = [f"{key}={value}" for key, value in given.items()]
        items = given if isinstance(given, list) else [] if given is None else [given]
        if not all(isinstance(item, str | int) for item in items):
            raise KnowledgeError("Give a text, a whole number or a list of texts.")
        text = "\n".join(map(str, items)).encode(errors="replace").decode().strip() or self.default
        if len(text) > MAX_TEXT:
            raise KnowledgeError(f"It has over {MAX_TEXT:,} characters.")
        return text

    def _read(self, text: str) -> Any:
        tidy = str.strip if self.kind == "secrets" else fold_space
        lines = list(filter(None, map(tidy, text.splitlines())))
        if self.required and not lines:
            raise KnowledgeError("Give a value.")
        text = ("\n" if self.kind == "text" else " ").join(lines)
        if self.options and not self.options.keys() >= set(
            lines if self.kind == "lines" else [text]
        ):
            raise KnowledgeError(f"Choose from {', '.join(self.options)}.")
        if self.kind in ("lines", "references", "secrets"):
            return list(dict.fromkeys(map(self.clean, lines)))
        if self.kind == "flag":
            return truth(text)
        if self.kind == "number":
            if not _NUMBER.fullmatch(text):
                raise KnowledgeError("Give a whole number of at most 9 digits.")
            return int(text)
        return text and self.clean(text)


@dataclass(frozen=True)
class Entity:
    """One kind of row in the knowledge base, such as services or holdings."""

    name: str
    """Its name in URLs, commands and files."""
    singular: str
    heading: str
    about: str
    table: sa.Table
    fields: tuple[Field, ...]
    label: Callable[[Mapping[str, Any]], str]
    """Returns the text that names a row. It is unique in a site if the table has a `label_key`."""
    check: Callable[[Values], None] = lambda row: None
    """Checks a row as a whole, after each of its fields has been checked."""
    is_global: bool = False
    """Whether it belongs to the installation, so that no branded site has its own."""
    is_large: bool = False
    """Whether it has too many rows to offer in a list of choices, or to keep in memory."""


def truth(text: str) -> bool:
    """Read yes or no, in any of their usual spellings, as a bool."""
    if text.lower() not in _TRUTHS:
        raise KnowledgeError("Write yes or no.")
    return _TRUTHS[text.lower()]


def matching(pattern: str, wanted: str, lower: bool = False) -> Callable[[str], str]:
    """Return a check that a text fits a pattern. `wanted` describes the pattern in its error."""

    def clean(text: str) -> str:
        text = text.lower() if lower else text
        if not re.fullmatch(pattern, text):
            raise KnowledgeError(f"Write {wanted}.")
        return text

    return clean
