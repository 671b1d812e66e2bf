"""Simplification at level 0, between stretches of search. One technique a file."""
