"""The pages on which operators look after sources, graphs and users."""
