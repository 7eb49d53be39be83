"""The three containers of MARC. `metaxa_formats.marc` turns their records into statements."""
