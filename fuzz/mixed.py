"""The kind of run that tries to make symmetry lose a model or an optimum of a whole problem.

The variables form a matrix whose rows and columns may be permuted. Constraints, costs and
assumptions come as whole orbits, of which one member is often a little off. Tight counts on the
lines make many questions hard for clause learning and easy for branch and bound.
"""

from collections.abc import Sequence
from random import Random
from typing import Any

from chronosat.constraints import Linear, Statement, Xor

from .explanations import EXPLAINED
from .judge import expect
from .shapes import line_permutation
from .whole import Whole, WholeGame

OF_GUARDS = ("symmetry_refutations", "symmetry_hardenings")
LARGEST_ORBIT = 40


class Mixed(Whole):
    name = "mixed"
    must_fire = (
        *OF_GUARDS,
        *("symmetry_steps", "symmetry_withdrawals", "branching_refutations", "branching_cuts"),
        *("steps_with_costs", "steps_under_assumptions", "steps_in_scopes", "steps_with_xors"),
        *("steps_with_sums", "steps_when_steered", "optima", "minimal_cores", "cores"),
        *(*EXPLAINED, "steps_when_explaining"),
    )

    def game(self, rng: Random) -> WholeGame:
        return MixedGame(rng)


class MixedGame(WholeGame):
    def __init__(self, rng: Random) -> None:
        super().__init__(rng)
        self.arbiter = self.fresh_arbiter()  # the options have changed the number of variables
        signs = [rng.choice((-1, 1)) if rng.random() < 0.3 else 1 for _ in range(self.variables)]
        names = [sign * name for name, sign in enumerate(signs, 1)]
        rng.shuffle(names)
        self.rows = [names[self.width * row :][: self.width] for row in range(self.height)]
        self.columns = [[*column] for column in zip(*self.rows, strict=True)]
        lines = [self.rows, self.columns, *rng.choices((self.rows, self.columns), k=3)]
        self.generators = [line_permutation(rng, each) for each in lines]
        if rng.random() < 0.15:
            self.generators.append({lit: -lit for lit in rng.choice((names, self.rows[0]))})
        for generator in self.generators:
            generator |= {-lit: -image for lit, image in generator.items()}
        self.waiting: list[Statement] = []
        self.steered: dict[int, int] = {}  # the preferred literals, by falling priority

    def draw_options(self) -> dict[str, Any]:
        rng = self.rng
        shapes = (
            [(3, 3), (3, 4), (4, 3), (5, 2)] if self.small else [(5, 3), (4, 4), (6, 3), (7, 2)]
        )
        self.height, self.width = rng.choice(shapes)
        self.variables = self.height * self.width + rng.randint(0, 2)
        self.variables = min(self.variables, 12) if self.small else self.variables
        options = super().draw_options()
        options["check_invariants"] &= self.small  # the larger ones take many conflicts
        eager = {"short_call": rng.choice((1, 1, 1, 2, 10)), "lucky": rng.random() < 0.1}
        return options | eager | {"symmetry": rng.random() < 0.9, "branch_and_bound": True}

    def first_constraints(self) -> int:
        return self.rng.randint(0, 3)

    def moves(self) -> list[Any]:
        return [
            *[self.ask, self.minimize] * 5,
            *[self.add, self.pack, self.minimal_core, self.minimize_in_order, self.explain] * 2,
            *(self.push, self.pop, self.pop, self.steer, self.ask_with_clause, self.recycle),
            *(self.list_models, self.imply, self.learn, self.copy),
            *[self.connect] * (self.rng.random() < 0.3),
        ]

    def orbit(self, literals: Sequence[int]) -> list[tuple[int, ...]]:
        """Of the tuple. It is cut short if it is large, which breaks the symmetry too."""
        found = {tuple(literals): None}
        images = [*found]
        for each in images:
            for generator in self.generators:
                image = tuple(generator.get(lit, lit) for lit in each)
                if image not in found and len(found) < LARGEST_ORBIT:
                    found[image] = None
                    images.append(image)
        return images

    def draw_constraint(self) -> Statement:
        return self.waiting.pop()

    def add(self) -> None:
        rng = self.rng
        line = rng.choice(rng.choice((self.rows, self.columns)))
        literals = rng.choice((line, [-x for x in line], self.literals(rng.choice((2, 3)))))
        conditions = self.literals(rng.random() < 0.15)
        weights = [rng.randint(1, 4) for _ in literals] if rng.random() < 0.3 else None
        least = rng.randint(1, max(1, sum(weights or [1] * len(literals)) // 2))
        is_xor = rng.random() < self.xor_share / 2
        for image in self.orbit([*literals, *conditions]):
            terms, only_if = [*image[: len(literals)]], [*image[len(literals) :]]
            sum_ = Linear(terms, weights, least, None, only_if or ())
            self.waiting.append(Xor(terms, least % 2 == 1) if is_xor else sum_)
        self.add_waiting()

    def pack(self) -> None:
        """Each row needs some cells, and the columns have about as many to give."""
        rng = self.rng
        if rng.random() < 0.7:
            self.push()
        need = rng.randint(1, self.width - 1)
        room = (need * self.height - rng.choice((0, 1, 1))) // self.width + (rng.random() < 0.3)
        self.waiting += [Linear(row, at_least=need) for row in self.rows]
        self.waiting += [Linear(column, at_most=room) for column in self.columns]
        self.add_waiting()
        self.rng.choice((self.ask, self.ask, self.minimize, self.minimize, self.explain))()
        if rng.random() < 0.7:
            self.pop()

    def add_waiting(self) -> None:
        rng = self.rng
        self.waiting = [*{repr(each): each for each in self.waiting}.values()]
        rng.shuffle(self.waiting)
        if rng.random() < 0.3:
            self.waiting.append(self.spoilt(self.waiting.pop()))
        while self.waiting:
            super().add()

    def spoilt(self, constraint: Statement) -> Statement:
        if isinstance(constraint, Xor):
            return constraint._replace(parity=not constraint.parity)
        assert isinstance(constraint, Linear)
        weights = [*(constraint.weights or [1] * len(constraint.literals))]
        weights[self.rng.randrange(len(weights))] += self.rng.choice((-1, 1))
        return constraint._replace(weights=weights)

    def assumptions(self, sizes: Sequence[int]) -> list[int]:
        if self.rng.random() < 0.15:
            return [lit for (lit,) in self.orbit(self.literals(1))][: self.rng.choice((3, 40))]
        return self.literals(self.rng.choice((0, 0, 0, 1, 1, 2)))

    def draw_costs(self, heaviest: int) -> tuple[list[int], list[int]]:
        """Large weights that differ only in their lowest bits look the same to the engine."""
        rng = self.rng
        costs: dict[int, int] = {}
        for _ in range(rng.randint(1, 3)):
            weight = rng.randint(1, heaviest)
            costs |= {lit: weight for (lit,) in self.orbit(self.literals(1))}
        for lit in rng.sample(sorted(costs), min(len(costs), rng.choice((0, 0, 1, 2)))):
            costs[lit] += rng.choice((-1, 1))
        return [*costs], [*costs.values()]

    def draw_soft_clauses(self, heaviest: int) -> tuple[list[list[int]], list[int]]:
        clauses: list[list[int]] = []
        weights: list[int] = []
        for _ in range(self.rng.randint(1, 3)):
            orbit = self.orbit(self.literals(self.rng.randint(1, 3)))
            clauses += map(list, orbit)
            weights += [self.rng.randint(1, heaviest)] * len(orbit)
        weights[0] += self.rng.random() < 0.3
        return clauses[:LARGEST_ORBIT], weights[:LARGEST_ORBIT]

    def ask(self) -> None:
        before = self.solver.stats["symmetry_steps"]
        super().ask()
        self.count_steps(before, "steps_under_assumptions" if self.assumed else "plain_steps")

    def minimize(self) -> None:
        before = self.solver.stats["symmetry_steps"]
        super().minimize()
        self.count_steps(before, "steps_with_costs")

    def explain(self) -> None:
        before = self.solver.stats["symmetry_steps"]
        super().explain()
        self.count_steps(before, "steps_when_explaining")

    def draw_wishes(self) -> list[int]:
        """A line or an orbit, whose cores and corrections are images of each other."""
        orbit = [lit for (lit,) in self.orbit(self.literals(1))]
        line = self.rng.choice([*self.rows, *self.columns])
        return self.rng.choice((orbit, line, [-lit for lit in line], super().draw_wishes()))

    def count_steps(self, before: int, name: str) -> None:
        stats, steps = self.solver.stats, self.solver.stats["symmetry_steps"] - before
        has_xors = any(isinstance(each, Xor) for each in self.constraints)
        self.counts[name] += steps
        self.counts["steps_in_scopes"] += steps * bool(self.scopes)
        self.counts["steps_with_xors"] += steps * has_xors
        self.counts["steps_with_sums"] += steps * bool(stats["native_constraints"])
        self.counts["steps_when_steered"] += steps * bool(self.steered)

    def recycle(self) -> None:
        """Enough empty scopes that old selectors and guards are used again."""
        for _ in range(self.rng.choice((0, 50))):
            self.solver.push()
            self.solver.pop()

    def ask_with_clause(self) -> None:
        clause, assumptions = self.literals(self.rng.randint(1, 3)), self.assumptions(())
        if self.solver.solve(assumptions, constraint=clause):
            self.check_model(self.solver.model(), assumptions)
            return expect(any(map(self.solver.value, clause)), "the call's clause is false")
        core = self.solver.core()
        expect(set(core) <= set(assumptions), "the core holds a literal that was not assumed")
        expect(not any(self.arbiter.allows([*core, x]) for x in clause), "the core has a model")

    def steer(self) -> None:
        """With a phase and a priority each, these variables take their best values in turn."""
        self.steered |= {abs(lit): lit for lit in self.literals(self.rng.randint(1, 2))}
        self.solver.set_phases(self.steered.values())
        self.solver.set_priorities({var: 99 - rank for rank, var in enumerate(self.steered)})
        before = self.solver.stats["symmetry_steps"]
        best: list[int] = []
        for lit in self.steered.values():
            best.append(lit if self.arbiter.allows([*best, lit]) else -lit)
        expect(bool(self.solver.solve()) == self.arbiter.allows([]), "a wrong answer")
        if self.arbiter.allows([]):
            self.check_model(self.solver.model(), best)
        self.count_steps(before, "plain_steps")
