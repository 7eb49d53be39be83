"""A graph under the `evidence` rules, fed with the invented records of `tests.support.works`."""

from collections import defaultdict

import sqlalchemy as sa

from metaxa_core.bus.worker import drain
from metaxa_core.messages.graphs import IntegrationRequested
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.writers.jsonl import encode_record
from metaxa_graph.curation import curate, review
from metaxa_graph.graphs import get_graph
from metaxa_graph.reading.records import linked_by_id, mentions_of, records_of
from metaxa_graph.reading.resources import by_ids
from metaxa_graph.tables import graph_records
from metaxa_integrator.service import service
from tests.support.pipeline import transform
from tests.support.works import record


class Catalogue:
    def __init__(self, database):
        self.database = database

    def put(self, works, source="library"):
        """Add or change records, by identifier. None deletes one."""
        transform(self.database, source, (_raw(name, work) for name, work in works.items()))
        self.integrate()

    def integrate(self, **options):
        with self.database.transaction() as tx:
            tx.emit(IntegrationRequested(graph="main", **options))
        drain(self.database, [service(self.database.settings)])

    def targets(self, term=""):
        """For each record, the resources that its values of a term lead to."""
        with self.database.transaction() as tx:
            graph = get_graph(tx, "main")
            ids = tx.execute(sa.select(graph_records.c.record_id)).scalars().all()
            linked = [each.links for each in linked_by_id(tx, graph.id, ids).values()]
        return {
            links.identifier: [slot[2] for slot in links.slots.get(term, ())] for links in linked
        }

    def groups(self, term=""):
        """The records that are one document, or that share a channel."""
        groups = defaultdict(list)
        for name, targets in sorted(self.targets(term).items()):
            for target in targets[:1]:
                groups[target].append(name)
        return sorted(groups.values())

    def state(self):
        """Which mentions lead to one resource, whatever its number."""
        groups = defaultdict(list)
        for term in ("", "channel", "cites"):
            for name, targets in self.targets(term).items():
                for position, target in enumerate(targets):
                    groups[target].append((name, term, position))
        return sorted(map(sorted, groups.values()))

    def resource(self, tx, name, term=""):
        [target] = self.targets(term)[name]
        return by_ids(tx, get_graph(tx, "main"), [target])[target]

    def evidence(self, name):
        with self.database.transaction() as tx:
            members = records_of(tx, get_graph(tx, "main"), self.resource(tx, name))
        return {member.record.id: member.evidence for member in members}

    def near_misses(self, type="document"):
        with self.database.transaction() as tx:
            return review.near_misses(tx, get_graph(tx, "main"), type)

    def merge(self, *names, term=""):
        return self._decide(
            lambda tx, graph: curate.merge(
                tx, graph, [self.resource(tx, name, term) for name in names]
            )
        )

    def split(self, name, term=""):
        def decide(tx, graph):
            resource = self.resource(tx, name, term)
            anchors = [
                anchor for anchor in mentions_of(tx, graph, resource, 100) if anchor.record == name
            ]
            return curate.split(tx, graph, resource, anchors)

        return self._decide(decide)

    def undo(self, decision):
        self._decide(lambda tx, graph: curate.undo(tx, graph, decision))

    def _decide(self, decide):
        with self.database.transaction() as tx:
            decision = decide(tx, get_graph(tx, "main"))
        drain(self.database, [service(self.database.settings)])
        return decision


def _raw(name, work):
    if work is None:
        return RawRecord(name, "statements", b"", deleted=True)
    built = work if isinstance(work, Record) else record(work, name)
    return RawRecord(name, "statements", encode_record(built))
