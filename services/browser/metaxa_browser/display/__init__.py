"""Resources as lists and pages show them."""
