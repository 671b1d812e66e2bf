"""The kind of run that plays the clauses and queries of other kinds through the IPASIR library.

The library has no statistics. So a Python solver, its twin, makes the same calls until a callback
changes the search. The two must give the very same models and cores, and the twin's counters then
show which techniques have fired.
"""

from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from itertools import combinations, count
from pathlib import Path
from random import Random

from chronosat import Solver

from .judge import expect
from .library import Ipasir
from .peer import Peer
from .sessions import Add, Ask, Step, draw_session
from .shapes import Clause, draw_formula, random_clauses, signed
from .workers import Failure, Worker

_STOPPED, _SATISFIABLE, _UNSATISFIABLE = 0, 10, 20
_LEARNED_TO_CHECK = 4  # after each call
_TECHNIQUES = (
    *("eliminated_variables", "restored_variables", "added_variables", "substituted_variables"),
    *("congruent_gates", "vivified_clauses", "parity_consequences", "compactions", "flips"),
    *("symmetry_steps", "symmetry_hardenings", "symmetry_withdrawals"),
    *("reimplications", "lucky_models"),
)


class ThroughIpasir:
    name = "ipasir"
    must_fire = (
        *("models", "cores", "stops", "learned_checked", "learning_after_hardening"),
        *("twinned_calls", *_TECHNIQUES),
    )

    def run(self, seed: int, number: int) -> Counter[str]:
        rng = Random(f"ipasir/{seed}/{number}")
        if number % 4 == 0:
            steps = [_eased(rng, step) for step in draw_session(seed, number).steps]
        else:
            steps = _queries(rng, _hard_symmetric(rng) if number % 10 == 1 else draw_formula(rng))
        clauses = [clause for step in steps if isinstance(step, Add) for clause in step.clauses]
        asks = [step.assumptions for step in steps if isinstance(step, Ask)]
        highest = max((abs(lit) for each in clauses + asks for lit in each), default=0)
        with closing(Ipasir()) as solver, closing(Peer(highest)) as peer, Solver() as twin:
            game = _Game(rng, solver, twin, peer, highest)
            for step in steps:
                if isinstance(step, Add):
                    game.add(step)
                elif isinstance(step, Ask):
                    game.ask(step.assumptions)
            return game.counts

    def report(self, seed: int, number: int, failure: Failure, worker: Worker, folder: Path) -> str:
        case = f"--kind {self.name} --seed {seed} --first {number} --cases 1"
        return f"replay with: python -m fuzz {case}"


def _eased(rng: Random, step: Step) -> Step:
    """IPASIR has no limit on conflicts, so a session's random block is drawn anew and smaller."""
    if not (isinstance(step, Add) and step.hard):
        return step
    variables = sorted({abs(lit) for clause in step.clauses for lit in clause})[:170]
    clauses = ((signed(rng, v) for v in rng.sample(variables, 3)) for _ in variables * 5)
    return Add([*map(tuple, clauses)][: int(4.2 * len(variables))], hard=True)


def _hard_symmetric(rng: Random) -> list[Clause]:
    """Pigeons that fit, beside a random formula that lasts until their fixing is hardened."""
    variables, size = rng.randint(200, 230), rng.randint(3, 6)
    rows = [range(variables + 1 + n * size, variables + 1 + (n + 1) * size) for n in range(size)]
    pairs = [(-a, -b) for hole in zip(*rows, strict=True) for a, b in combinations(hole, 2)]
    return [*random_clauses(rng, variables, 3, 4.25 * variables), *map(tuple, rows), *pairs]


def _queries(rng: Random, clauses: list[Clause]) -> list[Step]:
    highest = max((abs(lit) for clause in clauses for lit in clause), default=0) + 2

    def literals(*sizes: int) -> Clause:
        return tuple(signed(rng, rng.randint(1, highest)) for _ in range(rng.choice(sizes)))

    steps: list[Step] = [Add(clauses), Ask()]
    for _ in range(rng.randint(1, 8)):
        steps += [Add([literals(1, 2, 3, 3) for _ in range(rng.choice((0, 0, 1, 3)))])]
        steps += [Ask(literals(0, 0, 1, 2, 5, 12))]
    return steps


class _Game:
    def __init__(self, rng: Random, solver: Ipasir, twin: Solver, peer: Peer, highest: int) -> None:
        self.rng, self.solver, self.peer, self.highest = rng, solver, peer, highest
        self.twin: Solver | None = twin
        self.chance_of_stop = rng.choice((0, 0, 0.4))
        self.clauses: list[Clause] = []
        self.told_twin = 0  # clauses; the library too takes them in one batch for each solve
        self.counts: Counter[str] = Counter()

    def add(self, step: Add) -> None:
        self.solver.add(step.clauses)
        self.peer.add(step.clauses, step.hard)
        self.clauses += step.clauses

    def ask(self, assumptions: Clause) -> None:
        rng, polls = self.rng, count()
        patience = rng.choice((0, 1, 5, 50)) if rng.random() < self.chance_of_stop else None
        never = rng.choice((None, lambda: False))
        self.solver.set_terminate(never if patience is None else lambda: next(polls) >= patience)
        learned: list[list[int]] = []
        longest = rng.choice((0, 1, 3, 8, 1000)) if rng.random() < 0.4 else None
        self.solver.set_learn(longest or 0, None if longest is None else learned.append)

        answer = self.solver.solve(assumptions)
        if answer == _SATISFIABLE:
            result = self.checked_model(assumptions)
        elif answer == _UNSATISFIABLE:
            result = self.checked_core(assumptions)
        else:
            expect(answer == _STOPPED and patience is not None, f"the answer {answer}")
            self.counts["stops"] += 1
        self.check_learned(learned, longest or 0)
        if patience is not None and next(polls) > patience:
            self.twin = None
        else:
            self.compare(assumptions, result, longest is not None)

    def checked_model(self, assumptions: Clause) -> set[int]:
        model = {self.solver.val(variable) for variable in range(1, self.highest + 1)}
        expect(all(self.solver.val(-lit) == lit for lit in [*model][:5]), "val minds the sign")
        expect(model.issuperset(assumptions), "the model breaks an assumption")
        expect(all(model.intersection(each) for each in self.clauses), "the model breaks a clause")
        self.counts["models"] += 1
        return model

    def checked_core(self, assumptions: Clause) -> set[int]:
        asked = {*assumptions, *(-lit for lit in assumptions), self.highest + 1}
        core = {lit for lit in asked if self.solver.failed(lit)}
        expect(core.issubset(assumptions), "a literal failed that was not assumed")
        expect(not self.peer.solves(sorted(core)), "the failed assumptions have a model")
        self.counts["cores"] += 1
        return core

    def check_learned(self, learned: Sequence[list[int]], longest: int) -> None:
        expect(all(len(each) <= longest for each in learned), "a learned clause is too long")
        expect(all(abs(x) <= self.highest for c in learned for x in c), "a foreign variable")
        for clause in self.rng.sample(learned, min(len(learned), _LEARNED_TO_CHECK)):
            expect(
                not self.peer.solves([-lit for lit in clause]), "a learned clause is not implied"
            )
            self.counts["learned_checked"] += 1

    def compare(self, assumptions: Clause, result: set[int], learning: bool) -> None:
        if (twin := self.twin) is None:
            return
        before = twin.stats
        if self.clauses[self.told_twin :]:
            twin.add_clauses(self.clauses[self.told_twin :])
        self.told_twin = len(self.clauses)
        found = twin.solve(assumptions)
        if learning and twin.stats["symmetry_hardenings"] > 0:
            self.counts["learning_after_hardening"] += before["symmetry_hardenings"] > 0
            self.twin = None
            return
        expect(
            result.issuperset(twin.model()) if found else result == {*twin.core()}, "twins differ"
        )
        after = twin.stats
        self.counts.update({n: int(after[n] - before[n]) for n in _TECHNIQUES})
        self.counts["twinned_calls"] += 1
