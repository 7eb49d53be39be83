"""Conditions on the table `search_index`, in the SQL of each database."""

from collections.abc import Collection, Sequence

import sqlalchemy as sa

from metaxa_graph.tables import search_index

Word = tuple[str, bool]
"""A word as it is stored, and whether it may be the beginning of a longer one."""


def full_text_match(words: Sequence[Word], is_sqlite: bool) -> sa.ColumnElement[bool]:
    """Return the condition that has the full-text index look up the rows with all the words."""
    if is_sqlite:
        text = " ".join(f'"{word}"{"*" * is_prefix}' for word, is_prefix in words)
        return sa.literal_column(search_index.name).match(text)
    text = " ".join(f"+{word}{'*' * is_prefix}" for word, is_prefix in words)
    return search_index.c.words.match(text)


def has_words(stored: sa.ColumnElement[str], words: Sequence[Word]) -> list[sa.ColumnElement[bool]]:
    """Return a test of the stored text for each word. MySQL searches bytes faster than text."""
    padded = sa.cast(sa.literal(" ") + stored + " ", sa.LargeBinary)
    pieces = (sa.cast(sa.literal(spaced(word)), sa.LargeBinary) for word in words)
    return [sa.func.instr(padded, piece) > 0 for piece in pieces]


def spaced(word: Word) -> str:
    """Return what a stored text with the word contains, once it has a space at each end."""
    text, is_prefix = word
    return f" {text}" if is_prefix else f" {text} "


def is_among(column: sa.ColumnElement[int], rows: Collection[int]) -> sa.ColumnElement[bool]:
    """Return `column IN (rows)`, written out, as there may be more than SQLite has parameters."""
    return column.in_(sa.bindparam(None, sorted(rows), sa.BigInteger(), literal_execute=True))
