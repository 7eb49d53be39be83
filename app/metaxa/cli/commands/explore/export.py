"""`metaxa export` writes a graph, or a part of it, to a file."""

import sys
from contextlib import closing
from enum import StrEnum
from typing import Annotated

import typer

from metaxa.cli import selecting
from metaxa.output import destinations, terminal

commands = typer.Typer()

Format = Annotated[
    str,
    typer.Argument(
        metavar="FORMAT",
        help="pajek, gexf, graphml, vosviewer, matrix, csv, xlsx, bibtex, ris, csl-json, qs, "
        "statements, clusters, mentions or affiliations.",
    ),
]
Relations = Annotated[
    list[str] | None,
    typer.Option(
        "--relation",
        help="A direct relation such as cites or author; coauthor, cocitation, coupling, "
        "cooccurrence or mainpath; or all. Repeat it for several. A network has all "
        "direct ones by default.",
    ),
]
Neighbours = Annotated[
    bool, typer.Option("--neighbours", help="Also what the selection is linked to.")
]
Type = Annotated[
    str, typer.Option("--type", help="In a table, only this type: document, actor, channel, role.")
]
Columns = Annotated[
    list[str] | None, typer.Option("--columns", help="A table's columns, between commas.")
]
Placeholders = Annotated[
    bool | None,
    typer.Option(
        "--placeholders/--no-placeholders",
        help="Works that are only cited. By default, all but bibliographies have them.",
    ),
]
Transpose = Annotated[bool, typer.Option("--transpose", help="A matrix's subjects as columns.")]
Labels = Annotated[str, typer.Option(help="What labels Pajek's and a matrix's vertices: id, name.")]
MinWeight = Annotated[
    int,
    typer.Option(min=1, help="Leave out derived links with fewer shared documents or references."),
]
Cap = Annotated[
    int | None,
    typer.Option(
        min=2,
        max=10**9,
        help="Derive no links from a document with more authors, references or citations.",
    ),
]
Meaning = Annotated[str, typer.Option(help="Export this meaning network.")]

WithMeaning = Annotated[str, typer.Option(help="Add this meaning network to the relations.")]
DropIsolated = Annotated[
    bool, typer.Option("--drop-isolated", help="Leave out the vertices that have no link.")
]
Bom = Annotated[
    bool,
    typer.Option(
        "--bom", help="Start a Pajek file with the byte order mark that Pajek needs for UTF-8."
    ),
]
Unit = Annotated[
    str,
    typer.Option(
        help="A map's vertices. For coauthor: author, institution or country. "
        "For cocitation and coupling: document, author or channel."
    ),
]
Top = Annotated[
    int | None, typer.Option(min=1, help="Map only so many, with the most documents or citations.")
]
MinCount = Annotated[
    int | None, typer.Option(min=1, help="Map only what has so many documents or citations.")
]
Counting = Annotated[str, typer.Option(help="How a map's links are weighted: full or fractional.")]
Resolution = Annotated[float, typer.Option(help="A higher one gives a map more communities.")]
MaxLinks = Annotated[int | None, typer.Option(min=1, help="Keep only a map's strongest links.")]
KeyRoutes = Annotated[
    int, typer.Option(min=1, help="Main paths run through so many of the heaviest citations.")
]
Hide = Annotated[
    list[str] | None, typer.Option(help="Take the vertex with this id out of a map. Repeatable.")
]


class KeyKind(StrEnum):
    id = "id"
    original = "original"


Keys = Annotated[KeyKind, typer.Option(help="BibTeX's keys: the ids, or the sources' own keys.")]


@commands.command()
def export(
    format: Format,
    output: terminal.OutputPath = None,
    graph: terminal.GraphName = "main",
    relations: Relations = None,
    sources: selecting.Sources = None,
    search: selecting.Search = "",
    working_set: selecting.WorkingSet = "",
    year_from: selecting.YearFrom = None,
    year_to: selecting.YearTo = None,
    since: selecting.Since = "",
    neighbours: Neighbours = False,
    type: Type = "",
    columns: Columns = None,
    placeholders: Placeholders = None,
    transpose: Transpose = False,
    labels: Labels = "id",
    min_weight: MinWeight = 1,
    cap: Cap = None,
    meaning: Meaning = "",
    keys: Keys = KeyKind.id,
    unit: Unit = "",
    top: Top = None,
    min_count: MinCount = None,
    counting: Counting = "full",
    resolution: Resolution = 1.0,
    max_links: MaxLinks = None,
    key_routes: KeyRoutes = 10,
    hide: Hide = None,
    drop_isolated: DropIsolated = False,
    with_meaning: WithMeaning = "",
    bom: Bom = False,
) -> None:
    """Write a graph as a network, a map, a table or a bibliography."""
    from metaxa.runtime.installation import opened
    from metaxa_browser.interface import Criteria, ExportOptions, export_graph

    if format == "xlsx" and output is None and sys.stdout.isatty():
        raise typer.BadParameter("a workbook is not text; name its file with -o FILE.")
    options = ExportOptions(
        sources=sources or (),
        type=type,
        columns=[name for each in columns or () for name in each.replace(",", " ").split()],
        placeholders=placeholders,
        transpose=transpose,
        labels=labels,
        neighbours=neighbours,
        min_weight=min_weight,
        cap=cap,
        meaning=meaning,
        keys="original" if keys is KeyKind.original else "id",
        unit=unit,
        top=top,
        min_count=min_count,
        counting=counting,
        resolution=resolution,
        max_links=max_links,
        key_routes=key_routes,
        hide=hide or (),
        drop_isolated=drop_isolated,
        with_meaning=with_meaning,
        bom=bom,
    )
    criteria = Criteria(
        search=search,
        searched_type=type,
        working_set=working_set,
        year_from=year_from,
        year_to=year_to,
        since=since,
    )
    with opened() as database:
        chunks = export_graph(
            database,
            format,
            graph,
            relations or (),
            options,
            criteria=criteria,
            say=terminal.say,
        )
        with closing(chunks):
            destinations.write(output, chunks)
