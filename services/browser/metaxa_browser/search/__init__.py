"""What the pages add to `metaxa_graph.search`: URLs, links to refine, and saved searches."""
