"""Searching a graph: from the fields of a URL to a page of resources and its counts."""
