"""Harvests OAI-PMH 2.0 repositories."""

DEFAULT_PREFIX = "oai_dc"
"""The metadata prefix that every repository must offer."""
