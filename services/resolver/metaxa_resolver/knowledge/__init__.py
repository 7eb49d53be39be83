"""The knowledge base says which services exist, which titles they hold, and who may use them."""
