"""Reads BibTeX and BibLaTeX."""
