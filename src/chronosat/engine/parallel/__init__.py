"""One engine's part in a portfolio of threads."""
