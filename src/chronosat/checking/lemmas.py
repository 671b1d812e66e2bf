"""Checks the linear constraints that the engine has derived, learned ones and cuts, by a model."""

from collections.abc import Callable, Iterable

from ..errors import InvariantError

Lemma = tuple[list[tuple[int, int]], int]  # its true terms weigh the degree or more


def check_lemmas(lemmas: Iterable[Lemma], holds: Callable[[int], bool]) -> None:
    """`holds` says whether a literal is true in a model of the call that derived them."""
    for terms, degree in lemmas:
        if sum(weight for literal, weight in terms if holds(literal)) < degree:
            raise InvariantError(f"a model violates the derived constraint {terms} >= {degree}")
