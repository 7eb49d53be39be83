"""Chooses among records' values of the terms for which the best record's need not be the best."""

import re
from collections.abc import Sequence

from metaxa_formats.model import Record
from metaxa_formats.terms import Merge, terms_merged_from

_FULLEST = terms_merged_from(Merge.FULLEST)
_HIGHEST = terms_merged_from(Merge.HIGHEST)
_CUT_SHORT = re.compile(r"(?:…|\.\.\.)\W*$|\babstract truncated\b", re.IGNORECASE)
_NO_ABSTRACT = re.compile(
    r"\W*(?:©|\(c\) |copyright (?:©|\(c\)|\d{4}|of )|no abstract\b)", re.IGNORECASE
)
# Scopus puts its copyright line before the abstract, which then goes on for longer than this.
_LONGEST_NOTICE = 300


def chosen_values(records: Sequence[Record]) -> dict[str, list[str]]:
    """Return the fullest abstract and the highest count of these records, which are best first."""
    chosen = {}
    for term in _FULLEST:
        if texts := [each.statements[term] for each in records if term in each.statements]:
            chosen[term] = max(texts, key=lambda values: max(map(_fullness, values)))
    for term in _HIGHEST:
        counts = [value for each in records for value in each.statements.get(term, ())]
        if counts := [value for value in counts if value.isdecimal()]:
            chosen[term] = [max(counts, key=int)]
    return chosen


def _fullness(text: str) -> int:
    """A stub counts half its length, so that it still beats a note of a few words."""
    if len(text) <= _LONGEST_NOTICE and _NO_ABSTRACT.match(text):
        return 0
    return len(text) // 2 if _CUT_SHORT.search(text[-60:]) else len(text)
