"""All that tells the backtracking strategies apart."""
