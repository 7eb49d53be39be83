"""Bytes to records to statements, and back. Knows no database or broker."""
