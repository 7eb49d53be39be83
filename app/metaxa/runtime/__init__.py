"""Runs the services, in this process or as workers, and waits for their work."""
