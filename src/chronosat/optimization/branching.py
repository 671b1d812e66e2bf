"""Lowering the cost and raising the bound at once, by branch and bound on the linear relaxation."""

from collections.abc import Iterator

from .standing import Standing

_TICKS_PER_STEP = 100_000
_CONFLICTS_TO_COMPLETE = 1000


def branching_steps(standing: Standing) -> Iterator[None]:
    """They end if it gives up. Longer soft clauses would make a relaxation that says little.

    It works on the coarse cost. Where that is not exact, the others close the last gap.
    """
    oracle = standing.oracle
    if any(len(clause) > 1 for clause in standing.soft.values()):
        return
    while outcome := oracle.branch(standing.given, standing.best_coarse - 1, _TICKS_PER_STEP):
        bound, found = outcome
        if found:
            standing.complete_trail(_CONFLICTS_TO_COMPLETE)
        standing.raise_bound(bound << standing.costs.shift)
        if bound >= standing.best_coarse and not standing.is_optimal:
            return
        yield
