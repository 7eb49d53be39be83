"""Manages the users of branded sites, and tells who a visitor is."""
