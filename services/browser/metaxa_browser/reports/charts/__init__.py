"""A report's charts, as SVG that needs no script or style sheet."""
