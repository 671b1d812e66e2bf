"""Data structures: layout, state, clause arena, watches and trail."""
