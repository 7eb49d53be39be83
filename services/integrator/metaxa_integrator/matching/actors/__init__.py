"""Which mentions are one person or organization. docs/matching.md has the method."""
