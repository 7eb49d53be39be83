"""The `classic` rules: things are one when their canonical names are equal."""
