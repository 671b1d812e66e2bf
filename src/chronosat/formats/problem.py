"""What a file of any format asks."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ..constraints import Objective, SoftConstraint, Statement
from .dimacs import Formula
from .layout import Layout
from .queries import Query


class Problem(NamedTuple):
    """All is as it was written, so that a model can be checked without the solver's help."""

    formula: Formula  # its clauses, its number of variables, and the reader's warnings
    constraints: Sequence[Statement] = ()
    objective: Objective | None = None  # in WBO it is empty
    queries: Sequence[Query] = ()
    # Whose conventions the answer follows: the SAT competition's, MaxSAT's or pseudo-Boolean ones.
    style: Literal["cnf", "wcnf", "opb"] = "cnf"
    other_names: Sequence[str] = ()  # in OPB: of the last variables. Any other N is called xN.
    maximises: bool = False
    soft_constraints: Sequence[SoftConstraint] = ()  # they add to the cost
    top: int | None = None  # a model must cost less
    groups: Sequence[int] | None = None  # in GCNF: of each clause
    layout: Layout | None = None  # only if the reader was asked for it

    @property
    def has_constraints(self) -> bool:
        """Or anything else that the solver needs constraints for, as products in the objective."""
        if self.constraints or self.soft_constraints or self.top is not None:
            return True
        clauses = self.objective.clauses if self.objective and self.style == "opb" else ()
        return any(len(clause) > 1 for clause in clauses)

    def name_of(self, variable: int) -> str:
        place = variable - 1 - self.formula.variables
        return self.other_names[place] if -len(self.other_names) <= place < 0 else f"x{variable}"
