"""Which records describe one document."""
