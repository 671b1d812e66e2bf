"""Solving on several threads, and on a Dask cluster."""
