"""One module for each format that Metaxa reads."""
