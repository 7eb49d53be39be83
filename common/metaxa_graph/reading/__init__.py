"""Reads a graph's resources, their merged fields and relations, and the records behind them."""
