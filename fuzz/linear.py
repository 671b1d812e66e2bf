"""The kind of run that plays on covers, partitions and knapsacks, for branch and bound."""

from random import Random
from typing import Any

from chronosat.constraints import Constraint, Linear, Xor

from .whole import Whole, WholeGame

OF_BRANCHING = (
    "simplex_pivots",
    "closed_nodes",
    "branching_solutions",
    "branching_refutations",
    "branching_cuts",
)


class LinearPrograms(Whole):
    name = "linear"
    must_fire = (*OF_BRANCHING, "optima", "cores")

    def game(self, rng: Random) -> WholeGame:
        return LinearGame(rng)


class LinearGame(WholeGame):
    def draw_options(self) -> dict[str, Any]:
        """The tree's first turn comes after one conflict, and settles a problem of this size."""
        self.variables = min(self.variables, 24)
        return super().draw_options() | {"branch_and_bound": True, "short_call": 1}

    def first_constraints(self) -> int:
        return self.rng.randint(2, 8)

    def moves(self) -> list[Any]:
        return [
            *[self.add, self.ask, self.minimize] * 3,
            self.minimize_in_order,
            self.push,
            self.pop,
            self.list_models,
            self.connect,
        ]

    def cost_count(self) -> int:
        return self.variables

    def draw_constraint(self) -> Constraint:
        rng = self.rng
        literals = self.literals(rng.randint(2, self.variables))
        if rng.random() < self.xor_share / 4:  # which the tree relaxes
            return Xor(literals, sum(x in self.hidden_model for x in literals) % 2 == 1)
        heaviest = rng.choice((1, 1, 9, self.heaviest))
        weights = [rng.randint(1, heaviest) for _ in literals]
        value = sum(w for x, w in zip(literals, weights, strict=True) if x in self.hidden_model)
        value += rng.choice((0, 0, 0, 0, 1, -1))
        least, most = rng.choice(((value, None), (None, value), (value, value)))
        return Linear(literals, weights, least, most, self.literals(rng.random() < 0.1))
