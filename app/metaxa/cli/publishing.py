"""The arguments and steps that the publishing commands share."""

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
    """Open the database, bring what is published up to date, and yield the named publication."""
    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import PUBLISHING_STEPS, catch_up, find_publication

    with opened() as database:
        catch_up(database, PUBLISHING_STEPS)
        yield database, find_publication(database, name)


def finish(database: "Database") -> None:
    """Do the publisher's pending work in this process, so that it is done when the command ends."""
    from metaxa_publisher.interface import catch_up

    catch_up(database)


def say_failures(count: int, example: str | None) -> None:
    """Print how many records failed, with an example, if any did."""
    if count:
        terminal.say(f"{terminal.counted(count, 'record')} failed, such as {example}")
