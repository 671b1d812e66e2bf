"""Branch and bound over the linear relaxation, and the engine's part of an optimisation."""
