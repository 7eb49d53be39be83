"""Reads from a record the facts that the rules for documents compare."""

import re
from functools import cached_property
from typing import Literal

from metaxa_formats.model import Record
from metaxa_formats.values.work_types import work_type
from metaxa_integrator.matching.documents.authors import Authors, read_authors
from metaxa_integrator.matching.documents.differences import read_ordinal
from metaxa_integrator.matching.documents.places import first_number, read_place
from metaxa_integrator.matching.documents.titles import read_title
from metaxa_integrator.matching.text.channel_names import ChannelName, read_channel
from metaxa_integrator.matching.text.words import words_of

Genre = Literal["journal", "conference", "repository", "book", "thesis", "data", "object", ""]

WORK_IDENTIFIERS = ("doi", "pmid", "arxiv", "handle", "urn", "oai")
"""Terms whose values are meant to name one work, unlike an ISSN or the ISBN of a chapter's book."""

_MAX_VALUES = 3
_IDENTIFIERS = (*WORK_IDENTIFIERS, "isbn", "issn")
_OTHER_SCRIPT = re.compile(r"[^\x00-\u036f\u1e00-\u2bff]{2}")
_VERSION = re.compile(r"(?:\.pub|[./]v|(?<=\d{4})v)\d\d?$")
_OPENING = 300
_OBJECT_TYPE = re.compile(r"image|photo|postcard|painting|drawing|\bmaps?\b|sound|video|physical")
_NOTICE_TYPE = re.compile(r"\b(?:erratum|correction|corrigendum|retraction)\b", re.IGNORECASE)
_LETTERED_PAGE = re.compile(r"[a-z]+\d|\d+[a-z]", re.IGNORECASE)
# An address with no number in its path is more likely a site's than an item's.
_ITEM_URL = re.compile(r"\w+://(?:www\.)?([^/]+/.*\d.*)")
# Any source may call a record "17" or "smith1998sparse". A host name, UUID or digest is its own.
_GLOBAL_ID = re.compile(
    r"(?:https?://|oai:)[\w-]+\.[\w.-]+[:/]\S+|(?:urn:uuid:)?(?=[\d-]*[a-f])[\da-f-]{20,64}",
    re.IGNORECASE,
)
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


class DocumentProfile:
    """A record's facts, ready to be compared. Numbers are 0 where it gives none."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self.titles = [title for title in map(read_title, titles_of(record)) if title.letters]
        """The title first, then translations and other alternatives."""
        self.date = first(record, "published")
        self.year = first_number(self.date)
        channel = read_channel(first(record, "channel"))
        self.channel = channel if channel.words else None
        self.genre = genre_of(record, channel)
        self.place = read_place(
            first(record, "volume"),
            first(record, "issue"),
            first(record, "pages"),
            first(record, "article_number"),
        )
        self.identifiers = {
            term: identifiers_of(record, term) for term in _IDENTIFIERS if term in record.statements
        }

    # Most candidates are turned down before these are needed.

    @cached_property
    def authors(self) -> Authors:
        return read_authors(self._record)

    @property
    def abstract(self) -> str:
        return first(self._record, "description")[:_OPENING].lower()

    @property
    def publisher(self) -> list[str]:
        return words_of(first(self._record, "publisher")[:_OPENING])

    @property
    def urls(self) -> set[str]:
        urls = self._record.statements.get("url", ())[:_MAX_VALUES]
        return {found[1] for url in urls if (found := _ITEM_URL.match(url[:_OPENING]))}

    @property
    def addresses(self) -> set[str]:
        """Its URLs, and its identifier in its source if no other source could have coined it."""
        identifier = self._record.id
        return self.urls | {identifier} if _GLOBAL_ID.fullmatch(identifier) else self.urls

    @property
    def accessions(self) -> set[tuple[str, str]]:
        """Its accession number with the database that gave it, if the record names both."""
        database, number = first(self._record, "database"), first(self._record, "accession")
        return {(database.lower(), number)} if database and number else set()

    @cached_property
    def edition(self) -> int:
        return read_ordinal(first(self._record, "edition"))

    @cached_property
    def chapter(self) -> int:
        """BibTeX's `chapter` may hold a title instead of a number."""
        text = first(self._record, "chapter")
        return read_ordinal(text) if text and text.count(" ") < 2 else 0

    @cached_property
    def report_number(self) -> list[int]:
        """The numbers in it, because its letters vary: "TR-92-054", "Report 92/54"."""
        return [int(n) for n in re.findall(r"\d{1,12}", first(self._record, "report_number")[:60])]

    @cached_property
    def is_notice(self) -> bool:
        """Whether the record says, by a link or its type, that it corrects or retracts a work."""
        stated = self._record.statements
        types = stated.get("type", ())[:_MAX_VALUES]
        return "corrects" in stated or "retracts" in stated or any(map(_NOTICE_TYPE.search, types))

    @property
    def issue_words(self) -> list[str]:
        """The issue as written, for one that is no plain number: "8 Supplement 1", "Spring"."""
        return words_of(first(self._record, "issue")[:_OPENING])

    @property
    def in_supplement(self) -> bool:
        """Whether its volume or issue names a supplement, or its page has a letter, as S45 has."""
        numbers = f"{first(self._record, 'volume')} {first(self._record, 'issue')}".lower()
        return "sup" in numbers or bool(_LETTERED_PAGE.match(first(self._record, "pages")))

    @property
    def is_catalogued(self) -> bool:
        """Whether it says where the work is found, or what kind of work it is."""
        found = self.channel or any(self.place) or self.identifiers or self.urls
        return bool(found or self.genre or self.publisher)

    @property
    def is_bare(self) -> bool:
        """Whether it has no year, place or identifier, like the remains of a reference string."""
        return not (self.year or any(self.place) or self.identifiers)

    @property
    def language(self) -> str:
        return first(self._record, "language")

    @property
    def is_latin(self) -> bool:
        return not _OTHER_SCRIPT.search(first(self._record, "title")[:_OPENING])

    @property
    def gaps(self) -> int:
        """How many of authors, channel, volume, page and identifiers the record lacks."""
        facts = (self.authors.families, self.channel, self.place.volume, self.place.first_page)
        return sum(not fact for fact in (*facts, self.identifiers))


def first(record: Record, term: str) -> str:
    """Return a record's first value of a term, or ""."""
    values = record.statements.get(term)
    return values[0] if values else ""


def titles_of(record: Record) -> list[str]:
    statements = record.statements
    return [*statements.get("title", ()), *statements.get("alternative_title", ())][:_MAX_VALUES]


def identifiers_of(record: Record, term: str) -> list[str]:
    """Return a record's identifiers of one kind, without any version number at the end."""
    values = record.statements[term][:_MAX_VALUES]
    return [_VERSION.sub("", value) for value in values] if term in ("doi", "arxiv") else values


def genre_of(record: Record, channel: ChannelName) -> Genre:
    """Return the kind of work, from the record's type or else its channel, or ""."""
    # DBLP files preprints as journal articles whose volume is "abs/" and their arXiv number.
    if channel.genre == "repository" or first(record, "volume").startswith("abs/"):
        return "repository"
    types = record.statements.get("type", ())[:_MAX_VALUES]
    if genre := _GENRES.get(work_type(types).name):
        return genre
    stated = " ".join(types).lower()
    if "text" not in stated and "article" not in stated and _OBJECT_TYPE.search(stated):
        return "object"
    kind = record.channel_kinds[0] if record.channel_kinds else "unknown"
    return channel.genre or _CHANNEL_KINDS.get(kind, "")
