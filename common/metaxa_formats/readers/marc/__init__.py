"""Splits the three file formats of MARC. `metaxa_formats.marc` makes their records' statements."""
