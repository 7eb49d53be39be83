"""Writes publications into folders of XML files, on request or on a schedule."""
