"""Finds pairs for the review queue when a mention becomes an actor of its own."""

from collections.abc import Iterable, Iterator
from itertools import islice

from metaxa_integrator.matching.actors.grouping.strands import Strands
from metaxa_integrator.matching.actors.mentions import ALIAS, packed, unpacked
from metaxa_integrator.matching.actors.people.census import NameCensus
from metaxa_integrator.matching.actors.people.rarity import percent_of
from metaxa_integrator.matching.contract import NearMiss

_MOST_PARTNERS = 2
_MOST_MISSING_BITS = 2


def near_misses(
    strands: Strands, census: NameCensus, founded: Iterable[int], needed: float
) -> list[NearMiss]:
    """Return the pairs that nearly joined a new actor. `founded` are those actors' strands."""
    found = {}
    for id in founded:
        strand = strands.by_id[id]
        if strand.sample and (strand.links or not strand.whole):
            partners = _partners(id, strands, census, needed)
            for partner, bits, text in islice(partners, _MOST_PARTNERS):
                first, second = sorted((unpacked(strand.sample), unpacked(partner)))
                if ALIAS not in (first[1], second[1]):
                    found[first, second] = NearMiss(first, second, percent_of(bits), text)
    return list(found.values())


def _partners(
    id: int, strands: Strands, census: NameCensus, needed: float
) -> Iterator[tuple[int, float, str]]:
    strand = strands.by_id[id]
    for other in map(strands.by_id.__getitem__, strand.links):
        if other.label != strand.label and other.sample and not other.form.bans + strand.form.bans:
            yield other.sample, needed, "There is enough to join them, but another fits as well."
    if strand.whole or strand.links:
        return
    plan = census.plan(strand.form)
    if plan.shared_bits(strand.form, strand.form) < needed - _MOST_MISSING_BITS:
        return
    own = {packed(member.mention) for member in strands.placed.get(id, ())}
    for form, mention in census.namesakes(strand.form):
        bits = min(plan.shared_bits(strand.form, form), needed - 1)
        if bits >= needed - _MOST_MISSING_BITS and mention not in own:
            yield mention, bits, "The names agree and are uncommon, but nothing else links them."
