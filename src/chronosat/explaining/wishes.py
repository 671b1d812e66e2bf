"""Searching for a model that grants many *wishes*: literals that it should have, but need not."""

from ..engine._native import WishOracle
from ..result import Result

SAT, UNSAT = Result.SAT.value, Result.UNSAT.value
_CONFLICTS_WITH_WISHES = 200


class Stopped(Exception):
    """By a time limit or an interrupt."""


def has_model(answer: int) -> bool:
    if answer not in (SAT, UNSAT):
        raise Stopped
    return answer == SAT


class Wisher:
    """Deciding the wishes first is a poor order for a hard search, so it rests when it fails."""

    def __init__(self, oracle: WishOracle) -> None:
        self._oracle = oracle
        self._pause = self._resting = 0

    @property
    def is_resting(self) -> bool:
        return self._resting > 0

    def wish(self, assumptions: list[int], wishes: list[int]) -> bool:
        """Whether the assumptions have a model."""
        if self.is_resting:
            self._resting -= 1
            return has_model(self._oracle.wish(assumptions, wishes, 0))
        start = self._oracle.conflicts()
        answer = self._oracle.wish(assumptions, wishes, _CONFLICTS_WITH_WISHES)
        failed = self._oracle.conflicts() - start >= _CONFLICTS_WITH_WISHES
        self._resting = self._pause = 2 * self._pause + 1 if failed else self._pause // 2
        self._resting *= failed
        return has_model(answer)

    def insist(self, assumptions: list[int], wishes: list[int]) -> bool:
        """Whether they have a model that grants one of the wishes."""
        self._resting = max(self._resting - 1, 0)
        self._oracle.prefer(wishes)  # or the saved phases would grant just one
        return has_model(self._oracle.insist(assumptions, wishes))
