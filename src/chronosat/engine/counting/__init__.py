"""The exact model counter: components, their cache, and a tree decomposition to branch by."""
