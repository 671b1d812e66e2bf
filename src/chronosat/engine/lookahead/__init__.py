"""Branch and bound on small formulas of clauses, with a bound from propagation."""
