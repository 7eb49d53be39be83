"""Finds a cited work in the graph, so that missing details can be filled in.

A document is taken only if it alone fits. Every lookup uses an index, so none grows with the graph.
"""

from typing import NamedTuple

import sqlalchemy as sa
from rapidfuzz import fuzz

from metaxa_core.db.transaction import Transaction
from metaxa_core.settings.resolver import RESOLVER_GRAPH
from metaxa_formats.values.identifiers import as_reference
from metaxa_graph.graphs import Graph, find_graph
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.records import SourceRecord, records_of
from metaxa_graph.reading.resources import Resource, by_identifier, select_by_row
from metaxa_graph.search.exact_matches import with_name
from metaxa_graph.tables import relations, resources
from metaxa_graph.text.words import folded_words
from metaxa_resolver.openurl.kev import Pairs, every
from metaxa_resolver.openurl.records import pairs_of
from metaxa_resolver.openurl.work import WHOLE_SERIALS, Work, work_of

_UNIQUE_TERMS = ("doi", "pmid", "arxiv")
_NAMING_TERMS = (*_UNIQUE_TERMS, "handle", "oai", "urn")
_WHOLE_TITLES = ("rft.btitle", "rft.title")
_MOST_ALIKE = 200
_MOST_NAMESAKES = 8
_MOST_RECORDS = 10
_LARGEST_CHANNEL = 2000
_MOST_NEIGHBOURS = 25
_LEAST_LIKENESS = 70
_TELLING_WORDS = 5


class Match(NamedTuple):
    """The graph's document for a cited work, with its OpenURL keys and its records.

    `evidence` says what it was found by.
    """

    graph: Graph
    document: Resource
    pairs: Pairs
    members: list[SourceRecord]
    evidence: str


def find(tx: Transaction, work: Work) -> Match | None:
    """Return the one document that fits a work, or None if none or several do."""
    graph = find_graph(tx, tx.settings[RESOLVER_GRAPH])
    if graph is None or work.genre in WHOLE_SERIALS:
        return None
    evidence, candidates = _by_identifier(tx, graph, work)
    agrees = _fits_identifier if candidates else _fits_details
    candidates = candidates or (_by_title if _own_title(work) else _by_place)(tx, graph, work)
    if not 0 < len(candidates) <= _MOST_NAMESAKES:
        return None
    known = {id_: pairs_of(each) for id_, each in merged_records(tx, graph, candidates).items()}
    fitting = [
        each
        for each in candidates
        if each.id in known and agrees(work, work_of(known[each.id], work.genre))
    ]
    if len(fitting) != 1:
        return None
    (document,) = fitting
    members = records_of(tx, graph, document, _MOST_RECORDS)
    return Match(graph, document, known[document.id], members, evidence or "its details")


def completed(pairs: Pairs, work: Work, match: Match) -> Pairs:
    """Return the request's keys with the document's added.

    What the request says stays, but the longer list of authors wins. Parts of different people's
    names are never mixed.
    """
    known = work_of(match.pairs, work.genre)
    left_out: tuple[str, ...] = ()
    if work["aulast"] and folded_words(work["aulast"]) != folded_words(known["aulast"]):
        left_out = ("rft.aulast", "rft.aufirst")
    if every(pairs, "rft.au") and len(work.authors) >= len(known.authors):
        left_out += ("rft.au",)
    elif known.authors:
        pairs = [pair for pair in pairs if pair[0] != "rft.au"]
    added = [pair for pair in match.pairs if pair[0] not in left_out]
    # Senders call reports and theses articles too, and an article's own title is its `atitle`.
    if work.genre in ("article", "proceeding") and not known["atitle"]:
        added = [("rft.atitle" if key in _WHOLE_TITLES else key, value) for key, value in added]
    return pairs + added


def _by_identifier(tx: Transaction, graph: Graph, work: Work) -> tuple[str, list[Resource]]:
    # A chapter bears the ISBN of its book.
    terms = (*_NAMING_TERMS, "isbn") if work.genre == "book" else _NAMING_TERMS
    wanted = [(term, value) for term in terms for value in work.identifiers.get(term, ())]
    for reference in map(as_reference, wanted[:4]):
        found = by_identifier(tx, graph, reference)
        if documents := [each for each in found if not each.placeholder]:
            return reference, documents
    return "", []


def _by_title(tx: Transaction, graph: Graph, work: Work) -> list[Resource]:
    return _named(tx, graph, "document", _own_title(work))


def _by_place(tx: Transaction, graph: Graph, work: Work) -> list[Resource]:
    """Return the documents at a work's volume and first page in its journal.

    No index has volumes and pages, so this gives up unless there are few documents to look at.
    """
    if not (work["volume"] and work["spage"]):
        return []
    channels = _named(tx, graph, "channel", work["jtitle"])
    if len(channels) != 1 or channels[0].relations > _LARGEST_CHANNEL:
        return []
    contents = sa.select(relations.c.object_id).filter_by(
        subject_id=channels[0].id, relation="contains"
    )
    query = select_by_row(graph).where(resources.c.id.in_(contents))
    if work["date"]:
        query = query.where(resources.c.year == int(work["date"][:4]))
    near = [Resource(*row) for row in tx.execute(query.limit(_MOST_NEIGHBOURS))]
    if len(near) == _MOST_NEIGHBOURS:
        return []
    there = {
        id_
        for id_, record in merged_records(tx, graph, near).items()
        if work["volume"] in record.statements.get("volume", ())
        and work["spage"] == record.statements.get("pages", [""])[0].partition("-")[0]
    }
    return [each for each in near if each.id in there]


def _named(tx: Transaction, graph: Graph, type_: str, name: str) -> list[Resource]:
    named = with_name(tx, graph, [type_], name, _MOST_ALIKE)
    return [each for each in named.found if not each.placeholder] if named.is_complete else []


def _own_title(work: Work) -> str:
    return work["atitle"] or (work["btitle"] if work.genre != "bookitem" else "")


def _fits_identifier(asked: Work, known: Work) -> bool:
    """Tell whether a document that was found by an identifier is the cited work.

    A mistyped identifier, or a book's identifier on its chapter, shows in a quite different title.
    """
    titles = [" ".join(folded_words(title)) for title in (_own_title(asked), known.nearest_title)]
    is_other_title = all(titles) and fuzz.token_set_ratio(titles[0], titles[1]) < _LEAST_LIKENESS
    return not (is_other_title or _identifiers_clash(asked, known))


def _fits_details(asked: Work, known: Work) -> bool:
    """Tell whether all details that both state are the same, and enough beside the title are."""
    agreements = {
        key: asked.values[key].casefold() == known.values[key].casefold()
        for key in ("year", "volume", "spage")
        if asked.values.get(key) and known.values.get(key)
    }
    if asked["aulast"] and known.authors:
        agreements["author"] = _same_author(asked, known)
    for term in ("issn", "isbn"):
        if term in asked.identifiers and term in known.identifiers:
            agreements[term] = not set(asked.identifiers[term]).isdisjoint(known.identifiers[term])
    if "issn" not in agreements and asked.container and known.container:
        agreements["container"] = _same_name(asked.container, known.container)
    needed = 1 if len(folded_words(known.nearest_title)) >= _TELLING_WORDS else 2
    is_enough = len(agreements) >= needed and all(agreements.values())
    return is_enough and not _identifiers_clash(asked, known)


def _same_author(asked: Work, known: Work) -> bool:
    family = set(folded_words(asked["aulast"]))
    return any(family <= set(folded_words(author)) for author in known.authors)


def _same_name(one: str, other: str) -> bool:
    """Tell whether two names of a serial are the same, if either may be abbreviated.

    Each word of the shorter must begin a word of the longer, in the same order.
    """
    short, long = sorted((folded_words(one), folded_words(other)), key=lambda w: len("".join(w)))
    telling = [word for word in long if len(word) > 3]
    rest = iter(long)
    return len(short) >= len(telling) and all(
        any(word.startswith(start) for word in rest) for start in short
    )


def _identifiers_clash(asked: Work, known: Work) -> bool:
    return any(
        set(asked.identifiers[term]).isdisjoint(known.identifiers[term])
        for term in _UNIQUE_TERMS
        if term in asked.identifiers and term in known.identifiers
    )
