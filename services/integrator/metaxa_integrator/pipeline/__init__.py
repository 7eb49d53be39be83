"""The handlers, which cut a graph's work into batches, and have each matched and assembled."""
