"""Benchmarks. Run them from the project's root: `python -m bench.race --help`.

Commands
    race          Chronosat configurations against PySAT's solvers, on DIMACS files
    startup       what the `chronosat` command costs beyond Python's own start

Parts
    arguments     types of command-line values
    contestants   who races, parsed from the command line
    instances     which files, and what is known of their answers
    formulas      reading and shuffling clauses
    schedule      the order of the runs
    runs, child   one run in a process of its own: seen from outside, and from inside
    verification  whether an answer is right
    scores        PAR-2 and the other summaries
    report        tables for the terminal
    csv_log       a row for each run
"""
