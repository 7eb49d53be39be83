"""Keeps what is published in step with the sources and graphs."""
