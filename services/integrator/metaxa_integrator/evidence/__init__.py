"""The `evidence` rules: join what a careful librarian would join, and say why."""
