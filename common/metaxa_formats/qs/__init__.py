"""Qriterium Statements: the signed XML exchange format that docs/qs.md defines."""
