"""`backbone`: a first model gives the candidates, and each further one rules some out.

Every call wishes for the opposites of all candidates that are left, so one model rules out many.
A candidate that the trail shows to follow from the assumptions is confirmed without a call.
"""

from ..backend import NO_LIMIT, Backend
from ..engine._native import Call, WishOracle
from ..errors import EnumerationStopped
from .wishes import Stopped, Wisher, has_model


def backbone(
    backend: Backend, call: Call, over: list[int] | None, assumptions: list[int]
) -> list[int] | None:
    oracle = None
    try:
        if not has_model(backend.solve(call, assumptions, None, NO_LIMIT, NO_LIMIT)):
            return None
        candidates = backend.sparse_model()  # a variable that nothing mentions is free
        if over is not None:
            wanted = set(over)
            candidates = [literal for literal in candidates if abs(literal) in wanted]
        oracle = backend.oracle_for_wishes(call)
        opposites = oracle.borrow([-literal for literal in candidates])
        impossible = _find_impossible(oracle, oracle.borrow(assumptions), opposites)
    except Stopped:
        raise EnumerationStopped(0) from None
    finally:
        if oracle is not None:
            oracle.close(None)
    pairs = zip(candidates, opposites, strict=True)
    return sorted((literal for literal, opposite in pairs if opposite in impossible), key=abs)


def _find_impossible(oracle: WishOracle, assumptions: list[int], wishes: list[int]) -> set[int]:
    """The wishes that no model grants."""
    wisher, impossible, stalled = Wisher(oracle), set[int](), False
    while wishes:
        if oracle.stopped():
            raise Stopped
        ask = wisher.insist if stalled or wisher.is_resting else wisher.wish
        if not ask(assumptions, wishes):
            return impossible.union(wishes)
        refused, doubtful = oracle.unmet(wishes, True)
        impossible.update(refused)
        stalled, wishes = len(doubtful) == len(wishes), doubtful
    return impossible
