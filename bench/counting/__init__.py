"""Model counting: the race with Ganak, clicks on compiled feature models, and the strategies."""
