"""What the commands, the pages and the API can know of sources, their runs and their records."""
