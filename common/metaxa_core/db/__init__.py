"""Connections, transactions and leases, alike on SQLite and MySQL."""
