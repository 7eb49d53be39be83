"""What the rules read from a record."""

import re
from typing import Literal, NamedTuple

from metaxa_formats.model import Record
from metaxa_formats.work_types import work_type
from metaxa_integrator.evidence.channels.names import ChannelName, read_channel
from metaxa_integrator.evidence.documents.authors import Authors, read_authors
from metaxa_integrator.evidence.documents.places import Place, first_number, read_place
from metaxa_integrator.evidence.documents.titles import Title, read_title

Genre = Literal["journal", "conference", "repository", "book", "thesis", "data", ""]

WORK_IDENTIFIERS = ("doi", "pmid", "arxiv", "handle", "urn", "oai")
"""Terms whose values are meant to name one work, unlike an ISSN or the ISBN of a chapter's book."""

_MAX_VALUES = 3
_LATIN = re.compile("[A-Za-z][a-z]{2}|[A-Z]{3} [A-Z]")
_VERSION = re.compile(r"(?:\.pub|[./]v|(?<=\d{4})v)\d\d?$")
_ABSTRACT_LENGTH = 300
_GENRES: dict[str, Genre] = {
    "inproceedings": "conference",
    "book": "book",
    "proceedings": "book",
    "thesis": "thesis",
    "mastersthesis": "thesis",
    "report": "repository",
    "unpublished": "repository",
    "preprint": "repository",
    "dataset": "data",
    "software": "data",
}
_CHANNEL_KINDS: dict[str, Genre] = {
    "journal": "journal",
    "conference": "conference",
    "report series": "repository",
    "database": "repository",
}


class Profile(NamedTuple):
    """Numbers are 0 where the record gives none."""

    titles: list[Title]
    """The title first, then translations and other alternatives."""
    authors: Authors
    year: int
    date: str
    channel: ChannelName | None
    genre: Genre
    place: Place
    identifiers: dict[str, list[str]]
    abstract: str
    language: str
    latin: bool
    """Whether the title is in the Latin script."""

    @property
    def gaps(self) -> int:
        place = self.place
        facts = (
            self.authors.families,
            self.channel,
            place.volume,
            place.first_page,
            self.identifiers,
        )
        return sum(not fact for fact in facts)


def read_profile(record: Record) -> Profile:
    statements = record.statements
    channel = read_channel(first(record, "channel"))
    return Profile(
        [title for title in map(read_title, titles_of(record)) if title.letters],
        read_authors(record),
        year_of(record),
        first(record, "published"),
        channel if channel.words else None,
        _genre(record, channel),
        read_place(first(record, "volume"), first(record, "issue"), first(record, "pages")),
        {
            term: identifiers_of(record, term)
            for term in (*WORK_IDENTIFIERS, "isbn", "issn")
            if term in statements
        },
        first(record, "description")[:_ABSTRACT_LENGTH].lower(),
        first(record, "language"),
        _LATIN.search(first(record, "title")) is not None,
    )


def first(record: Record, term: str) -> str:
    values = record.statements.get(term)
    return values[0] if values else ""


def year_of(record: Record) -> int:
    return first_number(first(record, "published"))


def titles_of(record: Record) -> list[str]:
    statements = record.statements
    return [*statements.get("title", ()), *statements.get("alternative_title", ())][:_MAX_VALUES]


def identifiers_of(record: Record, term: str) -> list[str]:
    """Without the version number that a revised document's DOI or arXiv number ends in."""
    values = record.statements[term][:_MAX_VALUES]
    return [_VERSION.sub("", value) for value in values] if term in ("doi", "arxiv") else values


def _genre(record: Record, channel: ChannelName) -> Genre:
    # DBLP files preprints as journal articles whose volume is "abs/" and their arXiv number.
    if channel.genre == "repository" or first(record, "volume").startswith("abs/"):
        return "repository"
    if genre := _GENRES.get(work_type(record.statements.get("type", ())[:_MAX_VALUES]).name):
        return genre
    kind = record.channel_kinds[0] if record.channel_kinds else "unknown"
    return channel.genre or _CHANNEL_KINDS.get(kind, "")
