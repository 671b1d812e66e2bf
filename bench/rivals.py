"""A rival as a command, for files with constraints or an objective.

All read the file with Chronosat's reader, so a race compares the solving. Each prints the `s` line,
and for an objective an `o` line. Beside PySAT they need `pip install pycryptosat exact hermax`.
"""

import argparse
import subprocess
from collections.abc import Iterator
from math import gcd

from chronosat.constraints import Linear
from chronosat.formats.problems import read_problem

ANYTIME = ("NuWLSCIBR", "SPBMaxSATCFPS", "TTOpenWBOInc", "Loandra")


def clauses_of(problem) -> Iterator[list[int]]:
    literals, start = problem.formula.literals.tolist(), 0
    while start < len(literals):
        end = literals.index(0, start)
        yield literals[start:end]
        start = end + 1


def at_most_forms(problem) -> Iterator[tuple[list[int], int]]:
    for literals, _, at_least, at_most, _ in problem.constraints:
        if at_most is not None:
            yield list(literals), at_most
        if at_least is not None:
            yield [-literal for literal in literals], len(literals) - at_least


def minicard(problem, _):
    from pysat.solvers import Minicard

    solver = Minicard(clauses_of(problem))
    for literals, bound in at_most_forms(problem):
        solver.add_atmost(literals, bound)
    return solver.solve(), None


def totalizer(problem, given):
    """Kissat on PySAT's modulo totalizer for k-cardinality."""
    from pysat.card import CardEnc, EncType

    clauses, top = list(clauses_of(problem)), problem.formula.variables
    for literals, bound in at_most_forms(problem):
        encoding = CardEnc.atmost(literals, bound, top_id=top, encoding=EncType.kmtotalizer)
        clauses += encoding.clauses
        top = max(top, encoding.nv)
    lines = [f"p cnf {top} {len(clauses)}", *(" ".join(map(str, [*each, 0])) for each in clauses)]
    run = subprocess.run(
        [given.kissat, "-q", "-n"], input="\n".join([*lines, ""]), text=True, capture_output=True
    )
    return {10: True, 20: False}.get(run.returncode), None


def cryptominisat(problem, _):
    from pycryptosat import Solver

    solver = Solver()
    solver.add_clauses(list(clauses_of(problem)))
    for literals, parity in problem.constraints:
        negations = sum(literal < 0 for literal in literals)
        solver.add_xor_clause([*map(abs, literals)], bool((parity + negations) % 2))
    return solver.solve()[0], None


def exact(problem, _):
    from exact import Exact

    def linear(literals, weights):
        """Over variables alone, and the constant that negations leave."""
        pairs = list(zip(literals, weights, strict=True))
        terms = [(weight if x > 0 else -weight, str(abs(x))) for x, weight in pairs]
        return terms, sum(weight for x, weight in pairs if x < 0)

    solver = Exact([("verbosity", "0")])
    for variable in range(1, problem.formula.variables + 1):
        solver.addVariable(str(variable))
    for literals, weights, least, most, _ in problem.constraints:
        terms, constant = linear(literals, weights)
        low, high = (least or 0) - constant, (most or 0) - constant
        solver.addConstraint(terms, least is not None, low, most is not None, high)
    if problem.objective is None:
        solver.runFull(optimize=False)
        return solver.hasSolution(), None
    clauses, weights = problem.objective
    divisor = gcd(*weights) or 1
    terms, constant = linear([-x for (x,) in clauses], [weight // divisor for weight in weights])
    solver.setObjective(terms, True, constant)
    solver.runFull(optimize=True)
    return solver.hasSolution(), divisor * solver.getBestSoFar() if solver.hasSolution() else None


def weighted(problem):
    from pysat.formula import WCNF

    formula = WCNF()
    formula.extend(clauses_of(problem))
    for clause, weight in zip(*problem.objective, strict=True):
        formula.append(list(clause), weight=weight)
    return formula


def rc2(problem, _):
    """With the settings of its entry in the MaxSAT Evaluation."""
    from pysat.examples.rc2 import RC2, RC2Stratified

    formula = weighted(problem)
    kind = RC2Stratified if len(set(formula.wght)) > 1 else RC2
    solver = kind(formula, adapt=True, exhaust=True, minz=True)
    return solver.compute() is not None, solver.cost


def uwrmaxsat(problem, _):
    from hermax.incremental import UWrMaxSAT

    solver = UWrMaxSAT(weighted(problem))
    return solver.solve(), solver.get_cost()


def anytime(problem, given):
    from hermax.non_incremental import incomplete

    solver = getattr(incomplete, given.rival)(weighted(problem))
    return None, solver.get_cost() if solver.solve(time_limit=given.seconds) else None


RIVALS = {
    **{
        rival.__name__: rival
        for rival in (minicard, totalizer, cryptominisat, exact, rc2, uwrmaxsat)
    },
    **dict.fromkeys(ANYTIME, anytime),
}


def lacks_translation(problem, rival: str) -> bool:
    """Whether the function for this rival would drop a part of the problem, or misread it."""
    if problem.maximises or problem.soft_constraints or problem.top is not None:
        return True
    if rival in ("minicard", "totalizer"):
        return any(getattr(each, "weights", None) for each in problem.constraints)
    if rival == "exact":
        return not all(isinstance(each, Linear) for each in problem.constraints)
    return rival != "cryptominisat" and bool(problem.constraints)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.rivals", description=__doc__)
    parser.add_argument("rival", choices=RIVALS)
    parser.add_argument("file")
    parser.add_argument("--kissat", default="kissat", help="the command that `totalizer` runs")
    parser.add_argument("--seconds", type=float, default=10, help="for an anytime solver")
    given = parser.parse_args()
    if lacks_translation(problem := read_problem(given.file), given.rival):
        raise SystemExit(f"{given.file} has something that is not passed on to {given.rival}")
    satisfiable, cost = RIVALS[given.rival](problem, given)
    if cost is not None and satisfiable is not False:
        print(f"o {cost}\ns {'OPTIMUM FOUND' if satisfiable else 'SATISFIABLE'}")
    else:
        print("s", {True: "SATISFIABLE", False: "UNSATISFIABLE", None: "UNKNOWN"}[satisfiable])


if __name__ == "__main__":
    main()
