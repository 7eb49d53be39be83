"""Institutions and countries: what addresses name, and which of those names are one."""
