"""Decides which references cite one work, and whether that work is a collected document.

Each reference is taken apart once (`parsing`). The lists of one document's records are compared
with each other (`lists`). The distinct values of `cites` are then scored in pairs (`scoring`) and
clustered (`matcher`), and each cluster is led to a record (`resolving`) or to a placeholder.
"""
