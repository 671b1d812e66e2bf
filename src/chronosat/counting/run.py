"""The counter at work on one instance, in turns.

It prepares little at first. Each time that the search has taken some times as long as all before
it, it prepares more, and starts again if that has brought something.
"""

import os
from collections.abc import Iterator
from time import process_time

from ..backend import NO_LIMIT
from ..engine._native import Call, Counter, Engine, TapeReader, simplify_for_count
from .instance import Instance
from .support import with_more_defined, with_smaller_support
from .twins import Twins
from .xors import without_xor_variables

T = dict(C=100, act=1, fixed=0, sat=0, lo=0, hi=1e9, effort=1, growth=0, search=4, share=1, tdshare=0.5, gain=4, log=0, first=3000, heavy=1, eff2=1, gr2=0, sup=1)
T |= eval(f"dict({os.environ.get('T', '')})")

_PRIVATE = 2**28  # the first name of a private variable


class Run:
    """`turns` must be used up before the reader has the result."""

    def __init__(self, twins: Twins, instance: Instance, reader: TapeReader, call: Call) -> None:
        self._twins, self._instance, self._reader, self._call = twins, instance, reader, call
        self._options = twins.options
        self._engine: Engine | None = None
        self._counter: Counter | None = None
        self.has_models = False
        self.may_branch_on_defined = True

    def passed(self) -> float:
        """Roughly how many models it has accounted for."""
        return 0.0 if self._counter is None else self._counter.passed()

    def turns(self) -> Iterator[None]:
        """Each `next` does a little work. The caller must end it when the call is over."""
        twins, options = self._twins, self._options
        start = twins.ticks()
        self._change(without_xor_variables(self._instance, self._call))
        self._simplify(T["effort"], T["growth"])
        yield
        self._load()
        yield
        words = len(self._instance.clauses) // 4
        self._decompose(100 * words + 100000, 1)
        stage = 0
        least = options["listing_interval"] * T["first"]
        while True:
            assert self._counter is not None
            spent = twins.ticks() - start
            end = twins.ticks() + max(least, int(T["search"] * spent) if stage else 0) 
            self._log(f"stage {stage} spent {spent}")
            while (left := end - twins.ticks()) > 0:
                yield
                if self._counter.run(self._call, min(left, 1_000_000)):
                    self.has_models = self._counter.has_models()
                    self._log("done")
                    return
            stage += 1
            spent = twins.ticks() - start
            if stage <= T["heavy"]:
                budget = int(spent * T["share"])
                if options["support"] and T["sup"]:
                    self._change(with_smaller_support(twins, self._instance, self._call, budget))
                    yield
                self._simplify(T["eff2"], T["gr2"])
                yield
                if options["support"] and self.may_branch_on_defined:
                    self._instance = with_more_defined(twins, self._instance, self._call, budget)
                    yield
                self._load()
                yield
                self._decompose(int(spent * T["tdshare"]), 1)
            else:
                self._decompose(int(spent * T["tdshare"] / 4), T["gain"])

    def _log(self, text):
        if T["log"]:
            i, w = self._instance, self._twins.work()
            print(f"  {process_time():.2f} {text} vars {len({*map(abs, i.literals)})} words {len(i.clauses)//4} named {len(i.named)} counted {len(i.counted)} def {len(i.defined & {*map(abs, i.literals)})} width {self._counter and self._counter.width()}", {k: w[k] for k in ("ticks", "components", "cache_hits", "hidden_components", "conflicts", "discarded_components", "decompositions")}.values(), flush=True)

    def _change(self, instance: Instance) -> None:
        self._twins.note("defined_variables", len(self._instance.counted) - len(instance.counted))
        self._instance = instance

    def _simplify(self, effort: float, growth: int) -> None:
        instance, engine = self._instance, self._twins.open()
        engine.add_clauses(instance.literals, self._call)
        kept = [*instance.named, *(v for v in instance.constrained() if v < _PRIVATE)]
        kept += () if self._options["support"] else instance.counted
        shown = [*instance.named, *instance.counted]
        shown = simplify_for_count(engine, self._call, shown, kept, NO_LIMIT, effort, growth)
        if not self._call.is_over():
            counted = sorted({*shown}.difference(instance.named))
            self._change(instance._replace(clauses=engine.remainder(), counted=counted))
        self._twins.close(engine)

    def _load(self) -> None:
        if self._engine is not None:
            self._twins.close(self._engine)
        instance = self._instance
        self._engine = self._twins.open(
            strategy=self._options["count_strategy"],
            mode="stable",
            scores="vsids",
            restarts="mode",
            restart_interval=100,
            reuse_trail=False,
            target_phases=False,
            encode=False,
        )
        self._engine.add_clauses(instance.literals, self._call)
        self._counter = Counter(self._engine, self._reader, [T[k] for k in ("C", "act", "fixed", "sat", "lo", "hi")])
        defined = instance.defined.intersection(map(abs, instance.literals))
        if self._counter.load(self._call, instance.named, instance.counted, sorted(defined), [*instance.rows()]):
            self._engine.add_constraints([*instance.constraints])
            self._counter.start()

    def _decompose(self, ticks: int, gain: float) -> None:
        assert self._counter is not None
        if self._options["decomposition"] and self._counter.decompose(self._call, ticks, gain):
            self._counter.start()
