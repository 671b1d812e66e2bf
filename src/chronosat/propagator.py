"""The base class for theories that take part in the search."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any


class Propagator:
    """Override any of the four methods. One that is not overridden is never called."""

    def propagate(
        self, assigned: list[int], unassigned: list[int]
    ) -> Iterable[int | Sequence[int]]:
        """Take the net change in the connected variables: apply `unassigned` first.

        Return literals that the theory now implies, and clauses of any kind.
        """
        return ()

    def explain(self, literal: int) -> Sequence[int]:
        """A clause of `literal` and of literals that were false when `propagate` returned it."""
        raise NotImplementedError

    def check(self, model: list[int]) -> Iterable[Sequence[int]]:
        """Accept a full model by returning no clauses, or return clauses that rule it out."""
        return ()

    def decide(self) -> int | None:
        """The next decision. None, or an assigned literal, leaves it to the solver."""
        return None


def callbacks_of(propagator: object) -> dict[str, Callable[..., Any]]:
    """The methods that `propagator` brings itself."""
    if isinstance(propagator, type):
        raise TypeError(f"connect takes an instance, not the class {propagator.__name__}")
    callbacks = {}
    for name in ("propagate", "explain", "check", "decide"):
        method = getattr(propagator, name, None)
        if method is not None and getattr(method, "__func__", None) is not vars(Propagator)[name]:
            callbacks[name] = method
    if not callbacks and not isinstance(propagator, Propagator):
        raise TypeError(f"expected a Propagator, not {propagator!r}")
    return callbacks
