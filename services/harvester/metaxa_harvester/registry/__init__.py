"""Changes the registry of aggregators, providers and schedules, and starts scheduled runs."""
