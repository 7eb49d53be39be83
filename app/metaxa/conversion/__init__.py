"""`metaxa convert`: from files to files, with no database."""
