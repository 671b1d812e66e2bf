"""Proof emission."""
