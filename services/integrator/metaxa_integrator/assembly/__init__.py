"""Turns the matchers' labels into stored resources, relations and visible ids."""
