"""Counting, weighing and compiling models."""
