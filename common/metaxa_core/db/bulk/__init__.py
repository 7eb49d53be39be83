"""Many rows in one call, as tuples of plain values. Each database has a module of its own."""
