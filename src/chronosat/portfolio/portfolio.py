"""`jobs=N`: the *leader* runs as it would alone, and *helpers* on other threads search beside it.

Only the leader simplifies, and only it answers. Helpers are copies of its simplified formula, which
it makes once a call proves hard, and again when it has simplified much. So easy calls cost what
they do alone, and between calls there is just one engine.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, BinaryIO

from ..backend import Literals
from ..engine._native import Call, Engine
from ..formats._proof_writer import SharedFile
from ..options import PRESETS, engine_options
from ..statistics import SOLVERS_OWN
from .race import HelpersWork, Race

# Helpers take these in turn, and each a seed of its own. An option that the user named stays.
_VARIATIONS: tuple[dict[str, Any], ...] = (
    {"initial_phase": False},
    {"mode": "stable", "scores": "chb"},  # for models
    {"mode": "focused"},  # for refutations
    {"mode": "stable", "strategy": "escb", "chrono_levels": 10, "initial_phase": False},
    {"mode": "focused", "strategy": "ncb", "initial_phase": False},
    {"mode": "stable", "strategy": "rscb", "target_phases": False, "restart_interval": 128},
    {"strategy": "wcb", "chrono_levels": 0},
)
# A helper only vivifies the clauses that it has learned itself.
_LEFT_TO_LEADER = {name: False for name in (*PRESETS["plain"], "transfer") if name != "vivify"}

MakeEngine = Callable[[Mapping[str, Any], Any], Engine]


class Portfolio(Engine):
    """The leader."""

    def __init__(
        self,
        options: Mapping[str, Any],
        named: Mapping[str, Any],
        proof_file: BinaryIO | None,
        make_engine: MakeEngine,
    ) -> None:
        self._options, self._named, self._make_engine = options, named, make_engine
        self._proof = None if proof_file is None else SharedFile(proof_file)
        self._work = HelpersWork()
        super().__init__(engine_options(options), self._proof)

    def solve(
        self,
        call: Call,
        assumptions: Literals,
        constraint: Literals | None,
        conflicts: int,
        propagations: int,
        race: object = None,
    ) -> int:
        """The limits on conflicts and propagations are the leader's."""
        race = Race(call, self._make_helpers, self._work)
        try:
            return super().solve(call, assumptions, constraint, conflicts, propagations, race)
        finally:
            race.finish()

    def _make_helpers(self) -> list[Engine]:
        workers = range(1, self._options["jobs"])
        return [self._make_engine(self._vary(worker), self._proof) for worker in workers]

    def _vary(self, worker: int) -> dict[str, Any]:
        variation = _VARIATIONS[(worker - 1) % len(_VARIATIONS)]
        seed = (self._options["seed"] + worker) % 2**32
        return {**self._options, **variation, **self._named, **_LEFT_TO_LEADER, "seed": seed}

    def count_work(self, figures: Mapping[str, int]) -> None:
        """Of the helpers of an optimisation, which are no part of a race."""
        self._work.add(figures)

    def statistics(self) -> dict[str, Any]:
        """The work of all threads together."""
        helpers = self._work.totals()
        return {
            name: figure if name in SOLVERS_OWN else figure + helpers[name]
            for name, figure in super().statistics().items()
        }
