"""The values in which a graph stores each record's mentions and references."""
