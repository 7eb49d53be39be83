"""A run is one harvest of one source, done as a chain of short turns."""
