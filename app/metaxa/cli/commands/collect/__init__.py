"""Commands that bring records in, and look after their sources."""
