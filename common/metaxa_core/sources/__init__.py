"""Describes and reads sources, their runs and their raw records, for commands, pages and API."""
