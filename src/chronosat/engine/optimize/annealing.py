"""Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), where all clauses are soft.

There are no penalties to raise then, and weighting has only its tabu to leave a minimum by.
"""

import cython

if not cython.compiled:
    from ..base.effort import within_effort
    from ..base.elementary import exp
    from ..base.random import random_fraction
    from ..base.state import State
    from ..base.types import Weight
    from ..constraints.types import CostsPointer, TablePointer
    from ..heuristics.types import LocalSearchPointer
    from ..heuristics.weighting import (
        LEAST_SCORE,
        flip_candidate,
        keep_as_best,
        score_of,
        start_local_search,
    )

# In mean weights of a clause. Each run draws its first temperature from below the highest.
HIGHEST_TEMPERATURE = cython.declare(cython.const[cython.double], 1.5)
COOLING = cython.declare(cython.const[cython.double], 3)  # the logarithm of its fall over a run
HOPELESS_LOSS = cython.declare(cython.const[cython.double], 12)  # in temperatures
CHANCE_OF_TIE = cython.declare(cython.const[cython.double], 0.9)


@cython.cfunc
@cython.nogil
def anneal(
    s: State, t: TablePointer, w: LocalSearchPointer, costs: CostsPointer, best: Weight
) -> cython.bint:
    """As `search_locally`. It cools down over the budget."""
    start_local_search(s, t, w, costs)
    start, first = s.stats.ticks, HIGHEST_TEMPERATURE * exp(-COOLING * random_fraction(s) / 2)
    improved: cython.bint = False
    while within_effort(s) and w.cost > 0 and w.costly.size > 0:
        temperature = first * exp(-COOLING * (s.stats.ticks - start) / (s.effort.limit - start))
        for var in w.costly.data[: w.costly.size]:
            if accepts_loss(s, -score_of(w, var) / temperature):
                s.stats.annealed_flips += 1
                flip_candidate(s, t, w, costs, var)
                if w.cost < best:
                    improved, best = True, w.cost
                    keep_as_best(s, t, w)
        s.stats.ticks += 1 + w.costly.size // 2
    return improved


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def accepts_loss(s: State, loss: cython.double) -> cython.bint:
    """One of 0 is sometimes refused, or a sweep would only turn such flips back and forth."""
    if loss > HOPELESS_LOSS:
        return False
    return random_fraction(s) < (CHANCE_OF_TIE if abs(loss) < LEAST_SCORE else exp(-loss))
