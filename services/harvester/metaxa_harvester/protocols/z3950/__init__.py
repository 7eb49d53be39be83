"""Harvests Z39.50 servers, through the YAZ library."""
