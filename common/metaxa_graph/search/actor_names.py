"""Finding documents by any name of their authors and editors.

A document's indexed text has the names as its own records give them, perhaps only "Lamport, L.".
The actor's has all its spellings, with those that came by a merge or an edit. So a search also
looks its words up among the actors, and follows their relations. Indexing those names with the
documents instead would rewrite all of an author's documents for each new spelling.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.search.word_conditions import full_text_match, has_words, is_among, spaced
from metaxa_graph.tables import relations, resources, search_index
from metaxa_graph.text.words import shelf, shelf_of, stored_text

_ROLES = ("author", "editor")
"""The relations whose names are indexed with a document."""


class Reach(NamedTuple):
    """How many actors may have some words, and how many relations they may have together."""

    actors: int
    relations: int


ONE_WORD = Reach(200, 5_000)
"""A word beyond this, such as a common given name, is looked up only with a word beside it."""
TWO_WORDS = Reach(2_000, 50_000)


def documents_by_actors(
    tx: Transaction, graph: Graph, wanted: Sequence[tuple[str, bool]], names: Sequence[str]
) -> set[int]:
    """Return the documents that have the wanted words only with the help of their actors' names.

    `wanted` is as `wanted_words` gives it, and `names` are those of its words that may be part
    of a name. An actor must have such a word whole, and not just begin one with it.
    """
    supplied = _words_by_actor(tx, graph, names)
    if not supplied:
        return set()
    mark, text = shelf(graph.id, "document"), search_index.c.words
    stored = {word: (stored_text(mark, word, tx.is_sqlite), prefix) for word, prefix in wanted}
    in_no_name = stored.keys() - set().union(*supplied.values())
    query = (
        sa.select(relations.c.subject_id, relations.c.object_id, text)
        .select_from(relations.join(search_index, search_index.c.rowid == relations.c.object_id))
        .where(is_among(relations.c.subject_id, supplied), relations.c.relation.in_(_ROLES))
        .where(*has_words(text, [stored[word] for word in sorted(in_no_name)]))
        .where(~sa.and_(*has_words(text, list(stored.values()))))
        .prefix_with("STRAIGHT_JOIN", dialect="mysql")
    )
    lacking: dict[int, set[str]] = {}
    for actor, document, own in tx.execute(query):
        # The mark on its words tells a document from a placeholder or an edited channel.
        if shelf_of(own) == mark:
            if document not in lacking:
                lacking[document] = {w for w in stored if spaced(stored[w]) not in f" {own} "}
            lacking[document] -= supplied[actor]
    return {document for document, words in lacking.items() if not words}


def _words_by_actor(tx: Transaction, graph: Graph, names: Sequence[str]) -> dict[int, set[str]]:
    """Return the actors that have some of the words in their names, each with those words."""
    found: dict[int, set[str]] = defaultdict(set)
    common = []
    for word in names:
        actors = _actors_with(tx, graph, [word], ONE_WORD)
        if actors is None:
            common.append(word)
        for actor in actors or ():
            found[actor].add(word)
    for pair in pairwise(names):
        if any(word in common for word in pair):
            for actor in _actors_with(tx, graph, pair, TWO_WORDS) or ():
                found[actor].update(pair)
    return found


def _actors_with(
    tx: Transaction, graph: Graph, words: Sequence[str], reach: Reach
) -> list[int] | None:
    """Return the actors that have all the words, or None if they are beyond the reach."""
    mark = shelf(graph.id, "actor")
    whole = [(stored_text(mark, word, tx.is_sqlite), False) for word in words]
    query = (
        sa.select(resources.c.id, resources.c.relations)
        .select_from(search_index.join(resources, resources.c.id == search_index.c.rowid))
        .where(full_text_match(whole, tx.is_sqlite))
        .prefix_with("STRAIGHT_JOIN", dialect="mysql")
    )
    rows = tx.execute(query.limit(reach.actors + 1)).all()
    if len(rows) > reach.actors or sum(number for _, number in rows) > reach.relations:
        return None
    return [actor for actor, _ in rows]
