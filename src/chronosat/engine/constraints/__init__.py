"""Constraints outside their propagators: normalising, expanding, storing and encoding them."""
