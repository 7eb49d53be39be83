"""Reads the institutions and countries of a record's addresses.

An institution is an actor, so `actors/institution_names.py` decides which of them are one.
"""
