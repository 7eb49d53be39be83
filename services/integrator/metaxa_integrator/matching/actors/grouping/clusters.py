"""Clusters linked strands (groups of mentions of one form; see `strands`) into actors.

Links are taken from the strongest down. Links of equal strength are taken together, and those that
would make one actor of two who differ are all left out, so no order decides anything.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from itertools import chain, combinations, starmap

from metaxa_graph.components import connected_components
from metaxa_integrator.matching.actors.forms import CERTAIN, CURATED, NameForm
from metaxa_integrator.matching.actors.grouping.likeness import could_be_one
from metaxa_integrator.matching.actors.grouping.store import Strand
from metaxa_integrator.matching.actors.people.names import identifiers_differ

_Fits = Callable[[NameForm, NameForm], bool]
_Forms = frozenset[NameForm]


def actors(strands: Mapping[int, Strand]) -> list[list[int]]:
    """Divide a connected set of strands into actors, and return the strands' ids for each."""
    forms = {strand.form for strand in strands.values()}
    if not _banned(forms) and all(starmap(could_be_one, combinations(forms, 2))):
        return [list(strands)]
    clusters = {id: [id] for id in strands}
    held = {id: frozenset([strand.form]) for id, strand in strands.items()}
    home = {id: id for id in strands}
    for strength, pairs in _levels(strands):
        between = {(home[a], home[b]) for a, b in pairs if home[a] != home[b]}
        for group in _joinable(between, held, _test_at(strength)):
            kept = max(group, key=lambda cluster: len(clusters[cluster]))
            group.remove(kept)
            held[kept] = held[kept].union(*map(held.pop, group))
            for cluster in group:
                home |= dict.fromkeys(clusters[cluster], kept)
                clusters[kept] += clusters.pop(cluster)
    return list(clusters.values())


def _levels(strands: Mapping[int, Strand]) -> list[tuple[int, list[tuple[int, int]]]]:
    # What a curator has split off comes last, so that the rest stays where it was.
    split_off = {id for id, strand in strands.items() if any(ban > 0 for ban in strand.form.bans)}
    levels = defaultdict(list)
    for a, strand in strands.items():
        for b, strength in strand.links.items():
            first = strength == CURATED or (a not in split_off and b not in split_off)
            levels[first, strength].append((a, b))
    return [(level[1], levels[level]) for level in sorted(levels, reverse=True)]


def _test_at(strength: int) -> _Fits:
    if strength == CURATED:
        return lambda _a, _b: True
    return could_be_one if strength < CERTAIN else lambda a, b: not identifiers_differ(a, b)


def _joinable(
    pairs: Iterable[tuple[int, int]], held: Mapping[int, _Forms], fits: _Fits
) -> list[list[int]]:
    near = defaultdict(set)
    for a, b in pairs:
        if _coherent({held[a], held[b]}, fits):
            near[a].add(b)
    torn = {a: _rivals(held[a], {held[b] for b in others}, fits) for a, others in near.items()}

    def neighbours(a: int) -> list[int]:
        return [b for b in near[a] if held[b] not in torn[a] and held[a] not in torn[b]]

    return [
        group
        for group in connected_components(near, neighbours)
        if len(group) > 1 and _coherent({held[cluster] for cluster in group}, fits)
    ]


def _rivals(own: _Forms, others: set[_Forms], fits: _Fits) -> set[_Forms]:
    """Return those of a cluster's neighbours between which it would have to choose."""
    if _coherent({own, *others}, fits):
        return set()
    return {a for a in others if any(not _coherent({own, a, b}, fits) for b in others)}


def _coherent(clusters: Collection[_Forms], fits: _Fits) -> bool:
    """Whether they can be one actor: they differ only in ways that one of them already does."""
    return not _banned(chain(*clusters)) and all(
        fits(a, b) or any(_spans(cluster, a, b, fits) for cluster in clusters if len(cluster) > 1)
        for first, second in combinations(clusters, 2)
        for a in first - second
        for b in second - first
    )


def _banned(forms: Iterable[NameForm]) -> bool:
    bans = {ban for form in forms for ban in form.bans}
    return any(-ban in bans for ban in bans)


def _spans(cluster: _Forms, a: NameForm, b: NameForm, fits: _Fits) -> bool:
    """Return whether a cluster already holds both names, as when an ORCID was seen with both."""
    like_b = [form for form in cluster if fits(form, b)]
    return any(not fits(x, y) for x in cluster if fits(x, a) for y in like_b)
