"""Reads files into raw records, parses those into statements, and writes them out again.

This package knows nothing of the database or the broker.
"""
