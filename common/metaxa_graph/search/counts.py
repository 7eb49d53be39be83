"""How many hits a search has, in all and by facet.

Counting stops at a bound. Hits that are plentiful in the sample are estimated from that instead.
"""

import math
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import msgspec

from metaxa_graph.graphs import own_sources
from metaxa_graph.search.order import BY_NAME, Key
from metaxa_graph.search.plan import Plan
from metaxa_graph.search.request import TYPES, PagedSearch, Search
from metaxa_graph.search.word_index import WordIndex
from metaxa_graph.tables import resources

COUNTED = 10_000
COUNTED_SLOWLY = 1_000
"""Where more would make a page slow: on MySQL, in a large graph, or with a filter on a field."""
_LARGE = 50_000
_SHARE_OF_OTHER_TYPES = 10
_ROUGH = 8
"""So many hits in the sample give a rough estimate, which is used if counting is slow."""
FAIR = 100
"""So many tell more about the facets than the first hits do."""
_AMPLE = 600
_SLOW = 6_000
"""Microseconds for finding the hits."""

# Drivers spend their time by the value, so a row's traits come as one text.
_TRAITS = (
    resources.c.sources.concat(resources.c.year)
    + "|"
    + resources.c.kind
    + "|"
    + resources.c.language
)


class Count(msgspec.Struct, frozen=True):
    """Unless it is `exact`, there are about so many if it is `estimated`, and else at least."""

    number: int
    exact: bool = True
    estimated: bool = False

    @classmethod
    def about(cls, number: float) -> "Count":
        """Return an estimate, rounded to the digits that a sample can tell."""
        whole = round(number)
        digits = 2 if whole >= 1000 else 1
        return cls(round(whole, digits - len(str(whole))), exact=False, estimated=True)

    def __str__(self) -> str:
        if self.estimated:
            return f"≈{self.number:,}"
        return f"{self.number:,}{'' if self.exact else '+'}"


class Facets(msgspec.Struct):
    """Unless they are `exact` or `estimated`, these are the counts among the first hits."""

    exact: bool
    estimated: bool
    source: dict[str, int]
    kind: dict[str, int]
    language: dict[str, int]
    year: dict[int, int]

    def count(self, number: int) -> Count:
        return Count.about(number) if self.estimated else Count(number, self.exact)


class Census(NamedTuple):
    """What counting has found out."""

    total: Count
    facets: Facets
    keys: list[Key] | None
    """The hits' sort keys, if all of them were seen."""


class _Guess(NamedTuple):
    number: float
    traits: list[str]
    """The sources, year, kind and language of each of the sample's hits."""
    passing: float
    """The share of those with the words that pass the filters."""


def count_hits(plan: Plan, asked: PagedSearch) -> Census:
    """Count the hits and their facets: exactly if that is asked for or quick, or else roughly."""
    if asked.count:
        return _count(plan, None)
    bound, guess = _bound(plan), _guess(plan)
    if guess is None:
        return _count(plan, bound)
    if guess.number < max(bound, 2 * COUNTED_SLOWLY):
        # Seeing all hits, even some beyond the bound, gives the page with no second search.
        bound = max(bound, 3 * COUNTED_SLOWLY)
        is_fair, affordable = False, _SLOW + plan.words.walking_cost(asked.limit)
    else:
        is_fair, affordable = len(guess.traits) >= FAIR, _SLOW
    estimate = Count(plan.size) if plan.is_everything else Count.about(guess.number)
    if is_fair or plan.words.finding_cost(bound, guess.passing) > affordable:
        weight = guess.number / len(guess.traits)
        return Census(estimate, _facets(plan, guess.traits, False, weight), None)
    census = _count(plan, bound, guess.passing)
    tells_more = census.keys is None and estimate.number > census.total.number
    return census._replace(total=estimate) if tells_more else census


def count_types(index: WordIndex, search: Search) -> dict[str, Count]:
    """Count what the search's words find among the other types, without its filters."""
    others = (each for each in TYPES if each != search.type)
    return {type_: _count_type(index, search.of_type(type_)) for type_ in others}


def _count_type(index: WordIndex, search: Search) -> Count:
    plan = Plan(index, search)
    if plan.is_everything or not plan.size:
        return Count(plan.size)
    bound, sampled = _bound(plan) // _SHARE_OF_OTHER_TYPES, len(plan.sampled)
    if sampled >= _ROUGH and sampled * plan.weight > bound:
        return Count.about(min(plan.size, sampled * plan.weight))
    query = plan.unordered(resources.c.id, enough=bound + 1).limit(bound + 1)
    number = len(plan.tx.execute(query).all())
    return Count(min(number, bound), number <= bound)


def _bound(plan: Plan) -> int:
    is_quick = plan.tx.is_sqlite and plan.size <= _LARGE and not plan.field_filters
    return COUNTED if is_quick else COUNTED_SLOWLY


def _guess(plan: Plan) -> _Guess | None:
    """Estimate the hits from the sample's, which are read afresh to apply the filters."""
    sampled = plan.sampled
    if len(sampled) < _ROUGH:
        return None
    tried = sampled[:: math.ceil(len(sampled) / _AMPLE)]
    traits = plan.passing(tried, _TRAITS)
    if len(traits) < FAIR and len(tried) < len(sampled):
        tried, traits = sampled, plan.passing(sampled, _TRAITS)
    if len(traits) < _ROUGH:
        return None
    passing = len(traits) / len(tried)
    with_words = len(sampled) * plan.weight + len(plan.words.further_rows)
    number = plan.size if plan.is_everything else passing * with_words
    return _Guess(min(plan.size, number), traits, passing)


def _count(plan: Plan, bound: int | None, passing: float = 1) -> Census:
    """Count hits up to a bound. The query asks for one more, to see whether there are more."""
    columns = (resources.c.id, plan.order.column, _TRAITS)
    if bound is None:
        query = plan.unordered(*columns)
    elif plan.is_everything and plan.size > bound:
        # The total is known. By name, the first are a fair sample of sources, years and kinds.
        query, bound = plan.along(BY_NAME, *columns).limit(COUNTED_SLOWLY + 1), COUNTED_SLOWLY
    else:
        query = plan.unordered(*columns, enough=(bound + 1) / passing).limit(bound + 1)
    hits = {row: (value, traits) for row, value, traits in plan.tx.execute(query).all()}
    exact = bound is None or len(hits) <= bound
    rows = plan.sifted(list(hits)[:bound])
    total = Count(plan.size) if plan.is_everything else Count(len(rows), exact)
    facets = _facets(plan, (hits[row][1] for row in rows), exact)
    return Census(total, facets, [(hits[row][0], row) for row in rows] if exact else None)


def _facets(plan: Plan, traits: Iterable[str], exact: bool, weight: float | None = None) -> Facets:
    """Add up the rows' traits by facet. In an estimate, each row stands for `weight` hits."""
    names = {str(id_): name for id_, name in own_sources(plan.tx, plan.graph.id).items()}
    sources = Counter(dict.fromkeys(names.values(), 0))
    kinds, languages, years = Counter[str](), Counter[str](), Counter[int]()
    for text, rows in Counter(traits).items():
        number = round(rows * (weight or 1))
        numbers, kind, language = text.split("|", 2)
        *source_ids, year = numbers.split(",")
        for id_ in names.keys() & source_ids:
            sources[names[id_]] += number
        kinds[kind] += number
        languages[language] += number
        years[int(year)] += number
    by_source, by_kind, by_language = (
        dict(each.most_common()) for each in (sources, kinds, languages)
    )
    by_year = dict(sorted(years.items()))
    return Facets(exact, weight is not None, by_source, by_kind, by_language, by_year)
