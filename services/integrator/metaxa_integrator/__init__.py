"""Joins statements into graphs of documents, actors and channels."""
