"""The DRAT and LRAT checkers. `../_proofs.pyx` compiles these files as one unit."""
