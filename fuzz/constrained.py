"""The kind of run that mixes native constraints with every call that clauses work with.

A small case is held against a truth table. A larger one, where the search runs long enough to undo
literals out of order, is held against PySAT on an encoding that shares nothing with ours.
"""

import pickle
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from random import Random
from typing import Any

from chronosat import Propagator, Result, Solver
from chronosat.checking.solutions import holds
from chronosat.constraints import Linear, Polynomial, Statement, Xor
from chronosat.lowering import Lowering

from . import truth
from .arbiters import Arbiter, PeerArbiter, TableArbiter
from .judge import expect
from .settings import draw_options
from .tallies import Tally, scale_of
from .workers import Failure, Worker

OF_CONSTRAINTS = (
    *("expanded_constraints", "native_constraints", "encoded_constraints"),
    *("linear_implications", "linear_conflicts", "constraint_explanations"),
    *("gauss_pivots", "gauss_implications", "gauss_conflicts", "dropped_matrices"),
    *("missed_by_constraints", "weighted_flips", "private_variables"),
)


class Constrained:
    name = "constrained"
    must_fire: Sequence[str] = (
        *OF_CONSTRAINTS,
        *("models", "cores", "listed_models", "copies", "implications", "reported_literals"),
        *("products", "wide_constraints"),
    )

    def run(self, seed: int, number: int) -> Counter[str]:
        return Game(Random(f"{self.name}/{seed}/{number}")).play()

    def report(self, seed: int, number: int, failure: Failure, worker: Worker, folder: Path) -> str:
        case = f"--kind {self.name} --seed {seed} --first {number} --cases 1"
        return f"replay with: python -m fuzz {case}"


class Implication(Propagator):
    """A user's propagator beside the native ones: `first` implies `second`."""

    def __init__(self, first: int, second: int) -> None:
        self.clause = [-first, second]
        self.true: set[int] = set()

    def propagate(self, assigned: list[int], unassigned: list[int]) -> list[int]:
        self.true = self.true.difference(unassigned).union(assigned)
        return [self.clause[1]] if -self.clause[0] in self.true else []

    def explain(self, literal: int) -> list[int]:
        return self.clause


class Game:
    forced_options: Mapping[str, Any] = {}
    small_share = 0.6

    def __init__(self, rng: Random) -> None:
        self.rng = rng
        self.small = rng.random() < self.small_share
        self.variables = rng.randint(4, truth.VARIABLES) if self.small else rng.randint(20, 60)
        self.arbiter: Arbiter = TableArbiter() if self.small else PeerArbiter(self.variables)
        self.constraints: list[Statement] = []
        self.counts: Counter[str] = Counter()
        self.options = {**self.draw_options(), **self.forced_options}
        self.solver = Solver(**self.options)
        # The encoding of huge weights is large, and checking the invariants over it takes long.
        slow = self.options["check_invariants"] and self.options.get("encode", True)
        self.heaviest = rng.choice((2**55, 2**63, 2**140)) if self.small and not slow else 20
        self.solver.new_variables(self.variables)
        self.highest = self.variables  # the rest have been in scopes only
        self.hidden_model = set(self.literals(self.variables))
        self.xor_share = rng.choice((0, 0, 0.3, 1))

    def draw_options(self) -> dict[str, Any]:
        options = draw_options(self.rng)
        options.pop("proof_format", None)
        options["expansion"] = self.rng.choice((0, 0, 0, 4, 24))
        options["encode_interval"] = self.rng.choice((1, 1, 10, 1000))
        options["check_invariants"] = self.rng.random() < (0.9 if self.small else 0.3)
        if options["check_invariants"] and not self.small:  # checking the encodings takes long
            options |= {"encode": False, "gauss": True}
        if self.rng.random() < 0.08:
            options |= {"jobs": 2, "share_interval": self.rng.choice((0, 3))}
        return options

    def play(self) -> Counter[str]:
        for _ in range(self.first_constraints()):
            self.add()
        for _ in range(self.rng.randint(5, 40)):
            self.rng.choice(self.moves())()
        self.ask()
        self.retire_solver()
        return self.counts

    def first_constraints(self) -> int:
        return 0 if self.small else self.variables

    def moves(self) -> list[Any]:
        return [
            *[self.add] * 8,
            *[self.ask] * 8,
            self.imply,
            self.list_models,
            self.copy,
            self.connect,
        ]

    def retire_solver(self) -> None:
        self.counts.update({name: n for name, n in self.solver.stats.items() if isinstance(n, int)})
        self.solver.close()

    def literals(self, count: int) -> list[int]:
        """Now and then with a variable twice."""
        pool = range(1, self.variables + 1)
        count = min(count, self.variables)
        repeats = self.rng.random() < 0.15 and count < self.variables
        chosen = self.rng.choices(pool, k=count) if repeats else self.rng.sample(pool, count)
        return [variable * self.rng.choice((-1, 1)) for variable in chosen]

    def draw_constraint(self) -> Statement:
        """Mostly one that a hidden model just satisfies, so that the formula stays hard."""
        rng = self.rng
        if rng.random() < 0.35:
            literals = self.literals(rng.choice((2, 3, 3, 3, 3, 4)))
            return Linear([*literals[1:], rng.choice(sorted(self.hidden_model))], at_least=1)
        literals = self.literals(rng.choice((0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 12, 16)))
        error = rng.choice((-1, 1)) if rng.random() < 0.03 else 0
        if rng.random() < self.xor_share:
            return Xor(literals, (sum(x in self.hidden_model for x in literals) + error) % 2 == 1)
        heaviest = rng.choice((1, 1, 1, 3, 10, self.heaviest))
        weights = [rng.randint(-heaviest, heaviest) if heaviest > 1 else 1 for _ in literals]
        if heaviest > 20 and rng.random() < 0.3:  # sparse, as in a sum of binary numbers
            weights = [
                rng.choice((1, -1)) << rng.randrange(heaviest.bit_length()) for _ in literals
            ]
        if self.small and rng.random() < 0.1:
            return self.draw_polynomial(weights[:5])
        value = sum(w for x, w in zip(literals, weights, strict=True) if x in self.hidden_model)
        margin = rng.choice((0, 0, heaviest, 2 * heaviest))
        low, high = value + error - margin, value + error + margin
        bounds = rng.choice([(low, None), (None, high)] * 3 + [(low, high)])
        conditions = self.literals(rng.choice((0, 0, 0, 1, 1, 2)))
        return Linear(literals, weights if heaviest > 1 else None, *bounds, conditions)

    def draw_polynomial(self, weights: list[int]) -> Polynomial:
        products = [self.literals(self.rng.randint(1, 3)) for _ in weights]
        pairs = zip(products, weights, strict=True)
        value = sum(weight for factors, weight in pairs if self.hidden_model.issuperset(factors))
        bounds = (value, None), (None, value), (value, value), (value + 1, value + 1)
        least, most = self.rng.choice(bounds)
        return Polynomial(products, weights, least, most, least == value + 1)

    def add(self) -> None:
        self.state(self.draw_constraint())

    def state(self, constraint: Statement) -> None:
        solver = self.solver
        self.note(constraint)
        if isinstance(constraint, Xor):
            return solver.add_xor(*constraint)
        if isinstance(constraint, Polynomial):  # as a file would give it
            self.counts["products"] += 1
            return Lowering(solver._engine).add(constraint)
        literals, weights, least, most, only_if = constraint
        self.counts["wide_constraints"] += max(map(abs, weights or [0])) > 2**62
        if weights is None and (least, most, only_if) == (1, None, ()):
            solver.add_clause(literals)
        elif weights is None and least is None and most is not None:
            solver.add_at_most(literals, most, only_if=only_if)
        elif weights is None and least is not None and most in (None, least):
            adder = solver.add_at_least if most is None else solver.add_exactly
            adder(literals, least, only_if=only_if)
        else:
            terms = zip(literals, weights or [1] * len(literals), strict=True)
            solver.add_linear(terms, at_least=least, at_most=most, only_if=only_if)

    def note(self, constraint: Statement) -> None:
        self.constraints.append(constraint)
        self.arbiter.add(constraint)

    def check_model(self, model: list[int], assumptions: Sequence[int]) -> None:
        true = set(model)
        expect([*map(abs, model)] == [*range(1, self.highest + 1)], "the model's variables")
        expect(true.issuperset(assumptions), "the model falsifies an assumption")
        expect(all(holds(each, true) for each in self.constraints), "a constraint is violated")
        self.counts["models"] += 1

    def assumptions(self, sizes: Sequence[int]) -> list[int]:
        return self.literals(self.rng.choice(sizes))

    def ask(self) -> None:
        assumptions = self.assumed = self.assumptions((0, 1, 2, 3, 5, 8))
        limit = self.rng.choice((None, None, None, 1, 5))
        result = self.solver.solve(assumptions, conflict_limit=limit)
        if result is Result.SAT:
            self.check_model(self.solver.model(), assumptions)
        elif result is Result.UNSAT:
            core = self.solver.core()
            expect(set(core) <= set(assumptions), "the core holds a literal that was not assumed")
            expect(not self.arbiter.allows(core), "UNSAT, but the core has a model")
            self.counts["cores"] += 1
        else:
            expect(limit is not None, "UNKNOWN without a limit")

    def imply(self) -> None:
        assumptions = self.literals(self.rng.randint(0, 4))
        implied = self.solver.implied(assumptions)
        if implied is None:
            return expect(not self.arbiter.allows(assumptions), "a conflict, but there is a model")
        expect(max(map(abs, implied), default=0) <= self.highest, "a hidden variable shows")
        for literal in implied:
            expect(not self.arbiter.allows([*assumptions, -literal]), "a literal is not implied")
        self.counts["implications"] += len(implied)

    def projections(self, over: Sequence[int], prefix: list[int]) -> Iterator[tuple[int, ...]]:
        if not over:
            yield from [()] * self.arbiter.allows(prefix)
        elif self.arbiter.allows(prefix):
            for literal in (over[0], -over[0]):
                for rest in self.projections(over[1:], [*prefix, literal]):
                    yield literal, *rest

    def draw_listing(self) -> tuple[list[int], list[int], list[tuple[int, ...]]]:
        """Variables to project on, assumptions, and the models that they should give."""
        over = sorted({*map(abs, self.literals(self.rng.randint(0, 8 if self.small else 4)))})
        assumptions = self.literals(self.rng.choice((0, 0, 1, 2)))
        return over, assumptions, sorted(self.projections(over, assumptions))

    def list_models(self) -> None:
        over, assumptions, expected = self.draw_listing()
        listed = islice(self.solver.models(over, assumptions), len(expected) + 1)
        expect(sorted(map(tuple, listed)) == expected, "the listed models are wrong")
        expect(self.solver.count_models(over, assumptions) == len(expected), "the count is wrong")
        self.counts["listed_models"] += len(expected)
        scale = scale_of(expected)
        Tally(self.rng, self.solver, over, over, assumptions, scale, self.counts).any_call()

    def copy(self) -> None:
        twin = pickle.loads(pickle.dumps(self.solver))
        expect(twin.variables == self.highest, "a copy has other variables")
        self.retire_solver()
        self.solver = twin
        self.counts["copies"] += 1

    def connect(self) -> None:
        """The clause that it stands for is added afterwards, as it may have been learned."""
        first, second = self.literals(1)[0], self.rng.choice(sorted(self.hidden_model))
        if "jobs" in self.options or abs(first) == abs(second):
            return
        self.solver.connect(Implication(first, second), [abs(first), abs(second)])
        self.note(Linear([-first, second], at_least=1))
        for _ in range(3):
            self.beside_propagator()
        self.solver.disconnect()
        self.solver.add_clause([-first, second])

    def beside_propagator(self) -> None:
        self.rng.choice((self.ask, self.ask, self.add))()
