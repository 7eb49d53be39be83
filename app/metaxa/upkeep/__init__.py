"""Checks, backs up, restores and prunes an installation."""
