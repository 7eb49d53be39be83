"""What the curators' pages share."""
