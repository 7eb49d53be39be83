"""Builds a Record from the values that a reader finds. Every reader makes its records here."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from msgspec.structs import replace

from metaxa_formats.model import (
    ActorKind,
    ChannelKind,
    KeywordKind,
    Name,
    Record,
    Reference,
    ResourceType,
    SourceField,
)
from metaxa_formats.terms import TERMS, Value
from metaxa_formats.values.channels import read_channel, read_source
from metaxa_formats.values.citations import is_citation, years_in
from metaxa_formats.values.dates import DateRank, read_date
from metaxa_formats.values.group_authors import move_group_authors
from metaxa_formats.values.identifiers import (
    as_reference,
    find_doi,
    identify,
    read_identifiers,
    read_orcid,
)
from metaxa_formats.values.implied_identifiers import add_implied_identifiers
from metaxa_formats.values.languages import read_languages
from metaxa_formats.values.name_lists import split_names
from metaxa_formats.values.names import NamedActor, read_name, read_publisher
from metaxa_formats.values.references import NO_DETAILS, read_reference
from metaxa_formats.values.text import clean_text, fold_space, is_filler

__all__ = ["DateRank", "RecordBuilder"]

# Spreadsheets write 1234 as "1,234", "1 234" or "1234.0".
_COUNT = re.compile(r"([0-9]{1,12}|[0-9]{1,3}(?:[,.'\s][0-9]{3}){1,3})(?:[.,]0{1,2})?")
_Detail = TypeVar("_Detail")
_ACTOR_KINDS: dict[str, ActorKind] = {"person": "person", "organization": "organization"}


class RecordBuilder:
    """Collects a record's values in order, and cleans each as its term requires.

    Empty values and fillers are passed over. A repeated value is kept once, unless it is a name:
    two authors may both be `Wang, Y.`.
    """

    __slots__ = (
        *("_id", "_format", "_describes", "_kind", "_notes"),
        *("_statements", "_names", "_channels", "_date_rank", "_inferred"),
        *("_keyword_kinds", "_references", "_passed_over", "_as_written"),
    )

    def __init__(
        self,
        id: str,
        format: str,
        *,
        describes: ResourceType = "document",
        kind: str = "unknown",
        notes: Iterable[str] = (),
    ) -> None:
        self._id = id
        self._format = format
        self._describes: ResourceType = describes
        self._kind = kind
        self._notes = tuple(notes)
        self._statements: dict[str, list[str]] = {}
        self._names: dict[str, list[Name]] = {}
        self._channels: dict[str, ChannelKind] = {}
        self._date_rank = DateRank.DEPOSITED
        # Values read out of other values. They count only where the record states none itself.
        self._inferred: dict[str, str] = {}
        self._keyword_kinds: dict[str, KeywordKind] = {}
        self._references: dict[str, Reference] = {}
        self._passed_over: dict[str, None] = {}
        self._as_written: list[SourceField] = []

    def add(self, term: str, value: str | None) -> None:
        """Add a value of any term."""
        if not value:
            return
        if add_special := _ADDERS.get(term):
            add_special(self, term, value)
        elif value := clean_text(value):
            self._statements.setdefault(term, []).append(value)

    def add_name(
        self,
        term: str,
        text: str | None = "",
        *,
        kind: ActorKind | None = None,
        family: str = "",
        given: str = "",
        suffix: str = "",
        orcid: str = "",
        affiliations: Iterable[str] = (),
        homonym: str = "",
        ids: Iterable[str] = (),
        qualifier: str = "",
    ) -> None:
        """Add one name. Pass only what the format states; the rest is told from the text."""
        if kind == "unknown":
            kind = None
        if family and given and kind != "organization":
            actor = _named_by_parts(text, family, given, suffix, stated=kind is not None)
        elif term == "publisher" and kind is None:
            actor = read_publisher(text or family)
        else:
            actor = read_name(text or family or given, kind)
        if actor is None:
            return
        text, name = actor
        if kind == "person" and text == family:
            name = replace(name, family=family, given="")
        if orcid or affiliations or homonym or suffix:
            name = _with_details(name, suffix, orcid, affiliations, homonym)
        if ids or qualifier:
            name = replace(name, ids=tuple(dict.fromkeys(ids)), qualifier=clean_text(qualifier))
        self._statements.setdefault(term, []).append(text)
        self._names.setdefault(term, []).append(name)

    def describe_name(
        self,
        term: str,
        position: int,
        *,
        orcid: str = "",
        affiliations: Iterable[str] = (),
        ids: Iterable[str] = (),
    ) -> None:
        """Add details to the name at this position in `values(term)`."""
        name = self._names[term][position]
        if orcid or affiliations:
            name = _with_details(name, "", orcid, affiliations, "")
        if ids:
            name = replace(name, ids=tuple(dict.fromkeys((*name.ids, *ids))))
        self._names[term][position] = name

    def add_names(self, term: str, cell: str | None) -> None:
        """Add each name of a cell that may hold several."""
        if cell:
            add = _ADDERS.get(term, RecordBuilder.add)
            for name in split_names(cell):
                if name:
                    add(self, term, name)

    def add_identifier(self, text: str | None, scheme: str = "") -> None:
        """Add an identifier under the term that its shape, or the format's `scheme`, shows."""
        if not text or self._add_identified(scheme, text):
            return
        if is_citation(text):
            self._add_citation("citation", text)
            if len(years := years_in(text)) == 1:
                self._inferred.setdefault("published", years.pop())
        elif not is_filler(text := fold_space(text)):
            self._keep("local_id", text)

    def add_date(self, text: str | None, rank: DateRank = DateRank.ISSUED) -> None:
        """Offer a date for `published`. The best rank wins, and within it the earliest date."""
        if not text or not rank or rank < self._date_rank or not (date := read_date(text)):
            return
        if rank == self._date_rank:
            known = self._statements["published"][0]
            if known.startswith(date) or (known < date and not date.startswith(known)):
                return
        self._statements["published"] = [date]
        self._date_rank = rank

    def add_channel(self, text: str | None, kind: ChannelKind = "unknown") -> None:
        """Add a channel's bare name. An unknown kind is told from the name where it can be."""
        name, shown_kind = read_channel(text or "")
        if name and self._channels.get(name, "unknown") == "unknown":
            self._channels[name] = shown_kind if kind == "unknown" else kind
            self._statements.setdefault("channel", []).append(name)

    def add_source(self, text: str | None, kind: ChannelKind = "unknown") -> None:
        """Add what a document is part of: a channel with its numbering, or an identifier."""
        if not text:
            return
        if found := identify(text):
            term, value = (
                found if found[0] in ("issn", "isbn") else ("relation", as_reference(found))
            )
            self._keep(term, value)
        elif place := read_source(text := clean_text(text)):
            is_journal = kind == "unknown" and place.volume and place.issue
            self.add_channel(place.channel, "journal" if is_journal else kind)
            self.add_date(place.date, DateRank.OTHER)
            for term in ("volume", "issue", "pages"):
                if number := getattr(place, term):
                    self._inferred.setdefault(term, number)
        elif is_citation(text):
            self._add_citation("citation", text)

    def add_reference(self, term: str, text: str | None, scheme: str = "") -> None:
        """Add a value of `cites`, `cited_by` or `relation`: an identifier, or else text."""
        if not text:
            return
        found = read_identifiers(scheme, text)
        if value := as_reference(found[0]) if found else clean_text(text):
            self._keep(term, value)

    def add_cited_work(self, reference: Reference) -> None:
        """Add a value of `cites`, and keep the reference's text and parts beside it.

        The value is the first of `reference.identifiers` that is valid. Without one it is the
        text, or else a reference string that is written from the parts.
        """
        value, beside = read_reference(reference)
        if value:
            self._keep("cites", value)
            if beside != NO_DETAILS:
                self._references.setdefault(value, beside)

    def add_keyword(self, text: str | None, kind: KeywordKind) -> None:
        """Add a keyword that the authors or an index chose. One that both did is the authors'."""
        if text and (text := clean_text(text)):
            self._keep("keyword", text)
            if kind != "unknown" and self._keyword_kinds.get(text) != "author":
                self._keyword_kinds[text] = kind

    def pass_over(self, field: str) -> None:
        """Note a filled field or column that has no term, so that users can be told of it."""
        self._passed_over[field] = None

    def keep_as_written(self, name: str, text: str, term: str = "") -> None:
        """Keep a field's own spelling for the writer of the record's format."""
        self._as_written.append(SourceField(self._format, name, text, term))

    def restate(self, term: str, *, keep_values: bool) -> None:
        """Forget how the source spelled a term, and with `keep_values` false its values too.

        Call this before adding values that the format's own fields did not give.
        """
        self._as_written = [field for field in self._as_written if field.term != term]
        if not keep_values:
            self._statements.pop(term, None)
            self._names.pop(term, None)
            if term == "channel":
                self._channels.clear()
            elif term == "published":
                self._date_rank = DateRank.DEPOSITED

    def add_pages(self, first: str | None, last: str | None) -> None:
        """Add `pages` from a format that gives the two ends apart."""
        ends = dict.fromkeys(filter(None, ((first or "").strip(), (last or "").strip())))
        self.add("pages", "-".join(ends))

    def has(self, term: str) -> bool:
        return term in self._statements

    def values(self, term: str) -> Sequence[str]:
        """Return the values of a term so far."""
        return self._statements.get(term, ())

    def names(self, term: str) -> Sequence[Name]:
        """Return what is known of each of `values(term)`, for a term that holds names."""
        return self._names.get(term, ())

    def note(self, repair: str) -> None:
        """Record a repair that was needed to read the record."""
        self._notes += (repair,)

    def build(self) -> Record:
        """Return the record, without repeated values and with the values that others imply."""
        statements = self._statements
        for term, values in statements.items():
            if len(values) > 1 and term not in self._names:
                statements[term] = list(dict.fromkeys(values))
        for term, value in self._inferred.items():
            statements.setdefault(term, [value])
        add_implied_identifiers(statements)
        if len(statements.get("author", ())) > 1:
            move_group_authors(statements, self._names, self._channels.values())
        kinds, references = self._keyword_kinds, self._references
        return Record(
            self._id,
            statements,
            self._names,
            list(self._channels.values()),
            self._format,
            self._describes,
            self._kind,
            self._notes,
            _beside(statements.get("keyword", ()), kinds, "unknown") if kinds else [],
            _beside(statements.get("cites", ()), references, NO_DETAILS) if references else [],
            tuple(self._passed_over),
            tuple(self._as_written),
        )

    def _keep(self, term: str, value: str) -> None:
        self._statements.setdefault(term, []).append(value)

    def _add_identified(self, scheme: str, text: str) -> bool:
        if scheme:
            identifiers = read_identifiers(scheme, text)
            for term, value in identifiers:
                self._keep(term, value)
            return bool(identifiers)
        if found := identify(text):
            self._keep(*found)
        return found is not None

    def _add_any_identifier(self, term: str, text: str) -> None:
        if not self._add_identified("", text) and not is_filler(text := fold_space(text)):
            self._keep(term, text)

    def _add_verbatim(self, term: str, text: str) -> None:
        if text := fold_space(text):
            self._keep(term, text)

    def _add_number(self, term: str, text: str) -> None:
        if text.isdigit() or not is_filler(text := clean_text(text)):
            self._keep(term, text)

    def _add_count(self, term: str, text: str) -> None:
        if text.isascii() and text.isdecimal() and len(text) <= 12:
            self._keep(term, str(int(text)))
        elif found := _COUNT.fullmatch(text.strip()):
            self._keep(term, str(int(re.sub(r"\D", "", found[1]))))

    def _add_citation(self, term: str, text: str) -> None:
        if text := clean_text(text):
            self._keep(term, text)
            if doi := find_doi(text):
                self._inferred.setdefault("doi", doi)

    def _add_languages(self, term: str, text: str) -> None:
        for code in read_languages(text):
            self._keep(term, code)

    def _add_plain_name(self, term: str, text: str) -> None:
        """Add a name of which nothing is stated. Most names take this short way."""
        if actor := read_publisher(text) if term == "publisher" else read_name(text):
            if term in self._names:
                self._statements[term].append(actor[0])
                self._names[term].append(actor[1])
            else:
                self._statements.setdefault(term, []).append(actor[0])
                self._names[term] = [actor[1]]

    def _add_own_name(self, term: str, text: str) -> None:
        if self._describes == "actor":
            self.add_name(term, text, kind=_ACTOR_KINDS.get(self._kind))
        elif text := clean_text(text):
            self._keep(term, text)


_Adder = Callable[[RecordBuilder, str, str], object]

_ADDER_BY_VALUE: dict[Value, _Adder] = {
    Value.NAME: RecordBuilder._add_plain_name,
    Value.CHANNEL: lambda builder, _, text: builder.add_channel(text),
    Value.DATE: lambda builder, _, text: builder.add_date(text),
    Value.NUMBERING: RecordBuilder._add_number,
    Value.LANGUAGE: RecordBuilder._add_languages,
    Value.IDENTIFIER: RecordBuilder._add_any_identifier,
    Value.CITATION: RecordBuilder._add_citation,
    Value.REFERENCE: RecordBuilder.add_reference,
    Value.COUNT: RecordBuilder._add_count,
    Value.VERBATIM: RecordBuilder._add_verbatim,
}
# How each term that is not plain text is cleaned.
_ADDERS: dict[str, _Adder] = {
    **{
        name: _ADDER_BY_VALUE[term.value]
        for name, term in TERMS.items()
        if term.value is not Value.TEXT
    },
    # These have a checkable shape, and a value that does not fit it is not kept.
    **dict.fromkeys(
        ("doi", "arxiv", "pmid", "isbn", "issn", "handle"), RecordBuilder._add_identified
    ),
    "local_id": RecordBuilder._add_verbatim,
    "name": RecordBuilder._add_own_name,
}


def _beside(values: Iterable[str], details: dict[str, _Detail], default: _Detail) -> list[_Detail]:
    """Return the detail of each value."""
    return [details.get(value, default) for value in values]


def _named_by_parts(
    text: str | None, family: str, given: str, suffix: str, *, stated: bool
) -> NamedActor | None:
    family, given = clean_text(family).strip(" ,"), clean_text(given).strip(" ,")
    if is_filler(family) or not given:
        return read_name(text or family or given, "person" if stated else None)
    text = (
        clean_text(text) if text else ", ".join(filter(None, (family, given, clean_text(suffix))))
    )
    return text, Name("person", family, given, stated)


def _with_details(
    name: Name, suffix: str, orcid: str, affiliations: Iterable[str], homonym: str
) -> Name:
    places = [place for place in map(clean_text, affiliations) if not is_filler(place)]
    return replace(
        name,
        suffix=clean_text(suffix) or name.suffix,
        orcid=(orcid and read_orcid(orcid)) or name.orcid,
        affiliations=tuple(dict.fromkeys((*name.affiliations, *places))),
        homonym=homonym or name.homonym,
    )
