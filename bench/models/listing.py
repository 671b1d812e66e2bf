"""One solver lists the models of one formula. Each function here is meant for a child process."""

import resource
from collections import deque
from collections.abc import Iterator
from itertools import islice
from random import Random
from time import process_time
from typing import Any, NamedTuple

import numpy as np
from pysat.solvers import Solver as Peer

from chronosat import Solver

from .families import Formula, latin_squares

EXTENDED_SAMPLE = 200


class Listing(NamedTuple):
    seconds: float  # processor time, loading included
    models: int
    capped: bool = False
    propagations: int = 0


def list_with_chronosat(formula: Formula, shown: int, limit: int, options: Any) -> Listing:
    """Like the peers, the timed run builds each model and drops it. A rerun is verified."""

    def models(solver: Solver) -> Iterator[list[int]]:
        solver.declare_variables(formula.variables)
        return islice(solver.models(range(1, shown + 1)), limit)

    start = process_time()
    with Solver(formula.clauses, **options) as solver:
        last = deque(enumerate(models(solver), 1), maxlen=1)
        seconds, propagations = process_time() - start, solver.stats["propagations"]
    with Solver(formula.clauses, **options) as solver:
        listed = np.fromiter(models(solver), np.dtype((np.int16, shown)))
    if last.pop() != (len(listed), listed[-1].tolist()):
        raise AssertionError("the rerun differs from the timed run")
    verify(formula, listed)
    return Listing(seconds, len(listed), propagations=propagations)


def list_with_peer(formula: Formula, shown: int, limit: int, name: str, cap: float) -> Listing:
    start, count = process_time(), 0
    with Peer(name=name, bootstrap_with=formula.clauses) as peer:
        peer.add_clause([formula.variables, -formula.variables])  # declares all variables
        while count < limit and peer.solve():
            peer.add_clause([-literal for literal in peer.get_model()[:shown]])
            count += 1
            if count % 64 == 0 and process_time() - start > cap:
                return Listing(process_time() - start, count, capped=True)
        return Listing(process_time() - start, count)


def verify(formula: Formula, models: np.ndarray) -> None:
    """All models differ and satisfy the clauses within their variables; a sample extends."""
    shown, values = models.shape[1], models > 0
    if (abs(models) != np.arange(1, shown + 1)).any():
        raise AssertionError("a model has the wrong variables")
    if len(set(map(bytes, np.packbits(values, axis=1)))) < len(models):
        raise AssertionError("a model is listed twice")
    columns = np.ascontiguousarray(values.T)
    for clause in formula.clauses:
        if max(map(abs, clause)) <= shown:
            satisfied = np.any([columns[abs(x) - 1] == (x > 0) for x in clause], axis=0)
            if not satisfied.all():
                raise AssertionError(f"a model falsifies {clause}")
    with Peer(name="minisat22", bootstrap_with=formula.clauses) as peer:
        for row in Random(0).sample(range(len(models)), min(EXTENDED_SAMPLE, len(models))):
            if not peer.solve(models[row].tolist()):
                raise AssertionError(f"{models[row].tolist()} extends to no model")


def count_latin_squares(limit: int, options: Any) -> tuple[Listing, float]:
    """Counts some of the 812,851,200 squares of order 6. Also returns the peak memory in MiB."""
    start = process_time()
    with Solver(latin_squares(6).clauses, **options) as solver:
        listing = Listing(models=solver.count_models(limit=limit), seconds=process_time() - start)
    return listing, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
