"""`metaxa settings` lists the settings in force."""

import typer

from metaxa.output import terminal

commands = typer.Typer()


@commands.command()
def settings(as_json: terminal.AsJson = False) -> None:
    """List the settings in force. Secrets are masked."""
    from metaxa_core.settings import Settings, declared

    loaded = Settings.load()
    given = loaded.given()
    rows = [
        {
            "name": setting.variable,
            "value": "***"
            if setting.secret and loaded[setting]
            else given.get(name, setting.default),
            "help": setting.help,
        }
        for name, setting in sorted(declared().items())
    ]
    if as_json:
        terminal.print_json(rows)
    else:
        for row in rows:
            value = row["value"]
            print(f"{row['name']}={','.join(value) if isinstance(value, tuple) else value}")
