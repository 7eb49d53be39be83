"""Gives labels, the row numbers of actors, to the strands that have changed (see `strands`)."""

from collections import Counter
from collections.abc import Callable

from metaxa_graph.components import connected_components
from metaxa_integrator.matching.actors.grouping.clusters import actors
from metaxa_integrator.matching.actors.grouping.strands import Strands
from metaxa_integrator.matching.contract import Mention, inherited_labels


def relabel(strands: Strands, new_label: Callable[[], int]) -> tuple[dict[Mention, int], list[int]]:
    """Recluster and label the changed strands.

    Return the new labels of old mentions that stayed in their strands, and the new actors' strands.
    """
    groups = _regrouped(strands)
    kept = _inherited(strands, groups)
    moved: dict[int, int] = {}
    founded = []
    for index, group in enumerate(groups):
        if not (label := kept.get(index)):
            label = new_label()
            founded += group
        for id in group:
            strand = strands.by_id[id]
            if strand.label != label:
                if strand.label:
                    moved[id] = label
                strand.label = label
                strands.changed.add(id)
    return {member.mention: moved[member.strand] for member in strands.members(moved)}, founded


def _regrouped(strands: Strands) -> list[list[int]]:
    by_id = strands.by_id
    reached = frontier = set(strands.relinked)
    while frontier := {other for id in frontier for other in by_id[id].links} - reached:
        strands.load(frontier)
        reached |= frontier
    ordered = sorted(reached)
    groups = [[id] for id in ordered if not by_id[id].links]
    linked = (id for id in ordered if by_id[id].links)
    for ids in connected_components(linked, lambda id: by_id[id].links):
        groups += actors({id: by_id[id] for id in ids})
    return groups


def _inherited(strands: Strands, groups: list[list[int]]) -> dict[int, int]:
    """Return each group's old label. A label stays with the group that has most of its mentions."""
    shares: Counter[tuple[int, int]] = Counter()
    for index, group in enumerate(groups):
        for id in group:
            strand, placed = strands.by_id[id], strands.placed.get(id, ())
            if strand.label:
                shares[index, strand.label] += strand.size - len(placed)
            for member in placed:
                if member.label:
                    shares[index, member.label] += 1
    return inherited_labels(shares)
