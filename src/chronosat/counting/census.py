"""One call of `count_models`, `weighted_count` or `compile`.

Beside a propagator, whose rules only the solver's own search can ask for, all three list.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Mapping
from contextlib import closing
from itertools import count
from math import inf
from typing import TYPE_CHECKING, Any

from ..backend import Backend
from ..engine._native import Call, Enumeration, ExactReader, TraceReader
from ..errors import CompilationTooLarge
from ..features import features_in, switched_off
from ..twins import Twins
from .dnnf import Dnnf
from .instance import FlatClauses, Instance, instance_of
from .race import Lister
from .run import Run

if TYPE_CHECKING:
    from fractions import Fraction

    from .weights import Weight

# In units of `listing_interval`: listing has about as long by itself as the counter needs to start.
_FIRST_TURN = 64


class Census:
    """The models that agree with the assumptions, projected on `over`, by default on all."""

    def __init__(
        self,
        backend: Backend,
        twins: Twins,
        call: Call,
        over: list[int] | None,
        assumptions: list[int],
    ) -> None:
        self._backend, self._twins, self._call = backend, twins, call
        self._over, self._assumptions = over, assumptions

    def count(self, limit: int | None, on_bound: Callable[[int], object] | None) -> int:
        listing = self._list(self._over, self._assumptions)
        lister = Lister(self._backend, listing, self._call, limit, on_bound)
        if self._lists_all(lister):
            return lister.listed
        instance = instance_of(self._backend, self._assumptions, [], self._variables())
        run = Run(self._twins, instance, lambda: ExactReader([]), self._call)
        if self._race(run, lister):
            return lister.listed
        models: int = _result(run, 0)
        return models if limit is None else min(models, limit)

    def weigh(self, weights: Mapping[int, Weight]) -> Fraction:
        from .weights import Weighting

        weighting = Weighting(weights, self._variables(), self._call)
        named, units = weighting.named, self._assumptions + weighting.units
        listing = self._list(named + weighting.plain, units)
        listing.weigh_with(reader := weighting.reader(), len(named))
        lister = Lister(self._backend, listing, self._call)
        if not self._lists_all(lister):
            instance = instance_of(self._backend, units, named, weighting.plain)
            run = Run(self._twins, instance, weighting.reader, self._call)
            if not self._race(run, lister):
                return weighting.total(_result(run, None))
        return weighting.total(reader.result() if lister.listed else None)

    def compile(self) -> Dnnf:
        variables = self._variables()
        listing = self._list(variables, [])
        lister = Lister(self._backend, listing, self._call)
        if not self._may_count():
            instance = self._listed_instance(listing, variables)
        elif lister.find_first():
            return Dnnf(variables, b"")
        else:
            instance = instance_of(self._backend, [], variables, [])
        run = Run(self._twins, instance, TraceReader, self._call, any_branch=False)
        with lister.holding(), closing(self._twins):
            for _ in run.turns():
                lister.check_limits()
                self._check_size(sum(search.reader.size() for search in run.searches))
        self._check_size(run.searches[0].reader.size() if run.searches else inf)
        return Dnnf(variables, _result(run, b""))

    def _list(self, over: list[int] | None, assumptions: list[int]) -> Enumeration:
        listing = self._backend.enumerate(self._call, over, assumptions)
        listing.note_counting()
        return listing

    def _variables(self) -> list[int]:
        if self._over is not None:
            return [*dict.fromkeys(self._over)]
        highest = max([self._backend.highest_variable(), *map(abs, self._assumptions)])
        return [*range(1, highest + 1)]

    def _may_count(self) -> bool:
        """After a listing has begun, which notes the features."""
        options, features = self._twins.options, features_in(self._backend.features())
        return options["components"] and "components" not in switched_off(options, features)

    def _lists_all(self, lister: Lister) -> bool:
        """Before the counter starts."""
        options = self._twins.options
        if lister.find_first():
            return True
        if options["listing"] and lister.take_turn(_FIRST_TURN * options["listing_interval"]):
            return True
        if self._may_count():
            return False
        lister.finish()
        return True

    def _race(self, run: Run, lister: Lister) -> bool:
        """True if listing ends first."""
        with lister.holding(), closing(self._twins):
            for _ in run.turns():
                lister.check_limits()
                if self._twins.options["listing"] and lister.catch_up_with(run):
                    return True
        if not run.searches:
            lister.finish()
        return not run.searches

    def _listed_instance(self, listing: Enumeration, variables: list[int]) -> Instance:
        """A formula that says that one of the partial models holds."""
        listing.list_models(True)
        clauses, selectors, taken = array("i"), array("i"), {*variables}
        unused = (number for number in count(1) if number not in taken)
        for model, selector in zip(listing, unused, strict=False):
            selectors.append(selector)
            for literal in model:
                clauses.extend((-selector, literal, 0))
            self._check_size(len(clauses) * clauses.itemsize)
        selectors.append(0)
        return Instance(FlatClauses(clauses + selectors), [], variables, [])

    def _check_size(self, size: float) -> None:
        if size > (megabytes := max(self._twins.options["cache_memory"], 1)) << 20:
            raise CompilationTooLarge(
                f"compiling needs more than {megabytes} MiB; raise the option "
                "cache_memory, or compile over fewer variables"
            )


def _result(run: Run, without_models: object) -> Any:
    (search,) = run.searches
    return search.reader.result() if search.counter.has_models() else without_models
