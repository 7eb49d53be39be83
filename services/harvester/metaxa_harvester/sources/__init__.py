"""Adds, changes, probes and removes sources."""
