"""A case is a script for one solver: its options, then clauses and calls of `solve`."""

import json
from dataclasses import dataclass
from random import Random
from typing import Any

from .settings import draw_options
from .shapes import Clause, draw_formula, signed


@dataclass(frozen=True)
class Solve:
    assumptions: tuple[int, ...] = ()
    conflict_limit: int | None = None


Step = Clause | Solve


@dataclass(frozen=True)
class Case:
    options: dict[str, Any]
    steps: tuple[Step, ...]

    def to_text(self) -> str:
        """The options, then a line of JSON for each step."""
        steps = [vars(step) if isinstance(step, Solve) else step for step in self.steps]
        return "".join(json.dumps(line) + "\n" for line in [self.options, *steps])

    @classmethod
    def from_text(cls, text: str) -> "Case":
        options, *lines = map(json.loads, text.splitlines())
        steps = [
            tuple(line)
            if isinstance(line, list)
            else Solve(tuple(line["assumptions"]), line["conflict_limit"])
            for line in lines
        ]
        return cls(options, tuple(steps))


def draw_case(seed: int, number: int) -> Case:
    rng = Random(f"{seed}/{number}")
    clauses = draw_formula(rng)
    steps: list[Step] = list(clauses)
    if rng.random() < 0.35:
        # One more than the highest, so that some assumptions occur in no clause.
        variables = 1 + max((abs(lit) for clause in clauses for lit in clause), default=0)
        for _ in range(rng.randint(1, 10)):
            place = round(len(steps) * min(1, rng.uniform(0.5, 1.2)))
            steps.insert(place, draw_solve(rng, variables))
            if rng.random() < 0.15:  # a unit under the trail that the call leaves
                steps.insert(place + 1, (signed(rng, rng.randint(1, variables)),))
    options = draw_options(rng)
    if options.get("proof_format", "").startswith("lrat"):  # no clause may follow a solve
        steps.sort(key=lambda step: isinstance(step, Solve))
    return Case(options, (*steps, Solve()))


def draw_solve(rng: Random, variables: int) -> Solve:
    count = rng.choice((0, 0, 1, 2, 3, 5, 8))
    assumptions = tuple(signed(rng, rng.randint(1, variables)) for _ in range(count))
    return Solve(assumptions, rng.randrange(12) if rng.random() < 0.3 else None)
