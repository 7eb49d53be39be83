"""What the services share: settings, messages, the bus, the database and its schema."""
