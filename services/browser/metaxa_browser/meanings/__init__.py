"""Meaning networks: layers of people's own weights and links over a graph."""
