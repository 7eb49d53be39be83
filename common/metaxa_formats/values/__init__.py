"""Cleans values. Each kind of value, such as a name or a date, has a module of its own."""
