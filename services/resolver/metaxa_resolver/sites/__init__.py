"""The users of branded sites, and telling who a visitor is."""
