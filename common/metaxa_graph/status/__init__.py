"""How far a graph has come, what each integration did, and what still waits."""
