"""Which document a reference string means."""
