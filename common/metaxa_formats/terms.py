"""The vocabulary: every term under which a record can state a value.

Each term is declared here once. Readers clean its values by their kind, and graphs merge, search
and match them as the declaration says. To add a term, add a line to the table, and a row to the
table of terms in docs/concepts.md.
"""

from enum import Enum, auto
from typing import NamedTuple


class Value(Enum):
    """The kind of value that a term holds, which decides how readers clean it."""

    TEXT = auto()
    NAME = auto()
    """A person or an organization, with a `Name` beside each value."""
    CHANNEL = auto()
    DATE = auto()
    NUMBERING = auto()
    """A volume, a range of pages or the like, kept as given."""
    LANGUAGE = auto()
    IDENTIFIER = auto()
    CITATION = auto()
    """The work's own reference string."""
    REFERENCE = auto()
    """Another work, by its identifier or as a reference string."""
    COUNT = auto()
    """A whole number, in digits."""
    VERBATIM = auto()
    """A key or a path, in which no character is markup."""


class Merge(Enum):
    """How a resource that has several records gets its values of a term."""

    BEST_RECORD = auto()
    """From the most complete record that has the term."""
    ALL_RECORDS = auto()
    """Every distinct value of its records."""
    FULLEST = auto()
    """From the record whose text is the longest, and is not cut short."""
    HIGHEST = auto()
    """The highest number that any of its records states."""


class Term(NamedTuple):
    name: str
    label: str
    """What pages call it."""
    value: Value = Value.TEXT
    merge: Merge = Merge.BEST_RECORD
    searched: bool = False
    """Its words are in the search index."""
    matched: bool = False
    """Matchers read it. A record in which only other terms change is not matched again."""


_ALL = Merge.ALL_RECORDS

# Pages and tables show terms in this order.
_DECLARED = (
    Term("title", "Title", searched=True, matched=True),
    Term("alternative_title", "Other titles", merge=_ALL, searched=True, matched=True),
    Term("description", "Description", merge=Merge.FULLEST, matched=True),
    Term("subject", "Subject", merge=_ALL, searched=True),
    Term("keyword", "Keyword", merge=_ALL, searched=True, matched=True),
    Term("type", "Type", matched=True),
    Term("format", "Format"),
    Term("rights", "Rights"),
    # Stored graphs number the names' terms by their order: add further ones after these five.
    Term("author", "Author", Value.NAME, searched=True, matched=True),
    Term("editor", "Editor", Value.NAME, searched=True, matched=True),
    Term("contributor", "Contributor", Value.NAME, matched=True),
    Term("publisher", "Publisher", Value.NAME, matched=True),
    Term("rights_holder", "Rights holder", Value.NAME, matched=True),
    Term("channel", "Channel", Value.CHANNEL, matched=True),
    Term("published", "Published", Value.DATE, matched=True),
    Term("volume", "Volume", Value.NUMBERING, matched=True),
    Term("issue", "Issue", Value.NUMBERING, matched=True),
    Term("pages", "Pages", Value.NUMBERING, matched=True),
    Term("article_number", "Article number", Value.NUMBERING, matched=True),
    Term("chapter", "Chapter", Value.NUMBERING, matched=True),
    Term("report_number", "Report number", Value.NUMBERING, matched=True),
    Term("edition", "Edition", Value.NUMBERING, matched=True),
    Term("place", "Place"),
    Term("thesis_kind", "Kind of thesis"),
    Term("language", "Language", Value.LANGUAGE, matched=True),
    Term("doi", "DOI", Value.IDENTIFIER, _ALL, matched=True),
    Term("arxiv", "arXiv", Value.IDENTIFIER, _ALL, matched=True),
    Term("pmid", "PMID", Value.IDENTIFIER, _ALL, matched=True),
    Term("isbn", "ISBN", Value.IDENTIFIER, _ALL, matched=True),
    Term("issn", "ISSN", Value.IDENTIFIER, _ALL, matched=True),
    Term("handle", "Handle", Value.IDENTIFIER, _ALL, matched=True),
    Term("urn", "URN", Value.IDENTIFIER, _ALL, matched=True),
    Term("oai", "OAI", Value.IDENTIFIER, _ALL, matched=True),
    Term("openurl", "OpenURL", Value.IDENTIFIER, _ALL, matched=True),
    Term("info", "Info", Value.IDENTIFIER, _ALL, matched=True),
    Term("url", "URL", Value.IDENTIFIER, _ALL, matched=True),
    Term("uri", "URI", Value.IDENTIFIER, _ALL, matched=True),
    Term("local_id", "Local id", Value.IDENTIFIER, _ALL, matched=True),
    Term("citation", "Citation", Value.CITATION, matched=True),
    Term("cites", "Cites", Value.REFERENCE, _ALL, matched=True),
    Term("cited_by", "Cited by", Value.REFERENCE, _ALL, matched=True),
    Term("relation", "Relation", Value.REFERENCE, _ALL),
    # A notice and the work that it is about. Either record may state the link.
    Term("retracts", "Retracts", Value.REFERENCE, _ALL, matched=True),
    Term("retracted_by", "Retracted by", Value.REFERENCE, _ALL),
    Term("corrects", "Corrects", Value.REFERENCE, _ALL, matched=True),
    Term("corrected_by", "Corrected by", Value.REFERENCE, _ALL),
    Term("note", "Note", merge=_ALL),
    Term("funder", "Funder", merge=_ALL, matched=True),
    # An affiliation that is tied to no particular author.
    Term("address", "Address", matched=True),
    # A database's own name for an institution in the addresses, such as Web of Science's C3.
    Term("institution", "Institution", matched=True),
    Term("times_cited", "Times cited", Value.COUNT, Merge.HIGHEST),
    # How a database or a person's library knows the record.
    Term("database", "Database", merge=_ALL, matched=True),
    Term("accession", "Accession number", Value.VERBATIM, _ALL, matched=True),
    Term("citation_key", "Citation key", Value.VERBATIM, _ALL),
    Term("file", "File", Value.VERBATIM, _ALL),
    # The terms of a record in a name list, which describes an actor, a channel or a role.
    Term("name", "Name", searched=True, matched=True),
    Term("alias", "Other names", merge=_ALL, searched=True, matched=True),
    Term("manager", "Manager", merge=_ALL, matched=True),
)

TERMS = {term.name: term for term in _DECLARED}


def terms_holding(value: Value) -> tuple[str, ...]:
    """Return the names of the terms that hold this kind of value, in their declared order."""
    return tuple(term.name for term in _DECLARED if term.value is value)


def terms_merged_from(merge: Merge) -> frozenset[str]:
    """Return the names of the terms whose values are merged in this way."""
    return frozenset(term.name for term in _DECLARED if term.merge is merge)


NAME_TERMS = terms_holding(Value.NAME)
IDENTIFIER_TERMS = terms_holding(Value.IDENTIFIER)
SEARCHED_TERMS = tuple(term.name for term in _DECLARED if term.searched)
MATCHED_TERMS = frozenset(term.name for term in _DECLARED if term.matched)
