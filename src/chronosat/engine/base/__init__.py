"""The common types, the state, memory, limits, and functions that only read."""
