"""Backbones, minimal cores and minimal corrections: the race with PySAT's solvers and tools."""
