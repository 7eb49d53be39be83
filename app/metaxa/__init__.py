"""Metaxa's Python API."""
