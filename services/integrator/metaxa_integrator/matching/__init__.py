"""Decides which records and mentions are one thing. `contract` says what a matcher must do."""
