"""The kind of run that holds the optima of mid-size problems against CP-SAT's.

One strategy that can prove an optimum plays, with some that cannot, so each does the whole work.
"""

from collections import Counter
from random import Random
from typing import Any

from chronosat.checking.lemmas import check_lemmas
from chronosat.optimization.branching import Branching, Lookahead
from chronosat.optimization.cores import CoreSearch
from chronosat.optimization.improving import Descent, LocalSearch
from chronosat.optimization.neighbourhoods import Neighbourhoods
from tests.optimization.problems import FAMILIES, independent_set, playing, soft_clauses

from .constrained import Constrained
from .judge import expect
from .settings import draw_options

OF_PROGRAMS = (
    *("cover_cuts", "clique_cuts", "rounding_cuts", "gomory_cuts", "diving_solutions"),
    *("presolved_columns", "presolved_rows", "costly_columns", "learned_constraints"),
)


class Programs(Constrained):
    name = "programs"
    must_fire = (*OF_PROGRAMS, "lookahead_nodes", "neighbourhoods", "helper_starts", "lemmas")

    def run(self, seed: int, number: int) -> Counter[str]:
        rng = Random(f"{self.name}/{seed}/{number}")
        family: Any = rng.choice(FAMILIES)
        problem: Any = family(rng, rng.choice((1, 9, 10**5)))
        least, optimum = problem.optimum()
        clausal = family in (soft_clauses, independent_set)
        prover = rng.choice((Branching, Branching, Descent, Lookahead if clausal else CoreSearch))
        others = rng.sample((LocalSearch, Neighbourhoods), rng.choice((0, 0, 1, 2)))
        options = draw_options(rng) | {"branch_and_bound": True, "lookahead": True}
        options.pop("proof_format", None)
        options |= {"jobs": rng.choice((1, 1, 1, 3)), "share_interval": 0}
        if (
            prover is Branching and not others
        ):  # which searches too little for the checks to be slow
            options["check_invariants"] = True
        else:  # the eager settings of other kinds would slow a long search down
            options = {name: value for name, value in options.items() if "_interval" not in name}
        with problem.solver(**options) as solver, playing(*others, prover):
            best = solver.minimize()
            expect(best.cost == least and best.optimal == (least is not None), "a wrong optimum")
            lemmas = solver._engine.lemmas() if best else []
            check_lemmas(lemmas, optimum.__contains__)
            counts = {name: count for name, count in solver.stats.items() if isinstance(count, int)}
        return Counter(counts | {"lemmas": len(lemmas)})
