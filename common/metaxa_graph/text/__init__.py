"""Names and titles in the forms in which they are indexed, sorted and compared."""
