"""The rule by which a resource gets its fields from its records, mentions and edits."""

import re
from collections.abc import Iterable, Sequence
from operator import itemgetter

from msgspec.structs import replace

from metaxa_formats.details import with_details_from
from metaxa_formats.model import Name, Record
from metaxa_formats.terms import IDENTIFIER_TERMS, NAME_TERMS, Merge, terms_merged_from
from metaxa_formats.values.names import read_name
from metaxa_graph.curation.decisions import Decision
from metaxa_graph.reading.cited_records import placeholder_record
from metaxa_graph.reading.contested_values import chosen_values
from metaxa_graph.storage.record_links import DECIDED, FORM_OF, FORMS, PLACEHOLDER, Tally

_TELLING = frozenset(
    ("title", "author", "published", "channel", "volume", "issue", "pages", "doi", "description")
)
_GATHERED = terms_merged_from(Merge.ALL_RECORDS)
_FORM = itemgetter(1)
_IDENTITY_BITS = 40
_SPELLED_OUT = re.compile(r"(?<![^\W\d_])[^\W\d_][^\W\d_A-Z]")


def precedence(record: Record, identity: int) -> int:
    """The most complete record comes first, then one with a given name, then by identity."""
    authors = record.names.get("author")
    only_initials = not (authors and _SPELLED_OUT.search(authors[0].given))
    lacking = 2 * len(_TELLING.difference(record.statements)) + only_initials
    return lacking << _IDENTITY_BITS | identity & (1 << _IDENTITY_BITS) - 1


def decision_ids(tally: Tally) -> list[int]:
    return sorted({int(text) for _, form, text in tally if form == DECIDED})


def type_of(tally: Tally) -> tuple[str, bool]:
    """A resource's type, and whether it is a placeholder."""
    form = max(map(_FORM, tally))
    return FORMS[form][0], form == PLACEHOLDER


def names_of(tally: Tally) -> tuple[list[str], str]:
    """The names under which a resource is mentioned, the best first, and its kind."""
    if len(tally) == 1:
        ((_, form, text),) = tally
        return [text] if text else [], FORMS[form][1] if form > PLACEHOLDER else "unknown"
    names: dict[str, int] = {}
    kinds: dict[str, int] = {}
    for (_, form, text), count in tally.items():
        if text and form > DECIDED:
            names[text] = names.get(text, 0) + count
            if form != PLACEHOLDER and (kind := FORMS[form][1]) != "unknown":
                kinds[kind] = kinds.get(kind, 0) + count
    kind = max(sorted(kinds), key=kinds.__getitem__, default="unknown")
    if len(names) < 2:
        return list(names), kind

    def rank(name: str) -> tuple[bool, int, int, str]:
        only_initials = kind == "person" and len(_SPELLED_OUT.findall(name)) < 2
        return only_initials, -names[name], -len(name), name

    return sorted(names, key=rank), kind


def merge(tally: Tally, records: Sequence[Record], decisions: Iterable[Decision] = ()) -> Record:
    """Return one record for a resource of any type, given its own records with the best first."""
    type_, placeholder = type_of(tally)
    if placeholder:
        merged = placeholder_record(tally)
    elif type_ == "document":
        merged = _merge_records(records)
    else:
        merged = _merge_names(type_, *names_of(tally), records)
    for decision in decisions:
        if decision.action == "edit":
            merged = _edited(merged, decision.details.term, decision.details.values)
            if placeholder and decision.details.term == "title":
                merged = replace(merged, id=name_of(merged))
    return merged


def name_of(record: Record) -> str:
    for term in ("name", "title", "citation", *IDENTIFIER_TERMS):
        if values := record.statements.get(term):
            return values[0]
    return record.id


def _merge_records(records: Sequence[Record]) -> Record:
    if len(records) < 2:
        return records[0] if records else Record("", {})
    statements: dict[str, list[str]] = {}
    names: dict[str, list[Name]] = {}
    for record in records:
        for term, values in record.statements.items():
            if term in _GATHERED:
                statements[term] = list(dict.fromkeys([*statements.get(term, ()), *values]))
            elif term not in statements:
                statements[term] = values
                if term in record.names:
                    names[term] = record.names[term]
    statements |= chosen_values(records)
    kinds = next((each.channel_kinds for each in records if "channel" in each.statements), [])
    merged = replace(records[0], statements=statements, names=names, channel_kinds=kinds, notes=())
    return with_details_from(records, merged)


def _merge_names(type_: str, names: list[str], kind: str, listed: Sequence[Record]) -> Record:
    statements = dict(_merge_records(listed).statements)
    name, *others = dict.fromkeys([*statements.get("name", ()), *names])
    statements["name"] = [name]
    if aliases := dict.fromkeys([*statements.pop("alias", ()), *others]):
        statements["alias"] = [alias for alias in aliases if alias != name]
    stated = (
        each.kind for each in listed if each.kind != "unknown" and (type_, each.kind) in FORM_OF
    )
    return Record(name, statements, describes=type_, kind=next(stated, kind))  # type: ignore[arg-type]


def _edited(record: Record, term: str, values: list[str]) -> Record:
    if term == "kind":
        return replace(record, kind=values[0])
    statements = {key: old for key, old in (record.statements | {term: values}).items() if old}
    if term in NAME_TERMS:
        names = [read[1] if (read := read_name(value)) else Name() for value in values]
        record = replace(record, names=record.names | {term: names})
    elif term == "channel":
        record = replace(record, channel_kinds=["unknown"] * len(values))
    return with_details_from([record], replace(record, statements=statements))
