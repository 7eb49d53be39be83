"""What the pages add to `metaxa_core.graph.search`: URLs, links to refine, and saved searches."""
