"""Checks each request: who sends it, to which host, and from which page."""
