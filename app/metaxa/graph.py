"""`metaxa.Graph`, through which a Python program searches, reads and exports a graph."""

import os
from collections.abc import Iterable, Iterator
from contextlib import closing
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

import msgspec

from metaxa.export_choices import ExportChoices, NetworkChoices, listed, split_choices
from metaxa.output import destinations
from metaxa.runtime.installation import explained
from metaxa_core.db.database import Database
from metaxa_core.errors import MetaxaError
from metaxa_formats.model import Record
from metaxa_graph import graphs
from metaxa_graph.reading import merged, relations, resources
from metaxa_graph.reading.authorships import authorships_of
from metaxa_graph.search import search
from metaxa_graph.search.hit import Hit, hits_of

if TYPE_CHECKING:
    from metaxa_browser.interface import Network

__all__ = ["Graph", "Hit"]

_PAGE = 1000


class Graph:
    """A graph, as `Library.graph` returns it. Each call sees the graph as it is at that time."""

    def __init__(self, database: Database, name: str) -> None:
        self._database = database
        self.name = name

    def stats(self) -> dict[str, int]:
        """Return the counts of the graph's records, resources and relations."""
        with explained(self._database) as database, database.snapshot() as tx:
            return graphs.stats(tx, self.name)

    def search(
        self, text: str, *, type: str | None = None, limit: int = 50, sort: str = ""
    ) -> list[Hit]:
        """Return the resources with all the words, or words that begin so, best connected first.

        With `sort="relevance"`, the best matches of the words come first.
        """
        if type and type not in resources.TYPES:
            raise MetaxaError(
                f"There is no type {type!r}. Choose from {', '.join(resources.TYPES)}."
            )
        with explained(self._database) as database, database.snapshot() as tx:
            graph = graphs.get_graph(tx, self.name)
            return hits_of(tx, graph, search(tx, graph, text, type or None, limit, sort))

    def report(
        self,
        table: str,
        *,
        top: int | None = None,
        sources: Iterable[str] = (),
        search: str = "",
        working_set: str | int = "",
        year_from: int | None = None,
        year_to: int | None = None,
        since: str | int | date = "",
    ) -> Any:
        """Return what `metaxa report TABLE --json` prints: a list of rows, or a dict.

        The other arguments are the command's options.
        """
        from metaxa_browser.interface import Criteria, open_report

        criteria = Criteria(
            search=search,
            searched_type="document",
            working_set=str(working_set),
            year_from=year_from,
            year_to=year_to,
            since=str(since),
        )
        chosen = [sources] if isinstance(sources, str) else list(sources)
        with (
            explained(self._database) as database,
            open_report(database, self.name, criteria, chosen) as report,
        ):
            return report.json(table, top)

    def resources(
        self,
        type: str = "document",
        *,
        columns: Iterable[str] = (),
        placeholders: bool | None = None,
        sources: Iterable[str] = (),
        search: str = "",
        working_set: str | int = "",
        year_from: int | None = None,
        year_to: int | None = None,
        since: str | int | date = "",
    ) -> Iterator[dict[str, Any]]:
        """Yield the rows of `metaxa export csv --type TYPE` as dicts, with numbers as numbers.

        As in the export, works that are only cited are among the documents unless
        `placeholders=False`.
        """
        from metaxa_browser.interface import Criteria, ExportOptions, stream_resource_rows

        options = ExportOptions(
            type=type,
            columns=[columns] if isinstance(columns, str) else list(columns),
            placeholders=placeholders,
            sources=[sources] if isinstance(sources, str) else list(sources),
        )
        criteria = Criteria(
            search=search,
            searched_type=type,
            working_set=str(working_set),
            year_from=year_from,
            year_to=year_to,
            since=str(since),
        )
        with explained(self._database) as database:
            yield from stream_resource_rows(database, self.name, options, criteria.selection())

    def record(self, id: str) -> Record:
        """Return a resource's statements, merged from all its records."""
        with explained(self._database) as database, database.snapshot() as tx:
            graph = graphs.get_graph(tx, self.name)
            resource = resources.get_resource(tx, graph, id)
            return merged.merged_records(tx, graph, [resource])[resource.id]

    def authorships(self, id: str) -> list[dict[str, Any]]:
        """Return a document's authors as each record states them, with ORCIDs and affiliations."""
        with explained(self._database) as database, database.snapshot() as tx:
            graph = graphs.get_graph(tx, self.name)
            found = authorships_of(tx, graph, resources.get_resource(tx, graph, id))
        return [msgspec.to_builtins(each) for each in found]

    def related(self, id: str, relation: str, *, incoming: bool = False) -> Iterator[Hit]:
        """Yield the resources that this one's relation leads to or, with `incoming`, comes from."""
        after = 0
        while True:
            with explained(self._database) as database, database.snapshot() as tx:
                graph = graphs.get_graph(tx, self.name)
                resource = resources.get_resource(tx, graph, id)
                page = relations.related(
                    tx, graph, resource, relation, "in" if incoming else "out", after, _PAGE
                )
                hits = hits_of(tx, graph, page)
            yield from hits
            if len(page) < _PAGE:
                return
            after = page[-1].id

    def export(
        self,
        format: str,
        path: str | os.PathLike[str],
        *,
        relations: Iterable[str] = (),
        **options: Unpack[ExportChoices],
    ) -> list[str]:
        """Write the graph in a format of `metaxa export`, and return notes on what was left out.

        The options are the command's, such as `top=100`. The file appears whole or not at all.
        """
        from metaxa_browser.interface import export_graph

        shaping, criteria = split_choices(options, ExportChoices)
        notes: list[str] = []
        with explained(self._database) as database:
            chunks = export_graph(
                database,
                format,
                self.name,
                listed(relations),
                shaping,
                criteria=criteria,
                say=notes.append,
            )
            with closing(chunks):
                destinations.write(Path(path), chunks)
        return notes

    def network(
        self, relations: str | Iterable[str] = (), **options: Unpack[NetworkChoices]
    ) -> "Network":
        """Return the network or map that `export` would write, for networkx, igraph or pandas."""
        from metaxa_browser.interface import read_network

        shaping, criteria = split_choices(options, NetworkChoices)
        with explained(self._database) as database:
            return read_network(database, self.name, listed(relations), shaping, criteria)
