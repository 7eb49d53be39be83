"""The browser serves the pages and the JSON API for readers, curators and operators.

The routes are in pages/. The other packages hold the logic that pages and commands share.
"""
