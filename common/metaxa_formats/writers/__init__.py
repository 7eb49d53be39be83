"""Holds a writer for each format in which Metaxa gives out records."""
