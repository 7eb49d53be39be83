"""The pages on which readers search a graph, look at resources, draw networks and export."""
