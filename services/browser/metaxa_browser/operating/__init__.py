"""The logic that the operators' pages share: warnings, estimates, and the forms of sources."""
