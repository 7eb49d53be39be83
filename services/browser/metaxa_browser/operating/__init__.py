"""What the operators' pages share."""
