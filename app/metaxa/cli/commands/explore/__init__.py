"""Commands that build, search, curate and export graphs."""
