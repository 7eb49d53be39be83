"""A meaning network is a layer of users' own weights and links over a graph.

A meaning is one named weight on a resource, or one named and weighted link between two.
"""
