"""Limits what a request from outside may reach, and encrypts stored secrets."""
