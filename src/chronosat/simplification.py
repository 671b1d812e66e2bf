"""`simplified`: a twin engine takes the formula, encodes its constraints and simplifies the rest.

If the twin is stopped before all is clauses, the result is the *plain* formula: as it stands, with
the smallest encoding there is. Under a time limit that is made first, so that it is in hand.

Handing clauses out takes about as long as making them did. So the twin has half of the time to
load and encode, and simplifies only until as much is left as that took.
"""

from array import array
from collections.abc import Callable, Sequence
from contextlib import closing
from math import inf
from time import monotonic

from .backend import Backend, whole_formula
from .constraints import Constraint, Linear
from .engine._native import Call, Engine, split_clauses


def simplified(
    backend: Backend, twin: Engine, make_engine: Callable[[], Engine], keep: list[int], call: Call
) -> list[list[int]]:
    """The caller passes interrupts on to `twin`, which is empty. This closes it."""
    with closing(twin):
        clauses, constraints = whole_formula(backend)
        variables = max(backend.highest_variable(), *keep, 1)

        def plain() -> bytes:
            with closing(make_engine()) as encoder:
                encoder.declare_variables(variables)
                return clauses + _encode(encoder, constraints)

        in_hand = plain() if call.seconds_left() < inf else None
        twin.declare_variables(variables)
        result = _simplify(twin, clauses, constraints, keep, call)
    if result is None:
        result = plain() if in_hand is None else in_hand
    return split_clauses(result)


def _simplify(
    twin: Engine, clauses: bytes, constraints: Sequence[Constraint], keep: list[int], call: Call
) -> bytes | None:
    start, loading = monotonic(), call.within(call.seconds_left() / 2)
    twin.add_clauses(array("i", clauses), loading)
    for constraint in constraints:
        if loading.is_over():
            return None
        twin.add_constraints([constraint])
    if not twin.encode_constraints(loading, keep, False):
        return None
    twin.simplify(call.within(call.seconds_left() - (monotonic() - start)))
    return twin.remainder()


def _encode(encoder: Engine, constraints: Sequence[Constraint]) -> bytes:
    """Only Ctrl-C stops this. Its time is in proportion to the constraints' size."""
    mentioned: set[int] = set()
    for constraint in constraints:
        encoder.add_constraints([constraint])
        mentioned.update(constraint.literals)
        mentioned.update(constraint.only_if if isinstance(constraint, Linear) else ())
    highest = encoder.highest_variable()
    keep = [variable for variable in map(abs, mentioned) if variable <= highest]
    encoder.encode_constraints(encoder.start_call(), keep, True)
    return encoder.remainder()
