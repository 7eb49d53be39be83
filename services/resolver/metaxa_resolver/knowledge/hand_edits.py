"""Carries what was entered by hand in a service's holdings over to those of a new KBART list."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from metaxa_resolver.errors import KnowledgeError
from metaxa_resolver.knowledge import checks
from metaxa_resolver.knowledge.entities import HOLDINGS
from metaxa_resolver.knowledge.fields import Values

Entry = tuple[Values, Values]
"""A title and one holding of it."""

_LABELS = {field.name: field.label.lower() for field in HOLDINGS.fields}
_RANGE_KEYS = ("first_date", "last_date", "first_volume", "code", "url", "depth")


def carry_over(former: Sequence[Entry], listed: Sequence[Entry]) -> list[str]:
    """Put the values that were entered by hand into the listed holdings. Return the warnings.

    Titles are the same if they share an ISSN or ISBN or, where that finds none, their name.
    """
    by_key = defaultdict(list)
    for title, holding in listed:
        for key in (*title["identifiers"].split(), title["name"].casefold()):
            by_key[key].append(holding)
    warnings = []
    for title, old in former:
        by_number = [each for key in title["identifiers"].split() for each in by_key.get(key, ())]
        successors = _most_alike(old, by_number or by_key.get(title["name"].casefold(), []))
        warnings += [f"{title['name']}: {warning}" for warning in _carried(old, successors)]
    return list(dict.fromkeys(warnings))


def _most_alike(old: Values, holdings: Sequence[Values]) -> list[Values]:
    """Return the rows nearest to the old one, as a list has a row for each range of a title."""
    scores = [sum(each[key] == old[key] for key in _RANGE_KEYS) for each in holdings]
    best = max(scores, default=0)
    return [each for each, score in zip(holdings, scores, strict=True) if score == best]


def _carried(old: Values, successors: Sequence[Values]) -> Iterator[str]:
    kept = {name: old[name] for name in old["by_hand"].split()}
    if kept and not successors:
        yield f"it is not in the list, so what was entered by hand is gone ({_shown(kept)})."
    for new in successors:
        if old["embargo"] and not new["embargo"] and "embargo" not in kept:
            yield f"the list has no embargo, so {old['embargo']} is lifted."
        try:
            checks.coverage(new | kept)
        except KnowledgeError as error:
            kept_here = {name: kept[name] for name in kept if not name.endswith("_date")}
            yield f"the list's dates replace those entered by hand. With both: {error}"
        else:
            kept_here = kept
        if differing := {name: value for name, value in kept_here.items() if new[name] != value}:
            yield f"what was entered by hand is kept ({_shown(differing)})."
        marked = dict.fromkeys([*new["by_hand"].split(), *kept_here])
        new.update(kept_here, by_hand="\n".join(marked))


def _shown(values: Values) -> str:
    words = {True: "yes", False: "no", "": "none"}
    return "; ".join(f"{_LABELS[name]}: {words.get(v, v)}" for name, v in values.items())
