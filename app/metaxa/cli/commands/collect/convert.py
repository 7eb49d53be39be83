"""`metaxa convert` turns files into statements without a database."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from metaxa.output import destinations, terminal

commands = typer.Typer()

_STOPPED = 130


class To(StrEnum):
    """The formats that `convert` can write."""

    jsonl = "jsonl"
    qs = "qs"
    bibtex = "bibtex"
    ris = "ris"


@commands.command()
def convert(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="Files, folders or archives, read as one source."),
    ],
    to: Annotated[
        To, typer.Option(help="JSON lines of statements, Qriterium Statements, BibTeX or RIS.")
    ],
    output: terminal.OutputPath = None,
    format: terminal.FormatName = "",
    encoding: terminal.Encoding = "",
    record_element: terminal.RecordElement = "",
    id_xpath: terminal.IdXpath = "",
    id_column: terminal.IdColumn = "",
    columns: terminal.Columns = None,
    max_bytes: Annotated[
        int | None, typer.Option(min=1, help="Split the output into valid files of at most this.")
    ] = None,
    rejects: Annotated[
        Path | None, typer.Option(help="Write the rejected records here, to be mended.")
    ] = None,
    maker: Annotated[str, typer.Option(help="QS: your name. It is remembered.")] = "",
    maker_id: Annotated[str, typer.Option(help="QS: your QID, such as an ORCID URL.")] = "",
    source: Annotated[str, typer.Option(help="QS: the data source's name.")] = "",
    source_id: Annotated[
        str, typer.Option(help="QS: the data source's QID, such as its URL.")
    ] = "",
    about: Annotated[
        Path | None, typer.Option(help="QS: a QS file that describes you and the data source.")
    ] = None,
) -> None:
    """Convert files to statements, with no database. Stopped, it goes on where it was."""
    from contextlib import ExitStack

    from metaxa.conversion import command, targets
    from metaxa_formats import column_mapping
    from metaxa_formats.format import ReadOptions

    if max_bytes and (output is None or destinations.is_stream(output)):
        raise typer.BadParameter(
            "it needs -o, after which the files are named.", param_hint="--max-bytes"
        )
    mapping = column_mapping.parse(columns or ())
    with ExitStack() as stack:
        target = {To.bibtex: targets.Bibtex, To.ris: targets.Ris}.get(to, targets.Target)()
        if to is To.qs:
            from metaxa.conversion import qs_target

            described = qs_target.QsDescription(about, maker, maker_id, source, source_id)
            target = stack.enter_context(qs_target.opened(described, files))
        is_done = command.convert(
            files,
            ReadOptions(format, encoding, record_element, id_xpath, id_column, mapping),
            target,
            output=output,
            max_bytes=max_bytes,
            rejects=rejects,
        )
    if not is_done:
        raise typer.Exit(_STOPPED)
