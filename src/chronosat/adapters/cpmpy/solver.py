"""CPMpy's solver interface."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from itertools import islice
from math import lcm
from time import monotonic
from typing import Any

from cpmpy.expressions.globalconstraints import DirectConstraint
from cpmpy.expressions.globalfunctions import FloatSum
from cpmpy.expressions.utils import flatlist
from cpmpy.solvers.solver_interface import ExitStatus, SolverInterface, SolverStatus
from cpmpy.transformations.cse import CSEMap
from cpmpy.transformations.decompose_global import decompose_in_tree, decompose_objective
from cpmpy.transformations.get_variables import get_variables
from cpmpy.transformations.normalize import toplevel_list
from cpmpy.transformations.safening import no_partial_functions, safen_objective

from ... import __version__
from ...engine._native import Call
from ...errors import EnumerationStopped, SolverStateError
from ...result import Result
from ...solver import Solver
from . import natives
from .encoding.integer import IsTrue
from .encoding.sums import Sum
from .expressions import is_constant, is_variable, whole
from .optimizing import Minimization
from .presolve import presolve
from .search import Search
from .solutions import Solution
from .translation import Translation

NAME = "chronosat"
# These are made total even at the top, as a decomposition may drop the argument that holds one.
_PARTIAL = frozenset({"element", "nd_element", "div", "mod"})


class CPM_chronosat(SolverInterface):  # type: ignore[misc]
    """Keyword arguments, here and of `solve` and `solveAll`, are options of `chronosat.Solver`."""

    supported_reified_global_constraints = frozenset({*natives.CONSTRAINTS, *natives.CONDITIONS})
    supported_global_constraints = supported_reified_global_constraints | {*natives.FUNCTIONS}

    @staticmethod
    def supported() -> bool:
        return True

    @classmethod
    def version(cls) -> str:
        return __version__

    def __init__(self, cpm_model: Any = None, subsolver: str | None = None, **options: Any) -> None:
        if subsolver is not None:
            raise ValueError(f"Chronosat has no subsolvers, so it has no {subsolver!r}")
        self._translation = Translation(self.transform)
        self._search = Search(self._translation.linear, self._translation.tours, options)
        self._objective: Any = None
        self._cost = Sum()  # a positive or negative multiple of the objective
        self._sign = 1
        self._hint: list[tuple[Sum, int]] = []
        self._start = 0.0  # of the last call
        self._core: list[Any] | None = None
        super().__init__(name=NAME, cpm_model=cpm_model)

    @property
    def native_model(self) -> Solver:
        """It holds all that has been added so far."""
        self._search.is_exposed = True
        self._search.rule_out_subtours()
        self._search.load(self._search.start_call(None, {}))
        return self._search.solver

    def solver_var(self, cpm_var: Any) -> int | Sum:
        """The literal of a Boolean variable. An integer has no single one."""
        if is_constant(cpm_var):
            return whole(cpm_var)
        if not is_variable(cpm_var):
            raise NotImplementedError(f"expected a variable or a constant, not {cpm_var}")
        if cpm_var.name not in self._varmap:
            self._search.skip_foreign_variables()
            translate = self._translation.literal if cpm_var.is_bool() else self._translation.number
            self._varmap[cpm_var.name] = translate(cpm_var)
        return self._varmap[cpm_var.name]  # type: ignore[no-any-return]

    def transform(self, cpm_expr: Any) -> list[Any]:
        """Nothing is flattened, as the translation names subexpressions by itself."""
        constraints = no_partial_functions(toplevel_list(cpm_expr), safen_toplevel=_PARTIAL)
        return toplevel_list(decompose_in_tree(constraints, **self._decomposition()))  # type: ignore[no-any-return]

    def _decomposition(self) -> dict[str, Any]:
        return {
            "supported": self.supported_global_constraints,
            "supported_reified": self.supported_reified_global_constraints,
            "csemap": self._csemap,
            "decompose_custom": natives.DECOMPOSITIONS,
        }

    def add(self, cpm_expr: Any) -> "CPM_chronosat":
        """After an error or Ctrl-C, some of the constraints may hold and others not."""
        with self._translating():
            constraints = self.transform(cpm_expr)
            get_variables(cpm_expr, collect=self.user_vars)
            self._post(constraints)
        return self

    __add__ = add

    @contextmanager
    def _translating(self) -> Iterator[None]:
        self._search.skip_foreign_variables()
        try:
            yield
        except BaseException:
            self._csemap = CSEMap()  # it may know a decomposition whose definitions were not posted
            raise

    def _post(self, constraints: list[Any]) -> None:
        presolve(self._translation, constraints)
        for constraint in constraints:
            if isinstance(constraint, DirectConstraint):
                constraint.callSolver(self, self.native_model)
                self._search.skip_foreign_variables()
            else:
                self._translation.require(constraint)

    def objective(self, expr: Any, minimize: bool = True) -> None:
        """Only the last one counts. Its partial functions must stay defined from now on."""
        with self._translating():
            cost = self._scaled(expr) if isinstance(expr, FloatSum) else self._translated(expr)
        get_variables(expr.vars if isinstance(expr, FloatSum) else expr, collect=self.user_vars)
        self._objective, self._sign = expr, 1 if minimize else -1
        self._cost = cost * self._sign

    def _scaled(self, objective: Any) -> Sum:
        weights = [*map(Fraction, objective.coeffs.tolist())]
        scale = lcm(*(weight.denominator for weight in weights))
        parts = zip(map(self._translation.number, objective.vars), weights, strict=True)
        return Sum.total((part, int(weight * scale)) for part, weight in parts)

    def _translated(self, objective: Any) -> Sum:
        safe, conditions = safen_objective(objective)
        plain, definitions = decompose_objective(safe, **self._decomposition())
        self._post(self.transform([conditions, definitions]))
        return self._translation.number(plain)

    def has_objective(self) -> bool:
        return self._objective is not None

    def solution_hint(self, cpm_vars: Any, vals: Any) -> None:
        """It replaces the last hint, and may be partial or wrong."""
        variables, values = flatlist([cpm_vars]), flatlist([vals])
        if len(variables) != len(values):
            raise ValueError(f"a hint has {len(values)} values for {len(variables)} variables")
        self._search.skip_foreign_variables()
        pairs = zip(variables, values, strict=True)
        self._hint = [(self._translation.number(x), whole(v)) for x, v in pairs if v is not None]

    def solve(
        self,
        time_limit: float | None = None,
        assumptions: Iterable[Any] | None = None,
        display: Any = None,
        **options: Any,
    ) -> bool:
        """`display` is shown or called for each better solution of a model with an objective."""
        call, assumed = self._begin(time_limit, assumptions, options)
        solution = Solution(self._numbers(), self._reported_objective())

        def take(is_true: IsTrue) -> None:
            solution.read(is_true)
            if display is not None:
                self._show(solution, display)

        is_optimal = False
        if self.has_objective():
            minimization = Minimization(self._search, self._cost, [*assumed], call, take)
            outcome = minimization.run(self._hint, display is not None)
            is_optimal = minimization.is_optimal
        elif (outcome := self._search.solve([*assumed], self._hint, call)).is_true is not None:
            take(outcome.is_true)
        if outcome.result is Result.UNSAT:
            self._core = [assumed[literal] for literal in outcome.core]
        self._show(solution, None)
        return self._end(outcome.result, is_optimal)

    def solveAll(
        self,
        display: Any = None,
        time_limit: float | None = None,
        solution_limit: int | None = None,
        call_from_model: bool = False,
        assumptions: Iterable[Any] | None = None,
        **options: Any,
    ) -> int:
        """With an objective, it lists the optimal solutions. The solver stays as it was."""
        call, assumed = self._begin(time_limit, assumptions, options)
        linear, literals = self._translation.linear, [*assumed]
        numbers = [(variable, linear.single(total)) for variable, total in self._numbers()]
        solution, count, last, is_complete = Solution(numbers, None), 0, None, False
        with suppress(EnumerationStopped):
            if self.has_objective():
                best = Minimization(self._search, self._cost, literals, call, lambda _: None)
                if best.run(self._hint, False).result is not Result.UNSAT and not best.is_optimal:
                    raise EnumerationStopped
                self._search.skip_foreign_variables()
                literals = [*literals, linear.at_most_zero(self._cost - best.best, True)]
                if self._reported_objective() is not None:
                    solution = Solution(numbers, Sum(self._sign * best.best))
            models = self._search.models([total for _, total in numbers], literals, call)
            for last in islice(models, solution_limit):
                count += 1
                if display is not None:
                    solution.read(last)
                    self._show(solution, display)
            is_complete = count != solution_limit
        if last is not None and display is None:
            solution.read(last)
        self._show(solution, None)
        result = Result.SAT if count else Result.UNSAT if is_complete else Result.UNKNOWN
        self._end(result, is_complete)
        return count

    def get_core(self) -> list[Any]:
        """After UNSATISFIABLE: assumptions that suffice for it."""
        if self._core is None:
            raise SolverStateError("there is no core: it takes a solve that found no solution")
        return self._core[:]

    @classmethod
    def mus_native(cls, soft: Any, hard: Any = ()) -> list[Any]:
        from cpmpy.tools.explain.utils import make_assump_model

        model, constraints, switches = make_assump_model(soft, [hard])
        solver = cls(model)
        literals = [*map(solver._translation.literal, switches)]
        if (native := solver.native_model).solve(literals):
            raise AssertionError("MUS: model must be UNSAT")  # as CPMpy's own tools put it
        core = set(native.minimal_core())
        return [
            each for each, literal in zip(constraints, literals, strict=True) if literal in core
        ]

    def _begin(
        self, time_limit: float | None, assumptions: Iterable[Any] | None, options: dict[str, Any]
    ) -> tuple[Call, dict[int, Any]]:
        """The assumptions come back by their literals."""
        if time_limit is not None and not time_limit > 0:
            raise ValueError(f"time_limit must be positive, not {time_limit}")
        self._start = monotonic()
        call, assumed = self._search.start_call(time_limit, options), {}
        for each in () if assumptions is None else flatlist([*assumptions]):
            if not is_constant(each) and not (is_variable(each) and each.is_bool()):
                raise TypeError(f"an assumption must be a Boolean variable or its negation: {each}")
            assumed[self._translation.literal(each)] = each
        self._core = None
        return call, assumed

    def _numbers(self) -> list[tuple[Any, Sum]]:
        """In an order that does not depend on hashing, as some may be new."""
        variables = sorted(self.user_vars, key=lambda variable: str(variable.name))
        return [(variable, self._translation.number(variable)) for variable in variables]

    def _reported_objective(self) -> Sum | None:
        """CPMpy's users ask a `FloatSum` itself for its value."""
        is_whole = self.has_objective() and not isinstance(self._objective, FloatSum)
        return self._cost * self._sign if is_whole else None

    def _show(self, solution: Solution, display: Any) -> None:
        solution.assign()
        self.objective_value_ = solution.objective_value
        self.print_display(display)

    def _end(self, result: Result, is_final: bool) -> bool:
        self.cpm_status = status = SolverStatus(self.name)
        status.solve_time = status.runtime = monotonic() - self._start
        status.exitstatus = {
            Result.SAT: ExitStatus.OPTIMAL if is_final else ExitStatus.FEASIBLE,
            Result.UNSAT: ExitStatus.UNSATISFIABLE,
            Result.UNKNOWN: ExitStatus.UNKNOWN,
        }[result]
        return result is Result.SAT
