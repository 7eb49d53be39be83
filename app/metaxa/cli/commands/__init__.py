"""The commands. Each module below offers `commands`, a Typer that `metaxa` takes in."""
