"""A rival as a command, for files with constraints or an objective.

All read the file with Chronosat's reader, so a race compares the solving. Each prints the `s` line,
and for an objective `o` lines. bench/README.md lists the packages that they need.
"""

import argparse
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path
from tempfile import NamedTemporaryFile

from chronosat.constraints import Xor
from chronosat.formats.problems import read_problem

from .programs import clauses_of, cpsat, exact, scip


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


def write_wcnf(problem, path: Path) -> None:
    """In the older format, which has a header."""
    clauses, weights = problem.objective
    top = sum(weights) + 1
    rows = [*((top, each) for each in clauses_of(problem)), *zip(weights, clauses, strict=True)]
    lines = [" ".join(map(str, [weight, *clause, 0])) for weight, clause in rows]
    header = f"p wcnf {problem.formula.variables} {len(rows)} {top}"
    path.write_text("\n".join([header, *lines, ""]))


def nuwls(problem, given):
    """It becomes the command of NuWLS-c, which prints its own lines, and never ends by itself."""
    with NamedTemporaryFile(suffix=".wcnf") as file:
        write_wcnf(problem, Path(file.name))
        os.dup2(os.open(file.name, os.O_RDONLY), 0)
    os.execvp(given.nuwls, [given.nuwls, "/dev/stdin"])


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


RIVALS = {
    rival.__name__: rival
    for rival in (minicard, totalizer, cryptominisat, exact, scip, cpsat, rc2, uwrmaxsat, nuwls)
} | {"cpsat_interleaved": cpsat}


def lacks_translation(problem, rival: str) -> bool:
    """Whether the function for this rival would drop a part of the problem, or misread it."""
    if problem.maximises:
        return True
    if RIVALS[rival] in (exact, scip, cpsat):
        statements = [*problem.constraints, *(each for each, _ in problem.soft_constraints)]
        return any(isinstance(each, Xor) or getattr(each, "negated", False) for each in statements)
    if problem.soft_constraints or problem.top is not None:
        return True
    if rival in ("minicard", "totalizer"):
        return any(getattr(each, "weights", None) for each in problem.constraints)
    return rival != "cryptominisat" and bool(problem.constraints)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.rivals", description=__doc__)
    parser.add_argument("rival", choices=RIVALS)
    parser.add_argument("file")
    parser.add_argument("--kissat", default="kissat", help="the command that `totalizer` runs")
    parser.add_argument("--nuwls", default="nuwls-c", help="the command that `nuwls` runs")
    given = parser.parse_args()
    if lacks_translation(problem := read_problem(given.file), given.rival):
        raise SystemExit(f"{given.file} has something that is not passed on to {given.rival}")
    satisfiable, cost = RIVALS[given.rival](problem, given)
    if cost is not None and satisfiable:
        print(f"o {cost}\ns OPTIMUM FOUND")
    else:
        print("s", {True: "SATISFIABLE", False: "UNSATISFIABLE", None: "UNKNOWN"}[satisfiable])


if __name__ == "__main__":
    main()
