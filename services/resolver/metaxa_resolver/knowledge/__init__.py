"""The knowledge base: what there is, who holds it, and who may use it."""
