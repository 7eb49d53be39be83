"""The pages that every server has, whichever services it mounts."""
