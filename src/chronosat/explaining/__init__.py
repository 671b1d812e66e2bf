"""Explanations: minimal cores and corrections, and the backbone."""
