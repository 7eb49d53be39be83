"""Who provides the sources, when they are harvested, and how well they answer."""
