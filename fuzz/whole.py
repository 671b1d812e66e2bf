"""The kind of run that adds the calls for whole problems to a game with constraints.

They are those that optimise or explain, `simplified`, `learned`, scopes, partial models and
priorities.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import product
from random import Random
from typing import Any

from chronosat import Result
from chronosat.adapters.pysat.totalizers import Totalizers
from chronosat.constraints import Linear
from tests.formulas import gate
from tests.oracles import peer_solves

from .arbiters import PeerArbiter, TableArbiter
from .constrained import Constrained
from .explanations import EXPLAINED, OF_EXPLANATIONS, ExplainingGame, short_wishes
from .judge import expect
from .optima import OF_OPTIMA, short_turns

OF_WHOLE_PROBLEMS = (
    "recycled_variables",
    "rotated_models",
    "freed_variables",
    "idle_variables",
    "scoped_congruences",
    *OF_EXPLANATIONS,
)


class Whole(Constrained):
    name = "whole"
    must_fire: Sequence[str] = (
        *OF_WHOLE_PROBLEMS,
        *("optima", "minimal_cores", "pops", "partial_models", "priorities"),
        *("simplified_clauses", "exported_lemmas", "encoded_constraints", "weighted_flips"),
        *("totalizer_bounds", "scoped_parities"),
        *(*OF_OPTIMA, "resumed_calls", "hinted_models", "ordered_optima"),
        *(*EXPLAINED, "calls_between_results", "outdated_listings", "explained_beside_propagators"),
    )

    def run(self, seed: int, number: int) -> Counter[str]:
        rng = Random(f"{self.name}/{seed}/{number}")
        with short_turns(rng), short_wishes(rng):
            return self.game(rng).play()

    def game(self, rng: Random) -> "WholeGame":
        return WholeGame(rng)


class WholeGame(ExplainingGame):
    def __init__(self, rng: Random) -> None:
        super().__init__(rng)
        self.has_propagator = False
        self.scopes: list[tuple[int, int]] = []  # the constraints and soft clauses at each push

    def moves(self) -> list[Any]:
        return [
            *super().moves(),
            *[self.push, self.pop, self.minimize, self.minimal_core, self.explain] * 3,
            *(self.churn, self.list_partial, self.prioritize, self.simplify, self.learn),
            *(self.keep_and_list, self.raise_bounds, self.add_scoped_circuit),
            *(self.minimize_in_order, self.outdate_listing),
        ]

    def harmless_moves(self) -> list[Any]:
        moves = [*super().harmless_moves(), self.minimal_core, self.learn, self.list_partial]
        moves += self.minimize, self.list_models
        if not self.has_propagator:  # a copy lacks it, and what it says outlasts a scope
            moves += self.simplify, self.ask_copy, self.visit_scope
        return moves

    def visit_scope(self) -> None:
        self.push()
        self.add()
        self.ask()
        self.pop()

    def ask_copy(self) -> None:
        """It must not have what a paused listing has added."""
        original, self.solver = self.solver, self.solver.copy()
        self.find_backbone()
        self.solver.close()
        self.solver = original

    def connect(self) -> None:
        if not self.scopes:  # what a propagator says outlasts a scope
            self.has_propagator = True
            super().connect()
            self.has_propagator = False

    def push(self) -> None:
        self.solver.push()
        self.scopes.append((len(self.constraints), len(self.soft)))

    def pop(self) -> None:
        if self.scopes:
            self.solver.pop()
            self.counts["pops"] += 1
            constraints, soft = self.scopes.pop()
            del self.constraints[constraints:], self.soft[soft:]
            self.arbiter = self.fresh_arbiter()

    def churn(self) -> None:
        """Enough scopes to recycle hidden variables and idle ones. Their answers go unchecked."""
        arbiter, size = self.arbiter, len(self.constraints)
        self.arbiter = TableArbiter() if self.small else PeerArbiter(self.variables)
        most = 5 if self.options["check_invariants"] else 16  # each check reads all variables
        newcomers = self.rng.choice((0, 0, 4, most, most))
        for _ in range(self.rng.choice((5, 30))):
            with self.solver.scope():
                for variable in self.solver.new_variables(newcomers):
                    self.solver.add_clause([variable, *self.literals(1)])
                self.highest += newcomers
                for _ in range(self.rng.randint(0, 3)):
                    self.add()
                self.solver.solve(self.literals(2), conflict_limit=5)
        self.arbiter = arbiter
        del self.constraints[size:]

    def add_scoped_circuit(self) -> None:
        """Two copies of some gates, as clauses of two scopes, for congruence and parity to find."""
        rng, depth = self.rng, len(self.scopes)
        names = rng.sample(range(1, self.variables + 1), min(self.variables, 3 + 2 * 8))
        copies = names[:3], names[:3]
        self.push()
        for outputs in zip(names[3::2], names[4::2], strict=False):
            kind, inputs = rng.choice(("and", "xor", "xor", "ite")), len(copies[0])
            picks = [(at, rng.choice((-1, 1))) for at in rng.sample(range(inputs), 3)]
            for wires, output in zip(copies, outputs, strict=True):
                for clause in gate(kind, output, *(sign * wires[at] for at, sign in picks)):
                    self.note(Linear(clause, at_least=1))
                    self.solver.add_clause(clause)
                wires.append(output)
            if rng.random() < 0.2:
                self.push()
        before = self.solver.stats["parity_consequences"]
        for _ in range(6):
            rng.choice((self.ask, self.ask, self.add))()
        self.counts["scoped_parities"] += self.solver.stats["parity_consequences"] - before
        while len(self.scopes) > depth + (rng.random() < 0.2):
            self.pop()
            self.ask()

    def raise_bounds(self) -> None:
        """On one sum, as RC2 states them to the adapter, with questions between them."""
        totalizers, summed = Totalizers(self.solver._engine), self.literals(self.rng.randint(5, 9))
        for bound in range(1, 4):
            literals = self.literals(1) * (len(summed) - bound) + summed
            if totalizers.take(literals, len(summed)):
                self.note(Linear(literals, at_most=len(summed)))
                self.counts["totalizer_bounds"] += 1
                self.ask()

    def minimal_core(self) -> None:
        assumptions = self.literals(self.rng.randint(1, 30))
        clause = self.literals(2) if self.rng.random() < 0.2 else None

        def allowed(literals: list[int]) -> bool:
            options = [[]] if clause is None else [[literal] for literal in clause]
            return any(self.arbiter.allows(literals + option) for option in options)

        if self.solver.solve(assumptions, constraint=clause) is Result.UNSAT:
            core = self.solver.minimal_core()
            expect(set(core) <= set(assumptions) and not allowed(core), "that is no core")
            for index in range(len(core)):
                expect(allowed(core[:index] + core[index + 1 :]), "the core is not minimal")
            expect(self.solver.core() == core, "core() differs from the minimal core")
            self.counts["minimal_cores"] += 1

    def list_partial(self) -> None:
        over, assumptions, expected = self.draw_listing()
        completions: list[tuple[int, ...]] = []
        for model in self.solver.models(over, assumptions, partial=True):
            choices = [[x for x in (v, -v) if -x not in model] for v in over]
            completions += product(*choices)
            self.counts["partial_models"] += len(model) < len(over)
        expect(sorted(completions) == expected, "the partial models overlap or are wrong")

    def keep_and_list(self) -> None:
        """A unit that is already true on the trail leaves no clause behind."""
        if self.solver.solve(self.literals(2)):
            unit = [self.rng.choice(self.solver.model()[: self.variables])]
            self.note(Linear(unit, at_least=1))
            self.solver.add_clause(unit)
            moves = self.list_models, self.list_partial, self.minimal_core, self.explain
            self.rng.choice(moves)()

    def prioritize(self) -> None:
        variables = map(abs, self.literals(self.rng.randint(1, 6)))
        self.solver.set_priorities({each: self.rng.choice((-1, 0, 0.5, 7)) for each in variables})
        self.counts["priorities"] += 1

    def simplify(self) -> None:
        keep = sorted({*map(abs, self.literals(self.rng.randint(0, 4)))})
        clauses = self.solver.simplified(keep, time_limit=self.rng.choice((None, None, 0)))
        for values in product(*((variable, -variable) for variable in keep)):
            has_model = [] not in clauses and peer_solves(clauses, values)
            expect(has_model == self.arbiter.allows(values), "simplifying changed the models")
        self.counts["simplified_clauses"] += len(clauses)

    def learn(self) -> None:
        longest = self.rng.choice((None, 1, 3))
        for clause in self.solver.learned(longest)[:40]:
            expect(len(clause) <= (longest or len(clause)), "a learned clause is too long")
            expect(max(map(abs, clause), default=0) <= self.highest, "a hidden variable shows")
            expect(
                not self.arbiter.allows([-x for x in clause]), "a learned clause does not follow"
            )
            self.counts["exported_lemmas"] += 1
