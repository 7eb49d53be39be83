"""The pages on which curators merge, split and edit."""
