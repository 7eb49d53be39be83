"""Makes networks and maps from a graph, measures them, and prepares their pictures."""
