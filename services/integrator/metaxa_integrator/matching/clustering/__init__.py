"""Clusters kept up to date batch by batch, exactly as a rebuild would make them.

Members (records, reference strings or channels' names) that share a key are compared, accepted
pairs are stored as links, and each connected set that a batch touches is clustered anew.
"""
