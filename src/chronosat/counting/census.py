"""One call of `count_models`, `weighted_count` or `compile`.

Each begins by listing a model, so the solver's full search decides whether there is any. Beside a
propagator, whose rules only the solver knows, it lists them all.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from ..backend import NO_LIMIT, Backend, Literals
from ..engine._native import Call, Enumeration, ExactReader, TapeReader, TraceReader
from ..errors import CompilationTooLarge, EnumerationStopped
from ..features import features_in, switched_off
from .dnnf import Dnnf
from .instance import Instance, instance_of
from .run import Run
from .twins import Twins

if TYPE_CHECKING:
    from fractions import Fraction

# Listing's first turn, in units of `listing_interval`. It covers about what the counter needs to start.
_FIRST_TURN = 64
_LONGEST_TURN = 2_000_000  # ticks
# Of listing and the counter, the one that trails gets this much less time.
_HANDICAP = 32
# Listing cannot lead if it promises to take more ticks than this.
_HOPELESS = 2**35


class Census:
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
        self._listing = backend.enumerate(call, over, assumptions)
        self._listed = 0
        options = twins.options
        blocked = switched_off(options, features_in(backend.features()))
        self._only_lists = not options["components"] or "components" in blocked

    def _variables(self) -> list[int]:
        if self._over is None:
            return [*range(1, self._backend.highest_variable() + 1)]
        return [*dict.fromkeys(self._over)]

    def count(self, limit: int | None, on_bound: Callable[[int], object] | None) -> int:
        """Listing and the counter take turns, since listing is faster on small, dense formulas."""
        unit = self._twins.options["listing_interval"]
        if self._list(limit, on_bound, NO_LIMIT, 1):
            return self._listed
        start = self._ticks()
        if unit > 1 and self._list(limit, on_bound, _FIRST_TURN * unit):
            return self._listed
        while self._only_lists:
            if self._list(limit, on_bound, _LONGEST_TURN if on_bound else NO_LIMIT):
                return self._listed
        instance = instance_of(self._backend, self._assumptions, [], self._variables())
        counted, reader = self._twins.ticks(), ExactReader([])
        with self._run(instance, reader) as (run, turns):
            for _ in turns:
                listing, counting = self._ticks() - start + 1, self._twins.ticks() - counted + 1
                leads = self._listing_leads(limit, listing, run.passed() / counting)
                owed = (counting * _HANDICAP if leads else counting // _HANDICAP) - listing
                while owed > 0 and unit > 1:
                    if self._list(limit, on_bound, min(owed, _LONGEST_TURN)):
                        return self._listed
                    owed -= _LONGEST_TURN
        count: int = reader.result() if run.has_models else 0
        return count if limit is None else min(count, limit)

    def _ticks(self) -> int:
        return int(self._backend.statistics()["ticks"])

    def _list(
        self,
        limit: int | None,
        on_bound: Callable[[int], object] | None,
        ticks: int,
        most: int = NO_LIMIT,
    ) -> bool:
        """One turn. True if the count is known."""
        wanted = most if limit is None else min(limit - self._listed, most)
        try:
            found = self._listing.advance(wanted, ticks) if wanted else 0
            finished = found < wanted
        except EnumerationStopped as stop:
            found, finished = stop.count, False
        self._listed += found
        if limit is not None and self._listed >= limit:
            self._listed, finished = limit, True
        if found and on_bound is not None:
            on_bound(self._listed)
        if not finished:
            self._check_limits()
        return finished

    def _listing_leads(self, limit: int | None, ticks: int, counters_rate: float) -> bool:
        """Both go through the same models, so the one that passes more for each tick ends first."""
        if limit is not None and limit * ticks < _HOPELESS * self._listed:
            return self._listed > counters_rate * ticks / _HANDICAP
        is_hopeless = ticks > _HOPELESS * self._listing.explored()
        return not is_hopeless and counters_rate * ticks < self._listed < 16 * ticks

    def weigh(self, weights: Mapping[int, Fraction], exact: bool) -> Fraction:
        from fractions import Fraction

        from .weights import Weighting

        weighting = Weighting(weights, self._variables(), exact)
        assumptions = self._assumptions + weighting.units
        if self._only_lists:
            listing = self._backend.enumerate(self._call, self._over, assumptions)
            listing.list_models(True)
            return sum(map(weighting.of_partial_model, listing), Fraction(0))
        if self._listing.advance(1) == 0:
            return Fraction(0)
        instance = instance_of(self._backend, assumptions, [*weighting.pairs], weighting.plain)
        reader = weighting.reader()
        with self._run(instance, reader) as (run, turns):
            for _ in turns:
                pass
        return weighting.total(reader.result()) if run.has_models else Fraction(0)

    def compile(self) -> Dnnf:
        variables, reader = self._variables(), TraceReader()
        megabytes = max(self._twins.options["cache_memory"], 1)
        if self._only_lists:
            instance = self._listed_instance(variables, megabytes)
        elif self._listing.advance(1) == 0:
            return Dnnf(variables, b"")
        else:
            instance = instance_of(self._backend, [], variables, [])
        with self._run(instance, reader) as (run, turns):
            run.may_branch_on_defined = False  # the form may decide only the variables that it has
            for _ in turns:
                _check_size(reader.size(), megabytes)
        _check_size(reader.size(), megabytes)
        return Dnnf(variables, reader.result() if run.has_models else b"")

    def _listed_instance(self, variables: list[int], megabytes: int) -> Instance:
        """A formula that says that one of the partial models holds."""
        self._listing.list_models(True)
        clauses, selectors = array("i"), array("i")
        taken = {*variables}
        unused = (number for number in range(1, NO_LIMIT) if number not in taken)
        for model, selector in zip(self._listing, unused, strict=False):
            selectors.append(selector)
            for literal in model:
                clauses.extend((-selector, literal, 0))
            _check_size(len(clauses) * clauses.itemsize, megabytes)
        selectors.append(0)
        return Instance((clauses + selectors).tobytes(), [], variables, [])

    @contextmanager
    def _run(self, instance: Instance, reader: TapeReader) -> Iterator[tuple[Run, Iterator[None]]]:
        run = Run(self._twins, instance, reader, self._call)
        try:
            yield run, (self._check_limits() for _ in run.turns())
        finally:
            self._twins.close_all()

    def _check_limits(self) -> None:
        if self._call.is_over():
            raise EnumerationStopped(self._listed)


def _check_size(size: int, megabytes: int) -> None:
    if size > megabytes << 20:
        raise CompilationTooLarge(
            f"the compiled form needs more than {megabytes} MiB; raise the option cache_memory, "
            "or compile over fewer variables"
        )
