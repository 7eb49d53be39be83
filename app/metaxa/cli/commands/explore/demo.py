"""`metaxa demo` loads the sample sources and serves them."""

from typing import Annotated

import typer

from metaxa.cli.commands.operate.serve import Host

commands = typer.Typer()


@commands.command()
def demo(
    no_serve: Annotated[bool, typer.Option("--no-serve", help="Only load and report.")] = False,
    host: Host = "127.0.0.1",
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="By default 8000, or any that is free.")
    ] = None,
) -> None:
    """Load the bundled samples into a data folder of their own, show what was joined, and serve."""
    from metaxa import demo
    from metaxa.cli.demo_report import load_and_report

    settings = demo.own_settings()
    load_and_report(settings)
    if not no_serve:
        demo.serve(settings, host, port)
