"""Applies the rules for people and organizations to a batch, and keeps their groups up to date."""
