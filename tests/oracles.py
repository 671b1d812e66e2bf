"""Independent judges of the solver's answers."""

from itertools import product

import dratify
from pysat.solvers import Minisat22


def satisfies(model, clauses):
    true = set(model)
    return all(not true.isdisjoint(clause) for clause in clauses)


def all_models(clauses, variables):
    signs = [(-variable, variable) for variable in range(1, variables + 1)]
    return [list(model) for model in product(*signs) if satisfies(model, clauses)]


def peer_solves(clauses, assumptions=()):
    with Minisat22(bootstrap_with=clauses) as peer:
        return peer.solve(assumptions=list(assumptions))


def dimacs(clauses):
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    lines = [" ".join(map(str, [*clause, 0])) for clause in clauses]
    return "\n".join([f"p cnf {variables} {len(clauses)}", *lines, ""])


def binary_drat_as_text(proof):
    words, number, shift, at_step_start = [], 0, 0, True
    for byte in proof:
        if at_step_start:
            words.append({ord("a"): "", ord("d"): "d "}[byte])
            at_step_start = False
            continue
        number |= (byte & 127) << shift
        shift += 7
        if byte < 128:
            at_step_start = number == 0
            words.append("0\n" if number == 0 else f"{'-' * (number & 1)}{number >> 1} ")
            number = shift = 0
    assert at_step_start, "the proof ends inside a step"
    return "".join(words)


def drat_refutes(clauses, proof_text):
    return dratify.check_proof(dratify.parse_dimacs(dimacs(clauses)), proof_text).ok
