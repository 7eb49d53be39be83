"""Prepares resources for display in lists and on their own pages."""
