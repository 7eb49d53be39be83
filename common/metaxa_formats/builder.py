"""The one way in which readers make a Record."""

from collections.abc import Iterable

from metaxa_formats.model import NAME_TERMS, ActorKind, ChannelKind, Name, Record, ResourceType
from metaxa_formats.values.dates import DateRank, read_date
from metaxa_formats.values.name_lists import split_names
from metaxa_formats.values.text import clean_text

__all__ = ["DateRank", "RecordBuilder"]


class RecordBuilder:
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
        self._notes = list(notes)
        self._statements: dict[str, list[str]] = {}
        self._names: dict[str, list[Name]] = {}
        self._channel_kinds: list[ChannelKind] = []
        self._date_rank = -1

    def add(self, term: str, value: str | None) -> None:
        if not value:
            return
        if term in NAME_TERMS:
            self.add_name(term, value)
        elif term == "channel":
            self.add_channel(value)
        elif term == "published":
            self.add_date(value)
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
    ) -> None:
        if text := clean_text(text or ", ".join(filter(None, (family, given)))):
            self._statements.setdefault(term, []).append(text)
            self._names.setdefault(term, []).append(
                Name(
                    kind or "unknown",
                    family,
                    given,
                    bool(kind),
                    suffix,
                    orcid,
                    tuple(affiliations),
                    homonym,
                )
            )

    def add_names(self, term: str, cell: str | None) -> None:
        for name in split_names(cell or ""):
            self.add_name(term, name)

    def add_identifier(self, text: str | None, scheme: str = "") -> None:
        self.add("url" if "://" in (text or "") else "local_id", text)

    def add_date(self, text: str | None, rank: DateRank = DateRank.ISSUED) -> None:
        if rank and rank > self._date_rank and (date := read_date(text or "")):
            self._statements["published"] = [date]
            self._date_rank = rank

    def add_channel(self, text: str | None, kind: ChannelKind = "unknown") -> None:
        if text := clean_text(text or ""):
            self._statements.setdefault("channel", []).append(text)
            self._channel_kinds.append(kind)

    def add_source(self, text: str | None, kind: ChannelKind = "unknown") -> None:
        self.add_channel(text, kind)

    def has(self, term: str) -> bool:
        return term in self._statements

    def note(self, repair: str) -> None:
        self._notes.append(repair)

    def build(self) -> Record:
        return Record(
            self._id,
            self._statements,
            self._names,
            self._channel_kinds,
            self._format,
            self._describes,
            self._kind,
            tuple(self._notes),
        )
