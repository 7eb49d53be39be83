"""Z39.50, through the YAZ library."""
