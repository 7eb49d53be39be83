"""Makes the record of a work that is only cited, from what its references say."""

import re

from metaxa_formats.model import ChannelKind, Name, Record
from metaxa_formats.values.identifiers import identify
from metaxa_graph.storage.cited_works import CitedWork, combined, unpack_work
from metaxa_graph.storage.record_links import CITED, PLACEHOLDER, Tally

_YEAR = re.compile(r"(?<![\w./-])(?:1[5-9]|20)\d\d(?![\d-])")
_MEETING = re.compile(r"\b(?:proc|conf|symp|worksh)", re.IGNORECASE)
_TRAILING_DOIS = re.compile(r", DOI .*")


def _cited_work(tally: Tally) -> CitedWork:
    """Return what a placeholder's references say together: nothing, if all are bare identifiers."""
    packed = {text for _, form, text in tally if form == CITED}
    return combined(map(unpack_work, packed)) if packed else CitedWork()


def placeholder_record(tally: Tally) -> Record:
    """Return the record of a placeholder. Its `id` is its name: the text of its fullest reference.

    It depends on which references there are, and not on how often each is given.
    """
    work = _cited_work(tally)
    values = sorted({text for _, form, text in tally if form == PLACEHOLDER})
    longest = max(values, key=len, default="")
    # A graph that an earlier release built has its references' texts, and none of their parts.
    if work == CitedWork() and " " in longest and not identify(longest):
        year = _YEAR.search(longest)
        work = CitedWork(year=int(year[0]) if year else 0, text=longest)
    bare = [value for value in values if " " not in value or not work.text]
    record = _as_record(work, bare)
    name = _TRAILING_DOIS.sub("", work.text) or longest
    return Record(name, record.statements, record.names, record.channel_kinds)


def _as_record(work: CitedWork, identifiers: list[str]) -> Record:
    """Return a reference's parts as statements, with any further identifiers."""
    parts = {
        "title": work.title,
        "published": str(work.year or ""),
        "channel": work.channel,
        "volume": work.volume,
        "issue": work.issue,
        "pages": work.pages,
        "citation": work.text,
    }
    statements = {term: [value] for term, value in parts.items() if value}
    for identifier in dict.fromkeys((*work.identifiers, *identifiers)):
        term, value = identify(identifier) or ("local_id", identifier)
        if value not in statements.setdefault(term, []):
            statements[term].append(value)
    names = {}
    if work.authors:
        statements["author"] = list(work.authors)
        names["author"] = list(map(_name, work.authors, work.families))
    is_journal = work.volume and not _MEETING.search(work.channel)
    kind: ChannelKind = "journal" if is_journal else "unknown"
    return Record(work.text, statements, names, [kind] if work.channel else [])


def _name(text: str, family: str) -> Name:
    given = text.replace(family, "", 1).strip(" ,")
    return Name("person" if given else "unknown", family, given)
