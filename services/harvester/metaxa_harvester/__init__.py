"""Fetches sources and keeps their raw records."""
