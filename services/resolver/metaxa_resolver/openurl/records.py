"""Turns records into OpenURL keys: Dublin Core and MARC referents, and the graph's documents."""

import re

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import Record
from metaxa_formats.writers.entry import UnwrittenStatements, inverted
from metaxa_resolver.openurl.kev import Pairs, every

URI_PREFIXES = {
    "doi": "info:doi/",
    "pmid": "info:pmid/",
    "arxiv": "info:arxiv/",
    "handle": "info:hdl/",
}
MAX_AUTHORS = 25

_GENRES = {
    "article": "article",
    "magazine article": "article",
    "newspaper article": "article",
    "inproceedings": "proceeding",
    "book": "book",
    "report": "book",
    "proceedings": "conference",
    "incollection": "bookitem",
    "thesis": "dissertation",
    "mastersthesis": "dissertation",
    "preprint": "preprint",
    "patent": "patent",
}
_TITLE_KEYS = {"book": "btitle", "conference": "btitle", "dissertation": "title", "patent": "title"}
_SAME = {"volume": "volume", "issue": "issue", "pages": "pages", "date": "published"}
_TRANSLATED = re.compile(r"rft\.(?:title|creator|identifier|source|type)")


def pairs_of(record: Record) -> Pairs:
    """Return the OpenURL keys that describe a record."""
    entry = UnwrittenStatements(record)
    container = entry.channels()[0]
    is_book = not container and "isbn" in record.statements
    genre = _GENRES.get(entry.kind.name, "article" if container else "book" * is_book)
    authors = entry.names("author")[:MAX_AUTHORS]
    fields = [
        ("genre", genre),
        (_TITLE_KEYS.get(genre, "atitle"), entry.one("title")),
        ("btitle" if genre == "bookitem" else "jtitle", container),
        *(("aulast", name.family) for _, name in authors[:1]),
        *(("aufirst", name.given) for _, name in authors[:1]),
        *(("au", inverted(*author)) for author in authors),
        *((key, entry.one(term)) for key, term in _SAME.items()),
        *((term, value) for term in ("issn", "isbn") for value in entry.all(term)[:4]),
        ("pub", entry.one("publisher")),
    ]
    pairs = [(f"rft.{key}", value) for key, value in fields if value]
    for term, prefix in URI_PREFIXES.items():
        pairs += [("rft_id", prefix + value) for value in entry.all(term)[:4]]
    return pairs


def from_dublin_core(pairs: Pairs) -> Pairs:
    """Translate a KEV referent in the format `dc` into the keys that the other formats use."""
    builder = RecordBuilder("referent", "dc")
    for key, term in (("title", "title"), ("creator", "author"), ("type", "type")):
        for value in every(pairs, f"rft.{key}"):
            builder.add(term, value)
    for value in every(pairs, "rft.identifier"):
        builder.add_identifier(value)
    for value in every(pairs, "rft.source"):
        builder.add_source(value)
    kept = [pair for pair in pairs if not _TRANSLATED.fullmatch(pair[0])]
    return kept + pairs_of(builder.build())
