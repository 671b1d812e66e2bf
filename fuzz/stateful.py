"""The kind of run in which Hypothesis drives the state machine."""

from collections import Counter
from pathlib import Path

import hypothesis
from hypothesis.stateful import run_state_machine_as_test

from .machine import SETTINGS, SolverMachine
from .workers import Failure, Worker

# Shrinking would outlast a worker's patience, and a sequence of calls is short as it is.
_CASE = hypothesis.settings(SETTINGS, max_examples=10, phases=[hypothesis.Phase.generate])


class Stateful:
    must_fire = (
        "SAT",
        "UNSAT",
        "listed_models",
        "bitset_models",
        "dead_ends",
        "symmetry_withdrawals",
        "weighted_counts",
        "marginals",
    )

    def run(self, seed: int, number: int) -> Counter[str]:
        counts: Counter[str] = Counter()
        factory = hypothesis.seed(f"{seed}/{number}")(lambda: SolverMachine(counts))
        run_state_machine_as_test(factory, settings=_CASE)  # type: ignore[arg-type]
        return counts

    def report(self, seed: int, number: int, failure: Failure, worker: Worker, folder: Path) -> str:
        path = folder / f"stateful-{seed}-{number}.txt"
        replay = f"python -m fuzz --kind stateful --seed {seed} --first {number} --cases 1"
        folder.mkdir(parents=True, exist_ok=True)
        path.write_text(f"{replay}\n{failure.symptom}\n{failure.detail}")
        return f"saved in {path}; replay with: {replay}"
