"""Finding the symmetries of a formula, and fixing literals by them."""
