"""Stores what a run has fetched, so that a crash loses nothing."""
