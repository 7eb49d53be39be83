"""Converts files to files for `metaxa convert`, with no database."""
