"""Qriterium Statements: the signed XML exchange format that docs/formats.md defines."""
