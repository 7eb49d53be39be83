"""Reads the XML vocabularies. `metaxa_formats.xml` finds their records in files and responses."""
