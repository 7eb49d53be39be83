"""Reads MARC 21 and UNIMARC: their two syntaxes, their character sets and their fields."""
