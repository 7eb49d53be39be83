"""Reads the formats that put a tag before each value, such as RIS and MEDLINE."""
