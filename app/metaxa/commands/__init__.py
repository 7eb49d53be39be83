"""The commands. Each module here offers `commands`, a Typer that `metaxa` takes in."""
