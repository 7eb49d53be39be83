"""Reads and writes Qriterium Statements (QS), a signed XML format. See docs/formats.md."""
