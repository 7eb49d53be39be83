"""Text reduced to the words that several matchers compare."""
