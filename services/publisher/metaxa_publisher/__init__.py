"""Serves, transforms and delivers what was harvested."""
