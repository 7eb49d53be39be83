"""Changes to the registry and the schedules."""
