"""Turns raw records into statements."""
