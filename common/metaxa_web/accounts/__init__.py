"""Users, their sessions and their tokens. Nothing here knows of Flask."""
