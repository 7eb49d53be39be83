"""`metaxa serve` starts the web server."""

from enum import StrEnum
from typing import Annotated

import typer

commands = typer.Typer()

Host = Annotated[str, typer.Option(help="The address. On any but loopback, all must log in.")]
Port = Annotated[int, typer.Option(min=0, max=65535, help="The port; 0 takes any that is free.")]


class Part(StrEnum):
    """The services that have pages."""

    browser = "browser"
    publisher = "publisher"
    resolver = "resolver"


@commands.command()
def serve(
    host: Host = "127.0.0.1",
    port: Port = 8000,
    only: Annotated[
        list[Part] | None, typer.Option(help="Serve just this part. May be repeated.")
    ] = None,
) -> None:
    """Serve the pages, the API, /oai and /openurl. With no broker, run the workers too."""
    from metaxa.runtime import server
    from metaxa_core.settings import Settings

    server.serve(Settings.load(), host, port, [part for part in Part if part in (only or Part)])
