"""Preprocessing that keeps the count: a quick pass first, and costlier steps as time allows."""

from collections.abc import Callable, Iterator

from ..engine._native import Call, simplify_for_count
from ..formats._scanner import LARGEST_VARIABLE
from ..twins import Twins
from .instance import Attempt, FlatClauses, Instance
from .support import define_existentials, shrink_support
from .thinning import drop_clauses, drop_literals
from .xors import eliminate_encoded_xors, without_xor_variables

Step = Callable[[Twins, Instance, Call, int], Attempt]

# The clauses that an elimination may add. The counter cannot branch on an existential variable,
# which so joins components until it is gone.
_GROWTH = 16
_SWEEPING_TICKS_PER_WORD = 2000  # about what it costs, so it waits until that is a small share


class Preparation:
    """`instance` has the same count at all times."""

    def __init__(self, twins: Twins, instance: Instance, call: Call, any_branch: bool) -> None:
        """Without `any_branch`, the counter will branch only on the named variables."""
        self._twins, self._call, self.instance = twins, call, instance
        self._steps: list[Step] = [drop_literals, drop_clauses]
        if twins.options["support"] and any_branch:
            self._steps = [
                eliminate_encoded_xors,
                define_existentials,
                *self._steps,
                shrink_support,
            ]

    @property
    def is_complete(self) -> bool:
        return not self._steps

    def begin(self) -> Iterator[None]:
        self._take(without_xor_variables(self.instance, self._call))
        is_projected = bool(self.instance.existentials())
        yield
        self._simplify(_GROWTH if is_projected else 0, sweep=False)

    def go_on(self, ticks: int) -> Iterator[None]:
        """Each step that has never come to its end gets a share of the ticks."""
        share = ticks // len(self._steps)
        for step in self._steps[:]:
            instance, is_complete = step(self._twins, self.instance, self._call, share)
            self._take(instance)
            if is_complete:
                self._steps.remove(step)
            yield
        self._simplify(_GROWTH, sweep=ticks > _SWEEPING_TICKS_PER_WORD * self.instance.words)

    def _take(self, instance: Instance) -> None:
        self._twins.note("defined_variables", len(self.instance.counted) - len(instance.counted))
        self.instance = instance

    def _simplify(self, growth: int, sweep: bool) -> None:
        """The engine's own techniques, which remove a counted variable only if it is defined."""
        instance = self.instance = self.instance.without_absent()
        twin = self._twins.open(**{} if sweep else {"sweep": False})
        twin.add_clauses(instance.literals, self._call)
        # Private variables occur only in constraints.
        kept = [*instance.named, *(v for v in instance.constrained() if v <= LARGEST_VARIABLE)]
        kept += () if self._twins.options["support"] else instance.counted
        shown = [*instance.named, *instance.counted]
        shown = simplify_for_count(twin, self._call, shown, kept, growth)
        if not self._call.is_over():
            counted = sorted({*shown}.difference(instance.named))
            self._take(instance._replace(clauses=FlatClauses(twin.remainder()), counted=counted))
        self._twins.retire(twin)
