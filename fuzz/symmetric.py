"""The kind of run that tries to catch fixing by symmetry removing a model that a call needs.

A symmetric formula is solved, which fixes literals. Every other kind of call follows, between more
such solves, and one clause or assumption breaks the symmetry.
"""

from random import Random

from .explanations import EXPLAINED
from .scripted import OF_SYMMETRY
from .sessions import Add, Ask, Copy, Enumerate, Explain, Imply, Prefer, Seal, Session, Step
from .settings import draw_options
from .shapes import Clause, signed, symmetric
from .structured import Structured


class Symmetric(Structured):
    name = "symmetric"
    counters = (
        *OF_SYMMETRY,
        "lifted_models",
        "proofs_dsr-text",
        "cores",
        "listed_models",
        *EXPLAINED,
        "copies",
        "seals",
    )

    def draw(self, seed: int, number: int) -> Session:
        rng = Random(f"symmetric/{seed}/{number}")
        options = draw_options(rng) if rng.random() < 0.5 else {}
        options.pop("proof_format", None)
        options |= {"symmetry": True, "lucky": False, "short_call": rng.choice((1, 2, 10))}
        options["check_invariants"] = rng.random() < 0.3
        if rng.random() < 0.15:
            options |= {"jobs": 2, "share_interval": rng.choice((0, 3))}
        sealed = rng.random() < 0.4
        if rng.random() < (0.8 if sealed else 0.1):
            options["proof_format"] = "dsr-text"
        clauses = symmetric(rng, 8)
        highest = max(abs(lit) for clause in clauses for lit in clause)
        if rng.random() < 0.3:  # conflicts that outlast the fixing give local search its turn
            others = range(highest + 1, highest + 41)
            clauses += [tuple(signed(rng, v) for v in rng.sample(others, 3)) for _ in range(150)]
            options |= {"transfer": True, "rephase_interval": 1, "rephase": rng.random() < 0.3}

        def literals(count: int) -> Clause:
            return tuple(signed(rng, rng.randint(1, highest)) for _ in range(count))

        steps: list[Step] = [Add(clauses), *[Add([literals(2)])] * (rng.random() < 0.2)]
        steps += [Seal()] * sealed
        for _ in range(rng.randint(1, 5)):
            plain = Ask(conflict_limit=rng.choice((None, None, 1, 4)))
            over = tuple(sorted({abs(lit) for lit in literals(4)}))
            calls: list[Step] = [
                Ask(literals(rng.choice((1, 1, 2)))),
                Ask(constraint=literals(1)),
                Imply(literals(rng.randint(0, 1))),
                Enumerate(plain, over, 0, 20),
                Explain(literals(rng.choice((0, 2, 5)))),
                Copy(Ask(literals(1)), rng.random() < 0.5, False),
                Prefer(literals(2)),
                *[Add([literals(rng.choice((1, 2)))])] * (0 if sealed else 3),
            ]
            steps += [plain, rng.choice(calls)]
        return Session(options, [*steps, Ask()], timed="jobs" in options)
