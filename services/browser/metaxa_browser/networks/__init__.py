"""Networks cut from a graph: direct and derived links, their measures, and pictures of them."""
