"""Splitting, repairing and parsing XML, for every format written in it."""
