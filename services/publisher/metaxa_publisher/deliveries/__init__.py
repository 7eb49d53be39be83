"""A delivery hands one complete harvest of one source to another system, its receiver."""
