"""Benchmarks. Run them from the project's root: `python -m bench.race --help`.

Commands
    race          Chronosat configurations against PySAT's solvers, on DIMACS files
    proofs        what writing a proof costs, and whether it is accepted
    queries       recorded streams of incremental calls
    models        listing models, beside blocking clauses
    theories      the propagator examples, beside the same theories on CaDiCaL
    tools         PySAT's RC2, MUSX and LBX on the adapter
    calls         what one `add_clause` or easy `solve` costs
    startup       what the `chronosat` command costs beyond Python's own start
    loading       time and memory for reading large files
    stopping      how long Ctrl-C waits on large formulas
    cluster       Dask workers beside one solver
    crafted       writes CNFgen's families, to race on

Parts
    arguments     types of command-line values
    contestants   who races, parsed from the command line
    instances     which files, and what is known of their answers
    formulas      reading and shuffling clauses
    generated     large formulas that are made on the spot
    schedule      the order of the runs
    runs, child   one run in a process of its own: seen from outside, and from inside
    verification  whether an answer is right
    scores        PAR-2 and the other summaries
    report        tables for the terminal
    csv_log       a row for each run
"""
