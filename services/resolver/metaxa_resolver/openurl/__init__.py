"""Reads an OpenURL in any of its forms, and gives the work that it describes."""
