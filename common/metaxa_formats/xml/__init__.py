"""Splits, repairs and parses XML, for every format that is written in it."""
