"""Reads the registry: who provides the sources, when they are harvested, and how they answer."""
