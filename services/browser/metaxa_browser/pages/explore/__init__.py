"""The pages on which readers search, look, draw and export."""
