"""Chores of the repository, which the Makefile runs."""
