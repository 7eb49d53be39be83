"""`metaxa qs`: checking and showing Qriterium Statements."""

from pathlib import Path
from typing import Annotated

import typer

from metaxa import terminal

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
    from metaxa_formats.inputs import inputs_of
    from metaxa_formats.qs import verifying

    sources = [source for path in files for source in inputs_of(path)]
    if not sources:
        raise InputError("There are no files to verify: the folder or archive is empty.")
    for source in sources:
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
    from metaxa_formats.inputs import inputs_of
    from metaxa_formats.qs import page, reader, verifying

    sources = inputs_of(file)
    try:
        keys = sorted({verifying.verify(source).key for source in sources})
        verdict = f"Sealed by {', '.join(keys)}."
    except InputError as error:
        verdict = f"Not verified: {error}"
    statements = (statement for source in sources for statement in reader.read(source))
    path = output or Path(tempfile.mkdtemp(prefix="metaxa-"), f"{file.name}.html")
    terminal.write(path, (text.encode() for text in page.write(file.name, verdict, statements)))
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

    terminal.write(None, [syntax.dtd()])
