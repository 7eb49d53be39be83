"""The `metaxa` command: gathers the commands, and turns failures into a line and an exit code."""

import io
import os
import sys
from typing import Annotated

import typer

from metaxa import terminal
from metaxa_core.discovery import modules_of
from metaxa_core.errors import MetaxaError


def build() -> typer.Typer:
    app = typer.Typer(
        name="metaxa",
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_options)
    for module in modules_of("metaxa.commands"):
        app.add_typer(module.commands)
    return app


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        try:
            build()(prog_name="metaxa")
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # as in `metaxa … | head`
    except Exception as error:
        if os.environ.get("METAXA_LOG_LEVEL") == "debug":
            raise
        terminal.say(f"Error: {_explain(error)}")
        sys.exit(1)


def _explain(error: Exception) -> str:
    if isinstance(error, MetaxaError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}." if error.filename else f"{error}."
    return (
        f"{type(error).__name__}: {error}. This is a fault in Metaxa; "
        "METAXA_LOG_LEVEL=debug shows where."
    )


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"metaxa {version('metaxa')}")
        raise typer.Exit


def _options(
    _version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Harvest bibliographic metadata, and join it into one network of works, people and venues.

    Start with `metaxa demo`, or with `metaxa add FILE` and then `metaxa serve`.
    """
