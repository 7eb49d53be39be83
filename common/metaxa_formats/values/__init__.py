"""One module for each kind of value, which owns its cleaning."""
