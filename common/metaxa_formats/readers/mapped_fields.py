"""Turns the columns and fields that a user has mapped to terms into statements."""

import re
from collections.abc import Mapping

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.readers.fields import add_each, split_keywords
from metaxa_formats.terms import TERMS, Merge, Value

_LIST_BREAK = re.compile(r";\s+|\|\||\n")
_LISTS = frozenset({"subject", "funder", "address", "institution"})

Mapped = dict[str, list[str]]
"""The texts for each term."""


def take_mapped(fields: dict[str, list[str]], columns: Mapping[str, str]) -> Mapped:
    """Remove the fields that the user has mapped, and return their texts by term."""
    mapped: Mapped = {}
    for name in [name for name in fields if name.casefold() in columns] if columns else ():
        texts = fields.pop(name)
        if term := columns[name.casefold()]:
            mapped.setdefault(term, []).extend(texts)
    return mapped


def add_mapped(builder: RecordBuilder, mapped: Mapped) -> None:
    """State the mapped texts. They extend a list, and replace a single value such as a title."""
    for term, texts in mapped.items():
        value = TERMS[term].value
        is_list = term in _LISTS or value in (Value.IDENTIFIER, Value.REFERENCE)
        extends = is_list or value is Value.NAME or TERMS[term].merge is Merge.ALL_RECORDS
        builder.restate(term, keep_values=extends and term != "publisher")
        for text in texts:
            if value is Value.NAME and term != "publisher":
                builder.add_names(term, text)
            elif term == "keyword":
                add_each(builder, term, split_keywords(text))
            else:
                add_each(builder, term, _LIST_BREAK.split(text) if is_list else [text])
        if not builder.has(term):
            builder.note(f"{texts[0][:60]!r} is no value of {term}, to which its column is mapped")
