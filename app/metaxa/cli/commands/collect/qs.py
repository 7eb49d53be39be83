"""`metaxa qs` verifies and shows files of Qriterium Statements (QS), a signed XML format."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from metaxa.output import destinations, terminal

if TYPE_CHECKING:
    from metaxa_formats.format import Input

commands = typer.Typer()
qs = typer.Typer(help="Verify and show Qriterium Statements.", no_args_is_help=True)
commands.add_typer(qs, name="qs")


@qs.command()
def verify(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...")],
    key: Annotated[str, typer.Option(help="Also demand that this key sealed them.")] = "",
) -> None:
    """Check that no statement was altered, added, moved or removed since it was signed."""
    from metaxa_formats.errors import InputError
    from metaxa_formats.qs import verifying

    for source in _inputs(files):
        found = verifying.verify(source)
        if key and found.key != key:
            raise InputError(f"{source.name} is sealed by another key, {found.key}.")
        count = terminal.counted(found.statements, "statement")
        print(terminal.printable(f"{source.name}: {count}, sealed by {found.key}"))


@qs.command()
def show(
    file: Path,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the page here, and do not open it.")
    ] = None,
) -> None:
    """Show a file in the web browser."""
    import tempfile
    import webbrowser

    from metaxa_formats.errors import InputError
    from metaxa_formats.qs import page, reader, verifying

    if output is not None and output.resolve() == file.resolve():
        raise InputError(f"The page would overwrite {file}. Give -o another name.")
    sources = _inputs([file])
    try:
        keys = sorted({verifying.verify(source).key for source in sources})
        verdict = f"Sealed by {', '.join(keys)}."
    except InputError as error:
        verdict = f"Not verified: {error}"
    statements = (statement for source in sources for statement in reader.read(source))
    path = output or Path(tempfile.mkdtemp(prefix="metaxa-"), "statements.html")
    texts = page.write(file.name, verdict, statements)
    destinations.write(path, (text.encode(errors="replace") for text in texts))
    if output is None:
        print(path)
        webbrowser.open(path.as_uri())


@qs.command("key")
def show_key() -> None:
    """Print the public key that your files are sealed with."""
    from metaxa_core.settings import Settings
    from metaxa_formats.qs.office import Office
    from metaxa_formats.qs.signing import qid_of_key

    print(qid_of_key(Office(Settings.load().data).key))


@qs.command()
def dtd() -> None:
    """Print the DTD."""
    from metaxa_formats.qs import syntax

    destinations.write(None, [syntax.dtd()])


def _inputs(paths: list[Path]) -> "list[Input]":
    from metaxa_formats.errors import InputError
    from metaxa_formats.input.inputs import inputs_of

    if sources := [source for path in paths for source in inputs_of(path)]:
        return sources
    raise InputError("There are no files to read: the folder or archive is empty.")
