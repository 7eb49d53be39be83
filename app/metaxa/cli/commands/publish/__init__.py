"""Commands that publish records and set up the link resolver."""
