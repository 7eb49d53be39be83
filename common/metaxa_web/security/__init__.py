"""Checks each request: who sends it, to which host, from which page, and whether twice."""
