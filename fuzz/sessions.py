"""A session is a script for one solver: blocks of a large formula, between calls of every kind."""

from dataclasses import dataclass
from random import Random
from typing import Any

from chronosat.options import OPTIONS, PROOF_FORMATS

from .blocks import HARMLESS_LEVERS, SHAPES, ballast, core, draw_block
from .circuits import Circuit
from .settings import draw_options
from .shapes import Clause, signed


@dataclass(frozen=True)
class Add:
    clauses: list[Clause]
    hard: bool = False


@dataclass(frozen=True)
class Ask:
    assumptions: Clause = ()
    constraint: Clause | None = None
    conflict_limit: int | None = None
    propagation_limit: int | None = None
    time_limit: float | None = None
    interrupt_after: float | None = None


@dataclass(frozen=True)
class Imply:
    assumptions: Clause


@dataclass(frozen=True)
class Enumerate:
    """Listing has no conflict limit. So it is tried near a model, which `ask` has to find."""

    ask: Ask
    over: Clause
    stride: int  # of the model's literals that are assumed, or 0 for none
    limit: int
    time_limit: float | None = None


@dataclass(frozen=True)
class Explain:
    """The backbone, and all cores and corrections. They have no conflict limit."""

    assumptions: Clause


@dataclass(frozen=True)
class Copy:
    ask: Ask  # of the copy
    pickled: bool
    adopted: bool  # the session goes on with it


@dataclass(frozen=True)
class Prefer:
    phases: Clause


@dataclass(frozen=True)
class Seal:
    pass


Step = Add | Ask | Imply | Enumerate | Explain | Copy | Prefer | Seal


@dataclass(frozen=True)
class Session:
    options: dict[str, Any]  # `proof_format` asks for a proof
    steps: list[Step]
    timed: bool = False  # then clocks and threads take part, and two runs may differ


def draw_session(seed: int, number: int) -> Session:
    """An even number has the default search."""
    rng = Random(f"structured/{seed}/{number}")
    options = _tuned_options(rng) if number % 2 else {}
    timed = rng.random() < 0.3
    if rng.random() < 0.45:
        options["proof_format"] = rng.choice(PROOF_FORMATS)
    lrat = "lrat" in options.get("proof_format", "")
    if timed and not lrat and rng.random() < 0.5:
        options["jobs"] = 2
    return Session(options, _Author(rng, options, timed).write(), timed)


def _tuned_options(rng: Random) -> dict[str, Any]:
    options = draw_options(rng)
    options.pop("proof_format", None)
    if rng.random() < 0.8:
        options.pop("preset", None)
    for name in OPTIONS:
        if name.endswith("_interval") and options.get(name, 0) in range(1, 10):
            options[name] *= rng.choice((3, 10, 30))  # these formulas make each event dear
    if rng.random() < 0.15:
        options |= {"check_invariants": True, "simplify_interval": rng.randint(1, 4)}
    return options


class _Author:
    def __init__(self, rng: Random, options: dict[str, Any], timed: bool) -> None:
        self.rng, self.timed = rng, timed
        self.proved = "proof_format" in options
        self.lrat = "lrat" in options.get("proof_format", "")
        self.checked = options.get("check_invariants", False)
        # The most conflicts in a call. Each check of the invariants reads the whole formula.
        self.conflicts = 15 if self.checked else 500 if "reduce_interval" in options else 1000
        self.circuit = Circuit()
        self.levers: list[int] = []
        self.steps: list[Step] = []

    def write(self) -> list[Step]:
        rng = self.rng
        # Often one shape only: in a mix, the units from one would tidy up after another.
        chosen = rng.choices(list(SHAPES), list(SHAPES.values()), k=rng.choice((1, 1, 3, 7)))
        shapes = rng.choices(chosen, k=rng.choice((1, 2, 4)) + len(chosen) - 1)
        if rng.random() < (0.6 if len(chosen) == 1 else 0.2) and not self.checked:
            shapes.insert(rng.randrange(len(shapes)), ballast)
        if rng.random() < 0.95:
            shapes.insert(rng.choice((0, 0, 0, 0, 1)), core)
        for shape in shapes:
            block = draw_block(rng, self.circuit, shape)
            self.steps.append(Add(block.clauses, hard=shape is core))
            self.levers += block.levers
            if shape in HARMLESS_LEVERS and rng.random() < 0.8:
                self.pull(block.levers[0])
            if shape is core and rng.random() < 0.8:  # later blocks then meet a search in progress
                self.steps.append(Ask(conflict_limit=rng.randint(1, 3 * self.conflicts)))
            if shape is not ballast:  # it should be untried when the next block meets a round
                self.steps += [self.call() for _ in range(rng.choice((0, 1, 1, 2)))]
        self.finish()
        if self.lrat:  # no clause may follow a solve
            self.steps.sort(key=lambda step: not isinstance(step, Add))
        return self.steps

    def pull(self, lever: int) -> None:
        """Leave a unit that is not yet propagated, and mostly search on until the next round."""
        if self.rng.random() < (0.9 if self.lrat else 0.15):  # learned, if the lever must hold
            self.steps.append(Ask((-lever,), conflict_limit=1))
        else:
            self.steps.append(Add([(lever,)]))
        if self.rng.random() < 0.8:
            self.steps.append(Ask(conflict_limit=2 * self.conflicts))

    def finish(self) -> None:
        """A DRAT proof allows factoring only from the seal on, so calls follow it."""
        rng = self.rng
        pulled = rng.sample(self.levers, min(len(self.levers), rng.choice((0, 1, 1, 3))))
        self.steps.append(Add([(lit,) for lit in pulled] + [self.literals(3), self.literals(3)]))
        if rng.random() < (0.8 if self.proved else 0.2):
            self.steps.append(Seal())
        self.steps += [self.call(adding=False) for _ in range(rng.randint(0, 3))]
        self.steps.append(Ask(conflict_limit=2 * self.conflicts))

    def literals(self, count: int) -> Clause:
        rng = self.rng
        return tuple(signed(rng, rng.randint(1, self.circuit.variables)) for _ in range(count))

    def assumptions(self) -> Clause:
        levers = (
            self.rng.choices(self.levers, k=self.rng.choice((0, 1, 1, 2))) if self.levers else []
        )
        return (*levers, *self.literals(self.rng.choice((0, 0, 0, 1, 3, 12))))

    def call(self, adding: bool = True) -> Step:
        rng = self.rng
        kind = rng.random()
        if kind < 0.15 and adding:
            return Add([self.literals(rng.choice((1, 2, 2, 3))) for _ in range(rng.randint(1, 4))])
        if kind < 0.72:
            return self.ask()
        if kind < 0.78:
            return Imply(self.assumptions())
        if kind < 0.87:
            over = tuple(sorted({abs(lit) for lit in self.literals(rng.randint(1, 6))}))
            stride = rng.choice((2, 3, 5))
            return Enumerate(self.ask(), over, stride, rng.choice((1, 4, 12)), self.seconds(0.3))
        if kind < 0.96:
            return Copy(self.ask(), rng.random() < 0.5, not self.proved and rng.random() < 0.5)
        return Prefer(self.literals(rng.randint(1, 50)))

    def seconds(self, chance: float) -> float | None:
        if self.timed and self.rng.random() < chance:
            return self.rng.choice((0, 1, 1, 1)) * round(10 ** self.rng.uniform(-5, -2), 6)
        return None

    def ask(self) -> Ask:
        rng = self.rng
        few, many = rng.choice((0, 1, 1, 2, 10)), rng.randint(1, self.conflicts)
        return Ask(
            self.assumptions(),
            self.literals(rng.choice((1, 2, 3, 40))) if rng.random() < 0.2 else None,
            conflict_limit=few if rng.random() < 0.3 else many,
            propagation_limit=int(10 ** rng.uniform(0, 5)) if rng.random() < 0.2 else None,
            time_limit=self.seconds(0.35),
            interrupt_after=self.seconds(0.35),
        )
