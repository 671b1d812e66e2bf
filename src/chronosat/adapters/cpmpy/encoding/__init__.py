"""Integers as Boolean variables. Nothing here knows of CPMpy."""
