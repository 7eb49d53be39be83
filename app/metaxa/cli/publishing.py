"""What the commands for publishing have in common."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from metaxa.output import terminal

if TYPE_CHECKING:
    from metaxa_core.db.database import Database
    from metaxa_publisher.interface import Publication

Name = Annotated[str, typer.Argument(help="A source, or graph:NAME for a published graph.")]
SourceName = Annotated[str, typer.Argument(help="A source.")]
Number = Annotated[int, typer.Argument(metavar="ID", min=1, max=2**62)]


@contextmanager
def publication_named(name: str) -> Iterator[tuple["Database", "Publication"]]:
    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import PUBLISHING_STEPS, catch_up, find_publication

    with opened() as database:
        catch_up(database, PUBLISHING_STEPS)
        yield database, find_publication(database, name)


def finish(database: "Database") -> None:
    """Do here what the command has left for the publisher, so that it is done on return."""
    from metaxa_publisher.interface import catch_up

    catch_up(database)


def say_failures(count: int, example: str | None) -> None:
    if count:
        terminal.say(f"{terminal.counted(count, 'record')} failed, such as {example}")
