"""The one model that every exporter consumes: the part of a graph that was asked for."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import chain
from typing import TYPE_CHECKING

import sqlalchemy as sa

from metaxa_browser.exports.options import Options, check_choice
from metaxa_browser.meanings.layer import Layer
from metaxa_browser.networks.linking import Linking
from metaxa_browser.networks.maps.options import MapKind, is_slice, map_kind
from metaxa_browser.networks.parts import Link, Rows, Say, pages
from metaxa_browser.networks.relation_names import ALL, checked_names
from metaxa_browser.selections.criteria import Criteria, Selection
from metaxa_core.db.transaction import Transaction
from metaxa_core.records import statements
from metaxa_core.schema import transformer
from metaxa_formats.model import Record
from metaxa_graph.graphs import Graph, get_graph, source_names
from metaxa_graph.model import listed_types
from metaxa_graph.reading import records as graph_records
from metaxa_graph.reading.authorships import AffiliationRow, stream_affiliations
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.resources import Resource, by_ids, in_source, select_by_row
from metaxa_graph.tables import id_range, resources

if TYPE_CHECKING:
    from metaxa_browser.networks.maps.building import Map

_EVERYTHING = Criteria()
NOTHING = "The export is empty: nothing that this format holds is selected."


class Extract:
    """The part of a graph that an exporter writes.

    Nothing is read until it is asked for. Only row ids are kept, except that a map is held whole.
    """

    def __init__(
        self,
        tx: Transaction,
        graph: str,
        relations: Sequence[str],
        options: Options,
        selection: Selection | None,
        say: Say,
        criteria: Criteria = _EVERYTHING,
    ) -> None:
        self.options = options
        self.say: Say = cache(say)
        """Tells the user something about the export, once."""
        self.wants_links = bool(
            relations or options.meaning or options.with_meaning or options.given_for_maps()
        )
        self.tx = tx
        self._graph_name = graph
        self._relations = relations
        self._selection = criteria.selection(selection)
        self._is_slice = is_slice(criteria)
        self._map: Map | None = None

    @cached_property
    def graph(self) -> Graph:
        return get_graph(self.tx, self._graph_name)

    def resources(self, rows: Iterable[int]) -> Iterator[Resource]:
        """Yield the resource of each row. A map's cited authors and channels have made-up ones."""
        for page in pages(rows):
            yield from map(self._by_ids(page).__getitem__, page)

    def merged(self, rows: Iterable[int]) -> Iterator[tuple[Resource, Record]]:
        """Yield each resource with the record that is merged from all that is known of it."""
        for page in pages(self.resources(rows), 500):
            records = merged_records(self.tx, self.graph, page)
            yield from ((each, records.get(each.id) or _record_of_name(each)) for each in page)

    def listed(self) -> Rows:
        """Return the chosen rows, whatever their relations. Some types come only on request."""
        asked = self._selection or self.options.type
        linked = [] if asked else [resources.c.type.in_(listed_types())]
        return self._noting_none(self._rows(self._chosen, *linked))

    def documents(self) -> Iterator[Record]:
        """Yield the merged documents, without placeholders unless they are asked for."""
        return (record for _, record in self.merged(self.document_rows()))

    def document_rows(self) -> Rows:
        """Return the rows of `documents`, and say what a selection loses on the way."""
        is_document = resources.c.type == "document"
        collected = [] if self.options.placeholders else [~resources.c.placeholder]
        rows = self._rows(self._chosen, is_document, *collected)
        if self._chosen is not None and len(rows) < len(self._chosen):
            left = self.resources(row for row in self._chosen if row not in rows)
            reasons = Counter(self._why_left_out(each) for each in left)
            for reason, count in sorted(reasons.items()):
                self.say(f"Left out {count:,} of the {len(self._chosen):,} selected: {reason}.")
        return self._noting_none(rows)

    def _why_left_out(self, resource: Resource) -> str:
        if resource.type != "document":
            return "a bibliography holds only documents"
        if resource.placeholder and not self.options.placeholders:
            return "works that are only cited come only when placeholders are asked for"
        return "the chosen sources do not state them"

    def _noting_none(self, rows: Rows) -> Rows:
        if not rows:
            self.say(NOTHING)
        return rows

    @property
    def map(self) -> "Map | None":
        """The map that was asked for, with its counts and communities, or None."""
        return self.as_map() if self._map_kind else None

    def as_map(self) -> "Map":
        """Return the network as a map, even if it is a plain one."""
        from metaxa_browser.networks.maps.building import map_of_network

        if self._map is None:
            # Of a whole graph, a derived relation's map has the same links, and counts as well.
            is_whole = not (self._selection or self._layer or self.options.sources)
            implied = map_kind(self._relations, self.options, True) if is_whole else None
            if kind := self._map_kind or implied:
                self._map = self._build_map(kind)
            else:
                self._map = map_of_network([*self.resources(self.vertices)], self.links())
        return self._map

    @cached_property
    def vertices(self) -> Rows:
        """The rows of the network's resources. A vertex's number is its `place` among them."""
        if self.map:
            return Rows(each.resource.id for each in self.map.vertices)
        rows = self._candidates()
        if not self.options.drop_isolated:
            return rows
        linked = {end for link in self._links(rows, False) for end in (link.subject, link.object)}
        return Rows(row for row in rows if row in linked or self.weights(row))

    def _candidates(self) -> Rows:
        chosen = self._chosen
        if self._layer and self.options.meaning:
            return self._rows(self._layer.rows if chosen is None else self._meant(chosen))
        meant = self._layer.rows if self._layer else []
        if chosen is None:
            rows = self._rows(None, self._linking.takes_part())
            return Rows(chain(rows, self._rows(meant))) if meant else rows
        more = sorted(self._linking.neighbours(chosen)) if self.options.neighbours else []
        members = self._linking.members([*chosen, *more])
        return self._rows([*members, *(row for row in meant if row in chosen)])

    def links(self, both_ways: bool = False) -> Iterator[Link]:
        """Yield the links between the vertices. `both_ways` gives an undirected one twice."""
        links = self._links(self.vertices, both_ways)
        if first := next(links, None):
            yield first
            yield from links
        elif self.map:
            self.say("The map has no links. Lower its thresholds, or choose more documents.")
        elif not self.options.meaning:
            self.say("The network has no links. Choose other relations, or add the neighbours.")
        if not (self.map or self.options.meaning):
            self._linking.report(self.say)

    def _links(self, rows: Rows, both_ways: bool) -> Iterator[Link]:
        if self.map and self._map_kind:
            name, row_at = self._map_kind.relation, [*rows]
            for source, target, weight in self.map.links:
                yield Link(row_at[source], name, row_at[target], weight)
                if both_ways and not self.map.directed:
                    yield Link(row_at[target], name, row_at[source], weight)
        elif not self.options.meaning:
            yield from self._linking.links(rows, both_ways)
        yield from (
            each for each in self._meant_links if each.subject in rows and each.object in rows
        )

    def joined(self, both_ways: bool = False) -> Iterator[tuple[Link, Resource, Resource]]:
        """Yield each link with its subject and its object."""
        for page in pages(self.links(both_ways), 10_000):
            ends = {end for link in page for end in (link.subject, link.object)}
            found = self._by_ids(ends)
            yield from ((link, found[link.subject], found[link.object]) for link in page)

    @property
    def directed(self) -> bool:
        """Whether links have a direction. Those of derived relations alone have none."""
        if self.options.meaning or self._meant_links:
            return True
        return self.map.directed if self.map else self._linking.directed

    @property
    def names_links(self) -> bool:
        """Whether a link needs its relation's name to be understood."""
        return bool(self._layer) or (not self.map and len(self._linking.names) > 1)

    @cached_property
    def weight_names(self) -> list[str]:
        """The names of the weights that the meaning network puts on resources."""
        weights = self._layer.weights.values() if self._layer else ()
        return sorted({name for each in weights for name in each})

    def weights(self, row: int) -> dict[str, float]:
        """Return the weights that the meaning network puts on a resource, by name."""
        return self._layer.weights.get(row, {}) if self._layer else {}

    def records(self) -> Iterator[tuple[str, Record]]:
        """Yield the live records with their source's name, by source and as first harvested."""
        for source_id, name in sorted(self._sources.items(), key=lambda source: source[1]):
            for page in pages(self._record_ids(source_id)):
                found = statements.load(self.tx, page)
                yield from ((name, found[id_]) for id_ in page if id_ in found)

    def clusters(self) -> Iterator[tuple[str, str, str]]:
        """Yield each document record's source, identifier and document."""
        found = graph_records.stream_clusters(self.tx, self.graph)
        sources, chosen = self._source_filter, self._visible_ids
        return (
            each
            for each in found
            if (not sources or each[0] in sources) and (chosen is None or each[2] in chosen)
        )

    def mentions(self) -> Iterator[tuple[str, str, int, str, str]]:
        """Yield each author's source, record, position, name and actor, within the selection."""
        found = graph_records.stream_mentions(self.tx, self.graph)
        sources, chosen = self._source_filter, self._visible_ids
        records = set() if chosen is None else {each[:2] for each in self.clusters()}
        return (
            each
            for each in found
            if (not sources or each[0] in sources)
            and (chosen is None or each[4] in chosen or each[:2] in records)
        )

    def affiliations(self) -> Iterator[AffiliationRow]:
        """Yield a row for each institution of each address, of chosen documents or institutions."""
        sources, chosen = self._source_filter, self._visible_ids
        records = set() if chosen is None else {each[:2] for each in self.clusters()}
        return (
            each
            for each in stream_affiliations(self.tx, self.graph)
            if (not sources or each.source in sources)
            and (chosen is None or each.institution in chosen or each[:2] in records)
        )

    @cached_property
    def _chosen(self) -> Rows | None:
        if self._selection is None:
            return None
        return self._noting_none(Rows(self._selection(self.tx, self.graph)))

    @cached_property
    def _visible_ids(self) -> set[str] | None:
        if self._chosen is None:
            return None
        return {each.visible_id for each in self.resources(self._rows(self._chosen))}

    @cached_property
    def _linking(self) -> Linking:
        names = checked_names(self.tx, self.graph, self._relations)
        return Linking(self.tx, self.graph, names, self.options.cap, self.options.min_weight)

    @cached_property
    def _layer(self) -> Layer | None:
        name = self.options.meaning or self.options.with_meaning
        return Layer(self.tx, self.graph, name) if name else None

    @cached_property
    def _map_kind(self) -> MapKind | None:
        if self.options.meaning:
            return None
        return map_kind(self._relations, self.options, self._is_slice)

    def _build_map(self, kind: MapKind) -> "Map":
        # Imported here, so that other exports do not wait for numpy.
        from metaxa_browser.networks.maps.building import LinkLimits, build_map

        options, chosen = self.options, self._chosen
        if options.neighbours or options.type:
            self.say("A map makes no use of neighbours or type: its unit decides its vertices.")
        if options.sources:
            chosen = self._rows(chosen, resources.c.type == "document", ~resources.c.placeholder)
        limits = LinkLimits(
            options.min_weight, options.cap, options.placeholders, options.drop_isolated
        )
        return build_map(self.tx, self.graph, kind, chosen, options, limits, self.say)

    def _by_ids(self, rows: Collection[int]) -> dict[int, Resource]:
        found = by_ids(self.tx, self.graph, [row for row in rows if row > 0])
        if self._map and len(found) < len(rows):
            found |= {each.resource.id: each.resource for each in self._map.vertices}
        return found

    @cached_property
    def _meant_links(self) -> list[Link]:
        links = self._layer.links if self._layer else []
        if not self.options.meaning:
            return links
        names = sorted({each.relation for each in links})
        for name in self._relations:
            check_choice(f"link of {self.options.meaning}", name, [*names, ALL])
        wanted = names if ALL in self._relations else self._relations or names
        return [each for each in links if each.relation in wanted]

    def _meant(self, chosen: Rows) -> list[int]:
        links = self._meant_links if self.options.neighbours else []
        near = [each for each in links if each.subject in chosen or each.object in chosen]
        return [*chosen, *(end for each in near for end in (each.subject, each.object))]

    @cached_property
    def _sources(self) -> dict[int, str]:
        names = source_names(self.tx, self._graph_name)
        wanted = self.options.sources or names.values()
        for name in wanted:
            check_choice(f"source of the graph {self._graph_name}", name, [*names.values()])
        return {source_id: name for source_id, name in names.items() if name in wanted}

    @property
    def _source_filter(self) -> set[str]:
        return set(self._sources.values()) if self.options.sources else set()

    def _rows(self, among: Iterable[int] | None, *conditions: sa.ColumnElement[bool]) -> Rows:
        """Return the given rows, or else all of the graph, that the options let through."""
        row = resources.c.id
        query = select_by_row(self.graph).with_only_columns(row).where(*conditions)
        if self.options.type:
            query = query.where(resources.c.type == self.options.type)
        if self.options.placeholders is False:
            query = query.where(~resources.c.placeholder)
        if self.options.sources:
            query = query.where(sa.or_(*map(in_source, self._sources)))
        if among is None:
            return self._ascending(query.where(row.between(*id_range(self.graph.id))), row)
        kept = []
        for page in pages(among, 10_000):
            found = {each[0] for each in self.tx.select_in(query, row, page)}
            kept += [each for each in page if each in found]
        return Rows(kept)

    def _record_ids(self, source_id: int) -> Iterable[int]:
        if self._chosen is None:
            record_id = transformer.statements.c.record_id
            return self._ascending(sa.select(record_id).filter_by(source_id=source_id), record_id)
        return sorted(
            each.record_id
            for page in pages(self._chosen)
            for each in graph_records.linked_records(self.tx, page)
            if each.source_id == source_id
        )

    def _ascending(self, query: sa.Select[int], column: sa.Column[int]) -> Rows:
        streamed = query.order_by(column).execution_options(yield_per=10_000)
        return Rows(self.tx.execute(streamed).scalars(), ascending=True)


def _record_of_name(resource: Resource) -> Record:
    return Record(resource.visible_id, {"name": [resource.name]})
