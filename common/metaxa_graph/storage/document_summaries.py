"""What a graph stores of each collected document, so that reports need not unpack its records."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from metaxa_core.sources.completeness import MAIN_FIELDS, main_fields_of
from metaxa_formats.model import Record

FIELD_BITS = {field: 1 << place for place, field in enumerate(MAIN_FIELDS)}
"""The bit under which each main field is stored, so new main fields must come last."""
NOT_STATED = -1
_MOST_TIMES_CITED = 10**12

_RETRACTED_TYPE = re.compile(r"\bretracted\b", re.IGNORECASE)
_NOTICE_TYPE = re.compile(r"\bretraction\b", re.IGNORECASE)
# Publishers put a mark before the title, and Web of Science and Ovid a remark after it. A title
# that merely begins with the word, as "Retracted papers in oncology" does, has no mark.
_RETRACTED_TITLE = re.compile(
    r"^\W*retracted(?: (?:article|chapter|paper|manuscript))?\s*(?:[:\])]|[-\u2013\u2014] )"
    r"|[(\[]retracted(?: article| publication)?\s*[.)\]]|[(\[]retract(?:ed|ion) in\b",
    re.IGNORECASE,
)


class DocumentSummary(NamedTuple):
    times_cited: int
    """The highest count that a source states, or NOT_STATED."""
    fields: int
    """The sum of the FIELD_BITS of the main fields that it has."""
    retracted: bool
    """One of its own records says that it was retracted."""
    retracts: tuple[str, ...] = ()
    """If it is a retraction notice, its references to the retracted works."""


def summary_of(merged: Record, records: Sequence[Record] = ()) -> DocumentSummary:
    """Summarize a merged document. Give its `records` if it has several."""
    fields = main_fields_of(merged)
    # Affiliations stand beside the names, and the merged names are those of one record only.
    if any("affiliations" in main_fields_of(each) for each in records):
        fields.add("affiliations")
    counts = [each for each in merged.statements.get("times_cited", ()) if each.isdecimal()]
    return DocumentSummary(
        min(max((int(each[:20]) for each in counts), default=NOT_STATED), _MOST_TIMES_CITED),
        sum(FIELD_BITS[field] for field in fields),
        any(map(says_retracted, (merged, *records))),
        tuple(merged.statements.get("retracts", ())),
    )


def says_retracted(record: Record) -> bool:
    """Tell whether a record says, by a link, a type or its title, that its work was retracted."""
    stated = record.statements
    types = stated.get("type", ())
    if "retracted_by" in stated or any(map(_RETRACTED_TYPE.search, types)):
        return True
    # Some publishers give the notice, too, the title "Retracted: ...".
    is_notice = "retracts" in stated or any(map(_NOTICE_TYPE.search, types))
    return not is_notice and any(map(_RETRACTED_TITLE.search, stated.get("title", ())))
