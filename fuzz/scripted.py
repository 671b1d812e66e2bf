"""The kind of run that draws a whole case beforehand and plays it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from chronosat.options import OPTIONS
from chronosat.statistics import STATISTICS

from .cases import Case, draw_case
from .constrained import OF_CONSTRAINTS
from .counting import OF_COUNTING
from .judge import run_case
from .linear import OF_BRANCHING
from .mixed import OF_GUARDS
from .optima import OF_OPTIMA
from .programs import OF_PROGRAMS
from .shrink import shrink
from .whole import OF_WHOLE_PROBLEMS
from .workers import Failure, Worker

# Threads, propagators, constraints, listing, counting and rare events are left to the other kinds.
ELSEWHERE = (
    *("exported_clauses", "imported_clauses", "helper_starts", "helper_models"),
    *("reported_literals", "explanations"),
    *("bitset_models", "dead_ends"),
    "lifted_models",
    *OF_CONSTRAINTS,
    *OF_WHOLE_PROBLEMS,
    *OF_BRANCHING,
    *OF_GUARDS,
    *OF_OPTIMA,
    *OF_PROGRAMS,
    *OF_COUNTING,
)
OF_SYMMETRY = (
    *("symmetries", "conjugated_symmetries"),
    *("symmetry_steps", "negation_steps", "symmetry_withdrawals"),
)
# A run in which one of these stays zero has not tested what it is meant to.
MUST_FIRE = (
    *(name for name in STATISTICS if name not in (*ELSEWHERE, "seconds")),
    "models",
    "cores",
    "refutations",
    "limits_reached",
    *(f"proofs_{name}" for name in OPTIONS["proof_format"].choices),
)


@dataclass(frozen=True)
class Scripted:
    play: Callable[[Case], Counter[str]] = run_case
    must_fire = MUST_FIRE

    def run(self, seed: int, number: int) -> Counter[str]:
        return self.play(draw_case(seed, number))

    def report(self, seed: int, number: int, failure: Failure, worker: Worker, folder: Path) -> str:
        def fails(case: Case) -> bool:
            outcome = worker.run(partial(self.play, case))
            return isinstance(outcome, Failure) and outcome.symptom == failure.symptom

        case = shrink(draw_case(seed, number), fails)
        path = folder / f"case-{seed}-{number}.jsonl"
        folder.mkdir(parents=True, exist_ok=True)
        path.write_text(case.to_text())
        return f"shrunk to {len(case.steps)} steps; replay with: python -m fuzz --replay {path}"
