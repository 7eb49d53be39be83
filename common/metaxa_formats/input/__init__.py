"""Turns files and archives, as people save them, into streams of text, rows and blocks."""
