"""Conflict analysis that learns linear constraints."""
