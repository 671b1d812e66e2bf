"""File formats: DIMACS in, the SAT competition's output out."""
