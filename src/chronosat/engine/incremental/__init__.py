"""Changes to the formula and the question while the trail stands."""
