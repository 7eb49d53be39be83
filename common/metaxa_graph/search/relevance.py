"""Ranking hits by relevance. The scores are worked out here, so both databases give the same.

Each word of the query scores for being in the hit's title or name, the more the shorter that is,
and for how often it is in the indexed text, with the saturation and length normalization of BM25.
A word in the title always outweighs one that is only elsewhere. Every hit has every word, so
words are not weighted by their rarity.
"""

import sqlalchemy as sa

from metaxa_graph.search.order import Key
from metaxa_graph.search.plan import Plan
from metaxa_graph.search.word_conditions import Word
from metaxa_graph.tables import resources, search_index
from metaxa_graph.text.words import MOST_WORDS, indexed_words, wanted_words

_AS_BEGINNING = 0.6
"""What a word counts for that only begins with the query's word."""
_IN_TITLE, _AS_PHRASE = 2, 1
_SATURATION, _LENGTH_WEIGHT = 1.2, 0.75
_USUAL_TITLE_WORDS, _USUAL_TEXT_WORDS = 12, 120
_WHOLE_NUMBERS = 10**6
_SLICE = 5000


def ranked_keys(plan: Plan) -> list[Key]:
    """Return the score and the row of every hit, the most relevant first."""
    rows = plan.sifted(plan.tx.execute(plan.unordered(resources.c.id)).scalars().all())
    wanted = wanted_words(plan.search.q)[:MOST_WORDS]
    phrase = f" {' '.join(indexed_words(plan.search.q))}"
    query = sa.select(resources.c.id, resources.c.name, search_index.c.words).outerjoin(
        search_index, search_index.c.rowid == resources.c.id
    )
    keys: list[Key] = []
    for start in range(0, len(rows), _SLICE):
        for row, name, text in plan.tx.select_in(
            query, resources.c.id, rows[start : start + _SLICE]
        ):
            title = f" {' '.join(indexed_words(name))} "
            score = _title_score(title, wanted) + _text_score(f" {text or ''} ", plan.words.stored)
            if len(wanted) > 1 and phrase in title:
                score += _AS_PHRASE
            keys.append((round(score * _WHOLE_NUMBERS), row))
    return sorted(keys, reverse=True)


def _title_score(title: str, words: list[Word]) -> float:
    brevity = _USUAL_TITLE_WORDS / (_USUAL_TITLE_WORDS + title.count(" "))
    return sum(min(_frequency(title, word), 1) for word in words) * (_IN_TITLE + brevity)


def _text_score(text: str, words: list[Word]) -> float:
    length = 1 - _LENGTH_WEIGHT + _LENGTH_WEIGHT * text.count(" ") / _USUAL_TEXT_WORDS
    frequencies = (_frequency(text, word) for word in words)
    return sum(each / (each + _SATURATION * length) for each in frequencies)


def _frequency(text: str, word: Word) -> float:
    """Count a word in a text that has a space before and after each of its words."""
    spelling, may_begin = word
    whole = text.replace(" ", "  ").count(f" {spelling} ") if spelling in text else 0
    return whole + _AS_BEGINNING * (text.count(f" {spelling}") - whole) * may_begin
