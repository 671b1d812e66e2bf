"""An inequality on a few integers as clauses of their order encodings.

Unit propagation on these finds every bound (Tamura, Taga, Kitagawa and Banbara, Constraints 2009).
Two integers take one clause for each value of the smaller one.
"""

from bisect import bisect_right
from math import prod

import numpy as np
from numpy.typing import NDArray

from .formula import FALSE, TRUE, Formula, Unless
from .sums import Sum, Term, size_of

MOST_TERMS = 3
_LONGEST_IN_PYTHON = 64  # NumPy takes longer to start on shorter ladders than a loop to end

Steps = tuple[NDArray[np.int64], NDArray[np.int32]]


def cost_in_ladders(excess: Sum) -> int | None:
    """About the clauses that it takes, those of new ladders too. None if it is out of reach."""
    low, high = excess.bounds()
    if len(excess.weights) > MOST_TERMS or (high - low).bit_length() > 62:
        return None
    *others, largest = sorted(map(size_of, excess.weights))
    return prod(others) + largest // 4


def encode_in_ladders(formula: Formula, excess: Sum, unless: Unless) -> None:
    """That the sum is at most 0, which its bounds leave open."""
    terms = sorted(excess.weights, key=size_of)
    *others, (loads, reached) = [_steps(term, excess.weights[term]) for term in terms]
    if len(terms) == 2 and size_of(terms[1]) <= _LONGEST_IN_PYTHON:
        return _encode_pair(formula, -excess.bounds()[0], others[0], (loads, reached), unless)
    spare = np.array(-excess.bounds()[0])
    for other_loads, _ in others:
        spare = np.subtract.outer(spare, other_loads)
    too_much = np.atleast_1d(np.searchsorted(loads, spare, side="right"))
    # A clause is implied by the one before it along any axis, if both forbid the same.
    needed = too_much < len(loads)
    for axis in range(len(others)):
        needed &= np.diff(too_much, axis=axis, prepend=-1) != 0
    places = np.nonzero(needed)
    columns = [-literals[place] for (_, literals), place in zip(others, places, strict=False)]
    formula.add_rows([*columns, -reached[too_much[places]]], unless)


def _encode_pair(formula: Formula, spare: int, one: Steps, other: Steps, unless: Unless) -> None:
    loads, reached, allowed = other[0].tolist(), other[1].tolist(), len(other[0])
    clauses: list[int] = []
    for load, literal in zip(one[0].tolist(), one[1].tolist(), strict=False):
        if (too_much := bisect_right(loads, spare - load)) < allowed:
            clauses += *unless, -literal, -reached[allowed := too_much], 0
    formula.add_flat(clauses)


def _steps(term: Term, weight: int) -> Steps:
    """What the term may add above its least, rising, and the literals for that it adds as much."""
    if isinstance(term, int):
        offsets, ladder = np.arange(2), np.array([TRUE, term, FALSE], np.int32)
    else:
        offsets, ladder = term.offsets, term.ladder()
    if weight > 0:
        return weight * offsets, ladder
    return weight * (offsets[::-1] - offsets[-1]), -ladder[::-1]
