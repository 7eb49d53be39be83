"""`metaxa export`: a graph, or a part of it, as a file."""

import sys
from contextlib import closing
from typing import Annotated

import typer

from metaxa.output import destinations, terminal

commands = typer.Typer()

Format = Annotated[
    str,
    typer.Argument(
        metavar="FORMAT",
        help="pajek, gexf, graphml, matrix, csv, xlsx, bibtex, ris, csl-json, qs, statements, "
        "clusters or mentions.",
    ),
]
Relations = Annotated[
    list[str] | None,
    typer.Option(
        "--relation",
        help="A direct relation such as cites or author; coauthor, cocitation or coupling; "
        "or all. Repeat it for several. A network has all direct ones by default.",
    ),
]
Sources = Annotated[
    list[str] | None, typer.Option("--source", help="Only what this source states. Repeatable.")
]
Search = Annotated[str, typer.Option(help="Only the resources that have these words.")]
Neighbours = Annotated[
    bool, typer.Option("--neighbours", help="With --search, also what those are linked to.")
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
MinWeight = Annotated[int, typer.Option(min=1, help="Leave out lighter derived links.")]
Cap = Annotated[
    int | None,
    typer.Option(
        min=2,
        max=10**9,
        help="Derive no links from a document with more authors, references or citations.",
    ),
]
Meaning = Annotated[str, typer.Option(help="Export this meaning network.")]


@commands.command()
def export(
    format: Format,
    output: terminal.OutputPath = None,
    graph: terminal.GraphName = "main",
    relations: Relations = None,
    sources: Sources = None,
    search: Search = "",
    neighbours: Neighbours = False,
    type: Type = "",
    columns: Columns = None,
    placeholders: Placeholders = None,
    transpose: Transpose = False,
    labels: Labels = "id",
    min_weight: MinWeight = 1,
    cap: Cap = None,
    meaning: Meaning = "",
) -> None:
    """Write a graph as a network, a table or a bibliography."""
    from metaxa.runtime.installation import opened
    from metaxa_browser import exports

    if format == "xlsx" and output is None and sys.stdout.isatty():
        raise typer.BadParameter("a workbook is not text; name its file with -o FILE.")
    options = exports.Options(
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
    )
    with opened() as database:
        chunks = exports.export(
            database,
            format,
            graph,
            relations or (),
            options,
            selection=exports.having_words(search, options.type or None) if search else None,
            say=terminal.say,
        )
        with closing(chunks):
            destinations.write(output, chunks)
