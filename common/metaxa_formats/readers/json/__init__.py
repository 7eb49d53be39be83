"""Reads the formats that are JSON."""
