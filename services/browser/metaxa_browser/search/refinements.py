"""Makes the links of a search page, each of which adds one filter or removes one."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from metaxa_graph.reading.relation_ends import End
from metaxa_graph.search.counts import Count, Facets
from metaxa_graph.search.field_filters import FieldFilter
from metaxa_graph.search.form_filters import RelationFilter, conditions_of
from metaxa_graph.search.request import Search

_MOST_YEARS = 10
_MOST_SPANS = 12
_UNSTATED = {"kind": "unknown", "language": ""}


class Step(NamedTuple):
    """A link to another search, with the number of its hits if that is known."""

    label: str
    search: Search
    hits: Count | None = None


def refined(search: Search, **changes: Any) -> Search:
    """Return a search with changed fields. That discards conditions that were edited by hand."""
    return search.changed(where="", **changes)


def widenings(search: Search) -> Iterator[Step]:
    """Yield a link for each filter in force, which leads to the search without it."""
    if search.related:
        relation = End.parse(search.via).label if search.via else "Related to"
        label = f"{search.related} · {relation}" if search.via else f"{relation} {search.related}"
        yield Step(label, search.changed(related="", via=""))
    for text in search.has:
        label = FieldFilter.parse(text, search.stored_type).label
        yield Step(label, _without(search, "has", text))
    if search.where.strip():
        yield Step("Conditions edited by hand", refined(search))
        return
    for name in ("source", "kind", "language"):
        for value in getattr(search, name):
            yield Step(f"{name.capitalize()}: {value}", _without(search, name, value))
    for value in search.also_source:
        yield Step(f"Also in: {value}", _without(search, "also_source", value))
    if search.year_from is not None or search.year_to is not None:
        label = _years(search.year_from, search.year_to)
        yield Step(f"Year: {label}", refined(search, year_from=None, year_to=None))
    for text in search.relations:
        yield Step(RelationFilter.parse(text).label, _without(search, "relations", text))


def narrowings(search: Search, facets: Facets) -> dict[str, list[Step]]:
    """Return each facet's links. A link finds just the hits that it is counted with.

    A filter that is in force already is left out.
    """
    found = {"year": list(_year_steps(search, facets))}
    for name in ("source", "kind", "language"):
        found[name] = [
            Step(value, _narrowed(search, **{name: (value,)}), facets.count(number))
            for value, number in getattr(facets, name).items()
            if value != _UNSTATED.get(name) and (number or not facets.exact)
        ]
    unfiltered = search.changed()
    new = {name: [each for each in found[name] if each.search != unfiltered] for name in found}
    return {name: steps for name, steps in new.items() if steps}


def _narrowed(search: Search, **filters: Any) -> Search:
    """Return the search for those of its hits that also pass one facet's filter."""
    if search.where.strip():
        from metaxa_graph.search.sql_conditions import with_condition

        further = conditions_of(Search(**filters))
        return search.changed(where=with_condition(search.where, further))
    # A resource has one year, kind and language, but can be in several sources.
    for source in filters.get("source", ()):
        if search.source and source not in search.source:
            return search.changed(also_source=tuple(dict.fromkeys([*search.also_source, source])))
    return search.changed(**filters)


def _year_steps(search: Search, facets: Facets) -> Iterator[Step]:
    """Yield a link for each year or, if there are many, for each decade or century."""
    years = {year: number for year, number in facets.year.items() if year}
    if not years:
        return
    # Conditions that were edited by hand stand in for the form's years.
    earliest, latest = (None, None) if search.where.strip() else (search.year_from, search.year_to)
    width = 1 if len(years) <= _MOST_YEARS else 10
    while len({year // width for year in years}) > _MOST_SPANS:
        width *= 10
    spans: Counter[tuple[int, int]] = Counter()
    for year, number in sorted(years.items(), reverse=True):
        first = year // width * width
        spans[max(first, earliest or 1), min(first + width - 1, latest or 9999)] += number
    if 0 in facets.year:
        spans[0, 0] = facets.year[0]
    for (first, last), number in spans.items():
        narrower = _narrowed(search, year_from=first, year_to=last)
        yield Step(_years(first, last), narrower, facets.count(number))


def _years(first: int | None, last: int | None) -> str:
    if first is None or last is None:
        return f"until {last}" if first is None else f"from {first}"
    return f"{first}–{last}" if first != last else str(first or "undated")


def _without(search: Search, name: str, value: str) -> Search:
    others = tuple(each for each in getattr(search, name) if each != value)
    return search.changed(**{name: others})
