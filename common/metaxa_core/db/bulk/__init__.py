"""Writes many rows in one call, from tuples of plain values. Each database has its own module."""
