"""The tables that services share, in a module for each owner. A service writes only its own.

The tables of graphs are in `metaxa_graph.tables`, and the integrator keeps some to itself.
"""
