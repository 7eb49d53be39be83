"""Carries out runs. A run is one harvest of one source.

It is done as a chain of turns: short spells of work, each started by a message, between which the
run holds no thread or lock.
"""
