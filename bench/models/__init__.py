"""Listing models beside PySAT with blocking clauses: `python -m bench.models`."""
