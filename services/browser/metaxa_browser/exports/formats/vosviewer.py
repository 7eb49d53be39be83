"""VOSviewer's JSON: a map with its positions and clusters."""

import json
from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

from metaxa_browser.exports.exporter import NETWORK_OPTIONS, Exporter
from metaxa_browser.exports.extract import Extract
from metaxa_browser.networks.labels import short_labels

_MOST_CLUSTERS = 1000


def write(extract: Extract) -> Iterator[bytes]:
    """Write the map with one item or link on each line."""
    shown = extract.as_map()
    if not shown.links:
        extract.say("The map has no links. Lower its thresholds, or choose more documents.")
    if shown.kind and extract.options.with_meaning:
        extract.say("A VOSviewer map has one kind of link, so it leaves out the meaning network.")
    if max(shown.communities, default=0) >= _MOST_CLUSTERS:
        extract.say(f"VOSviewer takes {_MOST_CLUSTERS:,} clusters, so the smallest are joined.")
    if shown.places is None:
        extract.say("The map is too large to be given positions, so VOSviewer will lay it out.")
    yield b'{"network": {"items": ['
    yield from _listed(_items(extract))
    yield b'], "links": ['
    ids = [each.resource.visible_id for each in shown.vertices]
    yield from _listed(
        {"source_id": ids[source], "target_id": ids[target], "strength": weight}
        for source, target, weight in shown.links
    )
    yield b"]}}\n"


def _items(extract: Extract) -> Iterator[dict[str, Any]]:
    shown = extract.as_map()
    counted = shown.kind.counted if shown.kind else "citations"
    resources = [each.resource for each in shown.vertices]
    labels = short_labels(extract.tx, extract.graph, resources)
    communities = shown.communities
    for place, (resource, count, mean_year) in enumerate(shown.vertices):
        item: dict[str, Any] = {"id": resource.visible_id, "label": labels[place]}
        if resource.name != labels[place]:
            # VOSviewer shows a description as HTML.
            item["description"] = escape(resource.name)
        if shown.places is not None:
            x, y = shown.places[place]
            item |= {"x": x, "y": -y}
        yield item | {
            "cluster": min(communities[place] + 1, _MOST_CLUSTERS),
            "weights": {counted.capitalize(): count},
            "scores": {"Avg. pub. year": mean_year},
        }


def _listed(objects: Iterable[dict[str, Any]]) -> Iterator[bytes]:
    for number, each in enumerate(objects):
        yield f"{',' if number else ''}\n{json.dumps(each, ensure_ascii=False)}".encode()


VOSVIEWER = Exporter(
    "vosviewer",
    "VOSviewer",
    "A map with its positions and clusters, for VOSviewer and VOSviewer Online.",
    ".json",
    "application/json",
    write,
    NETWORK_OPTIONS,
)
