"""Checking and copying the literals and clauses that Python hands in."""
