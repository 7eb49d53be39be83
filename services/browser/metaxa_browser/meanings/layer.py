"""Reads and changes one meaning network, resolving its stored ids against the current graph."""

import math
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

import sqlalchemy as sa

from metaxa_browser.meanings import layers
from metaxa_browser.meanings.layers import MeaningError
from metaxa_browser.networks.parts import Link
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.meanings import meanings
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import Resource, find_resources, get_resource

MOST_MEANINGS = 50_000
"""The size limit of a meaning network, which is always read into memory whole."""
_KEY = ("network_id", "subject", "name", "object")


class Meaning(NamedTuple):
    """A named weight on the subject or, if there is an object, a weighted link to that."""

    subject: Resource
    name: str
    object: Resource | None
    weight: float = 0

    @property
    def key(self) -> tuple[int, str, int]:
        return self.subject.id, self.name, self.object.id if self.object else 0

    def as_json(self) -> dict[str, Any]:
        return {
            "subject": self.subject.visible_id,
            "name": self.name,
            "object": self.object.visible_id if self.object else None,
            "weight": self.weight,
        }


class Layer:
    """One meaning network as it was when it was read.

    Changes are stored at once, but show only in a Layer that is made afterwards.
    """

    def __init__(self, tx: Transaction, graph: Graph, name: str) -> None:
        self.graph = graph
        self.name = name
        self._tx = tx
        self._id = layers.id_of(tx, graph, name)
        query = sa.select(*meanings.c[*_KEY[1:], "weight"]).filter_by(network_id=self._id)
        rows = tx.execute(query.order_by(meanings.c.set_at, *meanings.c[*_KEY])).all()
        found = find_resources(tx, graph, {end for row in rows for end in (row[0], row[2]) if end})
        self._size = len(rows)
        self._current: dict[tuple[int, str, int], Meaning] = {}
        # After a merge, one meaning may be stored under several ids.
        self._stored = defaultdict(list)
        self.dormant = 0
        """Meanings whose resource is gone, or whose two ends are one now. They may come back."""
        for subject, kind, object_, weight in rows:
            one, other = found.get(subject), found.get(object_)
            if one is None or one == other or (object_ and other is None):
                self.dormant += 1
                continue
            meaning = Meaning(one, kind, other, weight)
            self._current[meaning.key] = meaning
            self._stored[meaning.key].append((self._id, subject, kind, object_))

    def __contains__(self, meaning: Meaning) -> bool:
        return meaning.key in self._current

    @cached_property
    def meanings(self) -> list[Meaning]:
        return sorted(
            self._current.values(),
            key=lambda each: (
                each.subject.visible_id,
                each.object.visible_id if each.object else "",
                each.name,
            ),
        )

    @cached_property
    def weights(self) -> dict[int, dict[str, float]]:
        """The weights, by the resource's row id and then by their name."""
        weights: dict[int, dict[str, float]] = {}
        for each in self.meanings:
            if each.object is None:
                weights.setdefault(each.subject.id, {})[each.name] = each.weight
        return weights

    @cached_property
    def links(self) -> list[Link]:
        return sorted(Link(*each.key, each.weight) for each in self.meanings if each.object)

    @cached_property
    def rows(self) -> list[int]:
        """The row ids of the resources that have a weight or a link."""
        return sorted({row for key in self._current for row in (key[0], key[2]) if row})

    def of(self, resource: Resource) -> list[Meaning]:
        """Return the weights on a resource, and the links from and to it."""
        return [each for each in self.meanings if resource.id in (each.key[0], each.key[2])]

    def weight_of(self, meaning: Meaning) -> float | None:
        """Return the stored weight of the meaning with these ends and this name, if any."""
        stored = self._current.get(_checked(meaning).key)
        return stored.weight if stored else None

    def set(self, given: Iterable[Meaning]) -> None:
        """Store meanings, each in place of any with the same ends and name."""
        wanted = {each.key: each for each in map(_checked, given)}
        if self._size + len(wanted.keys() - self._current.keys()) > MOST_MEANINGS:
            raise MeaningError(
                f"A meaning network holds at most {MOST_MEANINGS:,} weights and links. "
                "Put the rest in another."
            )
        self._delete(wanted)
        now = self._tx.now()
        rows = [
            (self._id, one.visible_id, name, other.visible_id if other else "", weight, now)
            for one, name, other, weight in wanted.values()
        ]
        self._tx.upsert_rows(meanings, (*_KEY, "weight", "set_at"), rows)

    def remove(self, meaning: Meaning) -> None:
        meaning = _checked(meaning)
        if meaning not in self:
            subject = meaning.subject.visible_id
            what = (
                f"link {meaning.name!r} from {subject} to {meaning.object.visible_id}"
                if meaning.object
                else f"weight {meaning.name!r} on {subject}"
            )
            raise NotFoundError(f"The meaning network {self.name} has no {what}.")
        self._delete([meaning.key])

    def _delete(self, keys: Iterable[tuple[int, str, int]]) -> None:
        self._tx.delete_rows(meanings, _KEY, [row for key in keys for row in self._stored[key]])


def _checked(meaning: Meaning) -> Meaning:
    if not math.isfinite(meaning.weight):
        raise MeaningError("A weight is a real number, such as 2 or -0.5.")
    if meaning.subject == meaning.object:
        raise MeaningError("A link joins two different resources. Give one resource a weight.")
    name = layers.checked_name(meaning.name, "link" if meaning.object else "weight")
    return meaning._replace(name=name)


def meaning_of(
    tx: Transaction, graph: Graph, subject: str, name: str, object: str | None, weight: float = 0
) -> Meaning:
    """Return a meaning between resources that are given by their visible ids."""
    other = get_resource(tx, graph, object) if object else None
    return Meaning(get_resource(tx, graph, subject), name, other, weight)
