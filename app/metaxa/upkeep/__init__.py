"""Looking after an installation: checking it, copying it and pruning it."""
