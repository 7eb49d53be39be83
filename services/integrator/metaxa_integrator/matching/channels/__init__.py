"""Which names mean one journal, conference or series."""
