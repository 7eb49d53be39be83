"""Curators' decisions: making them, reading them, and the pairs that await one."""
