"""What is stored of a merged resource, so that it can be listed, sorted and found."""

import re
from typing import NamedTuple

from anyascii import anyascii

from metaxa_core.graph.fields import name_of
from metaxa_core.graph.keys import is_string
from metaxa_core.graph.words import indexed_words, sort_key
from metaxa_formats.model import Record
from metaxa_formats.work_types import OTHER, work_type
from metaxa_integrator.evidence.references.parsing import parse_reference

STEM_LENGTH = 120
_SEARCHED = (
    "name",
    "title",
    "alternative_title",
    "alias",
    "author",
    "editor",
    "keyword",
    "subject",
)
_MOST_SEARCHED_CHARACTERS = 100_000
_LANGUAGE_LENGTH = 40
_NO_LETTER = re.compile(r"[^A-Za-z]+")
_TITLE_WORD = re.compile(r"[A-Za-z]{4,30}")


class Description(NamedTuple):
    """These are columns of `resources`."""

    type: str
    kind: str
    placeholder: bool
    name: str
    sort_key: str
    year: int
    language: str


def describe(merged: Record, placeholder: bool) -> Description:
    statements = merged.statements
    name = merged.id if placeholder and "title" not in statements else name_of(merged)
    kind, year, language = merged.kind, 0, ""
    if merged.describes == "document":
        work = work_type(statements.get("type", ()))
        kind = "unknown" if work is OTHER else work.name
        if published := statements.get("published"):
            year = int(published[0][:4]) if published[0][:4].isdecimal() else 0
        if (languages := statements.get("language")) and len(languages[0]) <= _LANGUAGE_LENGTH:
            language = languages[0]
    return Description(merged.describes, kind, placeholder, name, sort_key(name), year, language)


def searched_words(merged: Record, description: Description) -> list[str]:
    statements = merged.statements
    texts = [value for term in _SEARCHED if term in statements for value in statements[term]]
    if "title" not in statements:
        texts.append(description.name)
    if description.year:
        texts.append(str(description.year))
    return list(dict.fromkeys(indexed_words(" ".join(texts)[:_MOST_SEARCHED_CHARACTERS])))


def id_stem(merged: Record, description: Description) -> str:
    """The visible id, unless that is taken."""
    if description.placeholder and is_string(description.name):
        parsed = parse_reference(description.name)
        if "author" in parsed.statements:
            return id_stem(parsed, describe(parsed, placeholder=False))
    if description.type != "document" or description.placeholder:
        stem = description.name[:STEM_LENGTH].strip()
        # A dot or two alone cannot be part of a web address.
        return stem if stem.strip(".") else description.type
    family = ""
    if authors := merged.statements.get("author"):
        names = merged.names.get("author")
        family = _NO_LETTER.sub("", anyascii((names[0].family if names else "") or authors[0]))
    found = _TITLE_WORD.search(anyascii(merged.statements.get("title", [""])[0][:STEM_LENGTH]))
    word = found[0] if found else ""
    if word.isupper() and description.name.isupper():
        word = word.lower()
    year = description.year or ""
    return f"{family[:3].capitalize()}{year}{word[:1].upper()}{word[1:]}" or "Document"
