"""PySAT's RC2, MUSX and LBX on Chronosat and on PySAT's own solvers."""
