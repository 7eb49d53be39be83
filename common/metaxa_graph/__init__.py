"""The graphs that the integrator writes: their model, and reading, searching and curating them."""
