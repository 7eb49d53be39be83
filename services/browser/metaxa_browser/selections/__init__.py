"""Working sets, and other ways to choose several resources at once."""
