"""Reading the graphs that the integrator writes, and recording curators' decisions on them."""
