"""Carries a record's details through merges and edits.

The details are what stands beside the statements: keyword kinds, the parts of references, and
fields as their source wrote them.
"""

from collections.abc import Sequence

from msgspec.structs import astuple, replace

from metaxa_formats.model import KeywordKind, Record, Reference, SourceField
from metaxa_formats.values.work_types import work_type

# RIS tags with no term whose meaning depends on the type of the work.
_TAGS_BY_TYPE = frozenset({"A2", "A3", "SP", "EP", "T2", "T3"})


def with_details_from(records: Sequence[Record], result: Record) -> Record:
    """Return `result` with the keyword kinds, references and source fields of its values.

    `records` are those from which its statements were taken, the best first.
    """
    return replace(
        result,
        keyword_kinds=_keyword_kinds(records, result),
        references=_references(records, result),
        passed_over=tuple(dict.fromkeys(name for each in records for name in each.passed_over)),
        as_written=_as_written(records, result),
    )


def _keyword_kinds(records: Sequence[Record], result: Record) -> list[KeywordKind]:
    """Return each keyword's kind. One that both the authors and an index chose is the authors'."""
    kinds: dict[str, KeywordKind] = {}
    for record in records:
        keywords = record.statements.get("keyword", ())
        for keyword, kind in zip(keywords, record.keyword_kinds, strict=False):
            if kind != "unknown" and kinds.get(keyword) != "author":
                kinds[keyword] = kind
    keywords = result.statements.get("keyword", ())
    if kinds.keys().isdisjoint(keywords):
        return []
    return [kinds.get(keyword, "unknown") for keyword in keywords]


def _references(records: Sequence[Record], result: Record) -> list[Reference]:
    """Return the references, with each part from the best record that states it."""
    known: dict[str, Reference] = {}
    empty = Reference()
    for record in records:
        for value, new in zip(record.statements.get("cites", ()), record.references, strict=False):
            if value in known:
                parts = zip(astuple(known[value]), astuple(new), strict=True)
                known[value] = Reference(*(best or other for best, other in parts))
            elif new != empty:
                known[value] = new
    cited = result.statements.get("cites", ())
    return [] if known.keys().isdisjoint(cited) else [known.get(value, empty) for value in cited]


def _as_written(records: Sequence[Record], result: Record) -> tuple[SourceField, ...]:
    """Return the fields as written.

    A term's fields all come from one record: the best that has the result's values.
    """
    kept: list[SourceField] = []
    owners: dict[tuple[str, str, str], int] = {}
    for number, record in enumerate(records):
        if not record.as_written:
            continue
        own, other = (work_type(each.statements.get("type", ())) for each in (record, result))
        for field in record.as_written:
            term = field.term
            depends_on_type = term not in ("", "title", "author") or field.name in _TAGS_BY_TYPE
            if record.statements.get(term) != result.statements.get(term) or (
                depends_on_type and own is not other
            ):
                continue
            if (
                owners.setdefault((field.format, term, "" if term else field.name), number)
                == number
            ):
                kept.append(field)
    return tuple(kept)
