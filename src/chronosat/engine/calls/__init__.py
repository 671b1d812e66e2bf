"""A whole call of `solve`, and a state's first and last moments."""
