"""The search loop, and what it calls on: assumptions, new clauses, cores, scopes and rounds."""
