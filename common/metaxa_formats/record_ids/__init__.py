"""Identifies a raw record within its source, and tells when it has changed."""
