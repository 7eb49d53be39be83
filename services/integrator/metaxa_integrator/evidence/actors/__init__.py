"""Which mentions are one person or organization. docs/matching-people.md has the method."""
