"""Reads the values that a database writes in the same way in each format that it exports."""
