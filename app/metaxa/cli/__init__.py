"""The `metaxa` command: gathers the commands, and turns failures into a line and an exit code."""

import errno
import io
import os
import re
import sys
from typing import Annotated

import typer

from metaxa.output import terminal
from metaxa.runtime.interpreter import collect_seldom, share_one_heap
from metaxa_core.discovery import modules_of
from metaxa_core.errors import MetaxaError


def build() -> typer.Typer:
    """Return the command line, with the commands of every module under `cli/commands/`."""
    app = typer.Typer(
        name="metaxa",
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_options)
    for module in modules_of("metaxa.cli.commands"):
        app.add_typer(module.commands)
    return app


def main() -> None:
    """Run the command that was typed. A failure prints one line and exits with status 1."""
    collect_seldom()
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # closed by whoever started us
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDWR), mode, closefd=False))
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
        if os.environ.get("METAXA_LOG_LEVEL", "").lower() == "debug":
            raise
        terminal.say(f"Error: {_explain(error)}")
        sys.exit(1)


def _explain(error: Exception) -> str:
    if isinstance(error, MetaxaError):
        return str(error)
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        is_full = error.errno in (errno.ENOSPC, errno.EDQUOT)
        remedy = " Make room, and run the command again." if is_full else ""
        return f"{place}{error.strerror or error}.{remedy}"
    if isinstance(error, UnicodeEncodeError) and (given := _undecodable_input()):
        return f"{given} is not valid UTF-8. Type it again, or rename the file."
    return (
        f"{type(error).__name__}: {error}. This is a fault in Metaxa; "
        "METAXA_LOG_LEVEL=debug shows where."
    )


def _undecodable_input() -> str | None:
    """Name the argument or variable that is not valid UTF-8. Its value may be a secret."""
    given = {f"Argument {number}": each for number, each in enumerate(sys.argv[1:], 1)}
    given |= {name: value for name, value in os.environ.items() if name.startswith("METAXA_")}
    return next((name for name, text in given.items() if re.search("[\udc80-\udcff]", text)), None)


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
    share_one_heap()
