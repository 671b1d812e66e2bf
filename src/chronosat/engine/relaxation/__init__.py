"""Branch and cut on the linear relaxation of a copy of the formula."""
