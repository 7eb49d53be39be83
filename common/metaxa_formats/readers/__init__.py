"""Holds a reader for each format. `metaxa_formats.registry` lists them."""
