"""Links a map's vertices by the bonds that they share, and picks the strongest links."""

import numpy as np

from metaxa_browser.networks.maps.model import Flags, Links
from metaxa_browser.networks.maps.occurrences import Occurrences
from metaxa_browser.networks.parts import NetworkError

MOST_LINKS = 5_000_000
"""A map's links are held in memory, at 24 bytes each."""
_DECIMALS = 10


def shared_bonds(found: Occurrences, counted: Flags, fractional: bool, least: int) -> Links:
    """Link each two vertices that share at least `least` bonds, among the pairs that are counted.

    Each bond adds 1 to the weight or, if the counting is fractional, 1/(n - 1) for its n units.
    """
    places, bonds, sizes = found.places[counted], found.bonds[counted], found.sizes[counted]
    order = np.lexsort((places, bonds))
    places, bonds, shares = places[order], bonds[order], 1 / np.maximum(sizes[order] - 1, 1)
    # In this order, a pair is followed by those of the same bond's later vertices.
    followers = np.searchsorted(bonds, bonds, "right") - np.arange(len(bonds)) - 1
    by_vertex = np.argsort(places, kind="stable")
    ends = np.cumsum(np.bincount(places, minlength=len(found.vertices)))
    nothing = np.zeros(0, np.int64)
    sources, targets, weights, total = [nothing], [nothing], [np.zeros(0)], 0
    for vertex, own in enumerate(np.split(by_vertex, ends[:-1])):
        lengths = followers[own]
        following = np.repeat(own + 1 - (np.cumsum(lengths) - lengths), lengths)
        following += np.arange(len(following))
        partners, partner_of, shared = np.unique(
            places[following], return_inverse=True, return_counts=True
        )
        summed = np.bincount(partner_of, shares[following]) if fractional else shared
        enough = shared >= least
        targets.append(partners[enough])
        sources.append(np.full(len(targets[-1]), vertex))
        # Rounded, so that a sum does not depend on the order in which the bonds were stored.
        weights.append(np.round(summed[enough], _DECIMALS))
        if (total := total + len(targets[-1])) > MOST_LINKS:
            raise NetworkError(
                f"This map has more than {MOST_LINKS:,} links. "
                "Choose fewer vertices by a top or a least count, or raise the least weight."
            )
    return Links(np.concatenate(sources), np.concatenate(targets), np.concatenate(weights))


def strongest(links: Links, size: int, most: int) -> Links:
    """Return at most so many links: each vertex's heaviest, and then the heaviest of the rest.

    Of equally heavy links, those with the greater association strength come first.
    """
    if len(links) <= most:
        return links
    order = np.lexsort((-links.by_association(size).weights, -links.weights))
    ends = np.column_stack((links.sources[order], links.targets[order])).ravel()
    comes_later = np.ones(len(links), bool)
    comes_later[np.unique(ends, return_index=True)[1] // 2] = False
    return links.only(np.sort(order[np.argsort(comes_later, kind="stable")[:most]]))
