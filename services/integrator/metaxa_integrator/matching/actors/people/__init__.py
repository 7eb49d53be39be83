"""The names of people: how they are spelled, how rare they are, and what supports them."""
