"""The solver as users see it. It checks arguments and owns the proof file; the engine works."""

from __future__ import annotations

import os
import warnings
from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, BinaryIO, SupportsIndex

from .arguments import checked_count, checked_priority, checked_switch
from .backend import NO_LIMIT, Backend, add_layers
from .backend import Clauses as Clauses
from .backend import Literals as Literals
from .compat import Unpack
from .constraints import Linear, Objective, Terms, Xor, checked_integer, split_terms
from .engine._native import Call, Engine, checked_literals, split_clauses
from .errors import FormatWarning
from .features import features_in, require, switched_off
from .lowering import Lowering
from .numerals import written
from .option_types import SolverOptions
from .options import engine_options, resolve_options
from .pickling import Stored, decode, encode
from .propagator import Propagator, callbacks_of
from .result import RESULTS, Cost, Optimum, Result
from .soft import SoftClauses

if TYPE_CHECKING:
    from contextlib import AbstractContextManager
    from fractions import Fraction

    from .counting.census import Census
    from .counting.dnnf import Dnnf
    from .formats.problem import Problem
    from .optimization.minimize import Minimizer
    from .twins import Twins


class Solver:
    """An incremental SAT solver. Literals are non-zero integers, as in DIMACS.

    >>> solver = Solver([[1, 2], [-1, 2]])
    >>> solver.solve(assumptions=[-2])
    <Result.UNSAT: 20>
    >>> solver.core()
    [-2]
    """

    _engine: Backend
    _proof_file = None
    _minimizer: Minimizer | None = None  # made by the first optimisation
    _twins: Twins | None = None  # made by the first count or explanation
    _twin: Engine | None = None  # at work for `simplified`

    def __init__(self, clauses: Clauses = (), **options: Unpack[SolverOptions]) -> None:
        if isinstance(clauses, str | os.PathLike) and clauses:
            raise TypeError(f"expected clauses, not {clauses!r}; Solver.from_file reads a file")
        self._options = resolve_options(options)
        self._soft = SoftClauses()
        self._named_options = {name: self._options[name] for name in options if name != "proof"}
        if self._options["proof"] is not None:
            self._proof_file = self._open_proof(self._options["proof"])
        if self._options["jobs"] == 1:
            self._engine = _make_engine(self._options, self._proof_file)
        else:
            from .portfolio.portfolio import Portfolio

            leader = Portfolio(self._options, self._named_options, self._proof_file, _make_engine)
            self._engine = _checked(leader, self._options)
        self.add_clauses(clauses)

    def _open_proof(self, path: str | os.PathLike[str]) -> BinaryIO:
        from .formats.proof_files import misleading_name, open_proof

        if warning := misleading_name(path, self._options["proof_format"]):
            warnings.warn(warning, FormatWarning, stacklevel=3)
        return open_proof(path)

    @classmethod
    def from_file(
        cls,
        path: str | os.PathLike[str],
        *,
        format: str | None = None,
        relaxed: bool = False,
        **options: Unpack[SolverOptions],
    ) -> Solver:
        """Load a file of clauses or constraints. `relaxed` accepts fewer than it declares.

        Without a `format`, the content decides, and where that allows two readings, the suffix.
        """
        from .formats.problems import read_problem

        proof = resolve_options(options)["proof"]  # a misspelt option should not cost a long read
        if proof is not None and os.path.exists(proof) and os.path.samefile(proof, path):
            raise ValueError(f"the proof would overwrite the formula, {os.fsdecode(path)}")
        problem = read_problem(path, format=format, relaxed=relaxed, takes_queries=format == "icnf")
        if problem.queries:
            problem.formula.warnings.append(
                f"{os.fsdecode(path)}: loaded all clauses, but no query"
            )
        for warning in problem.formula.warnings:
            warnings.warn(warning, FormatWarning, stacklevel=2)
        solver = cls(problem.formula.literals, **options)
        solver._add_beside_clauses(problem)
        return solver

    def _add_beside_clauses(self, problem: Problem) -> None:
        self.declare_variables(problem.formula.variables)
        if problem.has_constraints:
            require(self._options, "constraints")
        self._soft = SoftClauses(Lowering(self._engine).add_problem(problem))

    def add_clause(self, literals: Literals) -> None:
        """Add one clause. If a literal is refused, nothing is added."""
        self._engine.add_clause(literals)

    def add_clauses(self, clauses: Clauses) -> None:
        """Add an iterable of clauses, a 2-D integer array, or a flat zero-terminated one.

        If a literal is refused, nothing is added.
        """
        self._engine.add_clauses(clauses)

    def add_at_most(self, literals: Literals, k: int, *, only_if: Literals = ()) -> None:
        """At most `k` of the literals are true, if all of `only_if` are. A repeat counts again."""
        self._add_sum(literals, None, None, checked_integer("k", k), only_if)

    def add_at_least(self, literals: Literals, k: int, *, only_if: Literals = ()) -> None:
        """At least `k` of the literals are true, if all of `only_if` are."""
        self._add_sum(literals, None, checked_integer("k", k), None, only_if)

    def add_exactly(self, literals: Literals, k: int, *, only_if: Literals = ()) -> None:
        """Exactly `k` of the literals are true, if all of `only_if` are."""
        count = checked_integer("k", k)
        self._add_sum(literals, None, count, count, only_if)

    def add_linear(
        self,
        terms: Terms,
        *,
        at_least: int | None = None,
        at_most: int | None = None,
        only_if: Literals = (),
    ) -> None:
        """Bound the summed weights of the true literals, if all of `only_if` are true.

        `terms` maps literals to integer weights, or is pairs (literal, weight).
        """
        if at_least is None and at_most is None:
            raise ValueError("a linear constraint needs a bound: at_least, at_most or both")
        least = None if at_least is None else checked_integer("at_least", at_least)
        most = None if at_most is None else checked_integer("at_most", at_most)
        self._add_sum(*split_terms(terms), least, most, only_if)

    def add_xor(self, literals: Literals, parity: bool = True) -> None:
        """An odd number of the literals is true; with `parity=False`, an even number."""
        self._add_constraint(Xor(checked_literals(literals), checked_switch("parity", parity)))

    def _add_sum(
        self,
        literals: Literals,
        weights: list[int] | None,
        least: int | None,
        most: int | None,
        only_if: Literals,
    ) -> None:
        conditions = checked_literals(only_if)
        self._add_constraint(Linear(checked_literals(literals), weights, least, most, conditions))

    def _add_constraint(self, constraint: Linear | Xor) -> None:
        require(self._options, "xors" if isinstance(constraint, Xor) else "constraints")
        Lowering(self._engine).add(constraint)

    def add_soft_clause(self, literals: Literals, weight: int = 1) -> int:
        """A model that breaks it costs `weight` more, to `minimize()`. Returns its number."""
        clause = checked_literals(literals)
        if (weight := checked_integer("weight", weight)) < 0:
            raise ValueError(f"weight must not be negative, not {written(weight)}")
        require(self._options, "objective")
        self.declare_variables(max(map(abs, clause), default=0))
        return self._soft.add(tuple(clause), weight)

    def push(self) -> None:
        """Open a scope. The matching `pop` withdraws all clauses and constraints added in it."""
        require(self._options, "scopes")
        try:
            self._engine.push()
        finally:  # Ctrl-C may strike before or after the scope opens
            if self._engine.depth() > len(self._soft.scopes):
                self._soft.push()

    def pop(self) -> None:
        """Close the innermost scope. Its variables stay."""
        try:
            self._engine.pop()
        finally:
            if (depth := self._engine.depth()) < len(self._soft.scopes):
                self._soft.pop()
                if self._minimizer is not None:
                    self._minimizer.forget_bound(depth)

    def scope(self) -> AbstractContextManager[None]:
        """`push` and `pop` around a `with` block."""
        return _Scope(self)

    def seal(self) -> None:
        """Promise that no clause and no variable follows, so that a DRAT proof may add its own."""
        self._engine.seal()

    def declare_variables(self, count: int) -> None:
        """Make 1 to `count` part of the formula, even those that no clause mentions."""
        if checked_count("count", count) > 0:
            self._engine.declare_variables(count)

    def new_variable(self) -> int:
        """The next unused variable. A propagator may call this from its callbacks."""
        variable = self._engine.highest_variable() + 1
        self._engine.declare_variables(variable)
        return variable

    def new_variables(self, count: int) -> range:
        """The next `count` unused variables."""
        first = self._engine.highest_variable() + 1
        variables = range(first, first + checked_count("count", count))
        if variables:
            self._engine.declare_variables(variables[-1])
        return variables

    def set_phases(self, literals: Literals) -> None:
        """Prefer these literals whenever their variables are decided."""
        self._engine.set_phases(literals)

    def set_priorities(self, priorities: Mapping[int, float]) -> None:
        """Decide unassigned variables of higher priority first. The default priority is 0."""
        if not isinstance(priorities, Mapping):
            raise TypeError(f"expected a mapping from variables to numbers, not {priorities!r}")
        variables = _checked_variables(priorities)
        numbers = map(checked_priority, priorities.values())
        self._engine.set_priorities(dict(zip(variables, numbers, strict=True)))

    @property
    def variables(self) -> int:
        """The highest variable so far."""
        return self._engine.highest_variable()

    def solve(
        self,
        assumptions: Literals = (),
        *,
        constraint: Literals | None = None,
        time_limit: float | None = None,
        conflict_limit: int | None = None,
        propagation_limit: int | None = None,
    ) -> Result:
        """Decide the formula with `assumptions`, and the clause `constraint`, true for this call.

        The result is UNKNOWN if the call reaches a limit, in seconds, conflicts or propagations,
        or if `interrupt` ends it. A later call goes on from there.
        """
        call = self._engine.start_call(time_limit)
        conflicts = propagations = NO_LIMIT
        if conflict_limit is not None:
            conflicts = min(checked_count("conflict_limit", conflict_limit), conflicts)
        if propagation_limit is not None:
            propagations = min(checked_count("propagation_limit", propagation_limit), propagations)
        result = RESULTS[self._engine.solve(call, assumptions, constraint, conflicts, propagations)]
        if self._options["check_invariants"] and result is Result.SAT:
            self._check_lemmas()
        return result

    def minimize(
        self,
        costs: Terms | None = None,
        assumptions: Literals = (),
        *,
        time_limit: float | None = None,
        hint: Literals | None = None,
        on_model: Callable[[Cost, list[int]], object] | None = None,
        on_bound: Callable[[Cost], object] | None = None,
    ) -> Optimum:
        """Find a model whose true literals cost the least. Without `costs`, the soft clauses count.

        It starts from the `hint`, or else from the last model. The same call again goes on where
        this one stops. `on_model(cost, model)` is told of each better model, and `on_bound(bound)`
        of each higher bound. `model` and `value` then give the best model, whatever ended the call.
        """
        call = self._engine.start_call(time_limit)
        _check_callbacks(on_model=on_model, on_bound=on_bound)
        tell = None if on_model is None else lambda each, model: on_model(each[0], model)
        return self._minimize([costs], assumptions, hint, call, tell, on_bound)[0]

    def minimize_in_order(
        self,
        objectives: Iterable[Terms | None],
        assumptions: Literals = (),
        *,
        time_limit: float | None = None,
        hint: Literals | None = None,
        on_model: Callable[[tuple[Cost, ...], list[int]], object] | None = None,
    ) -> list[Optimum]:
        """Minimise each objective without worsening the earlier ones. None is the soft clauses.

        All results are about the one final model. Each objective gets its share of the time limit.
        """
        call = self._engine.start_call(time_limit)
        _check_callbacks(on_model=on_model)
        if isinstance(objectives, Mapping):
            raise TypeError("expected a list of objectives, not one; minimize takes a single one")
        if not (listed := [*objectives]):
            raise ValueError("there is nothing to minimise: give at least one objective")
        return self._minimize(listed, assumptions, hint, call, on_model, None)

    def _minimize(
        self,
        all_costs: list[Terms | None],
        assumptions: Literals,
        hint: Literals | None,
        call: Call,
        on_model: Callable[[tuple[Cost, ...], list[int]], object] | None,
        on_bound: Callable[[Cost], object] | None,
    ) -> list[Optimum]:
        from .optimization.minimize import Minimizer, objectives_of
        from .optimization.parts import Setting

        require(self._options, "objective")
        objectives, highest = objectives_of(all_costs, self._soft.objective)
        assumed = checked_literals(assumptions)
        hinted = None if hint is None else checked_literals(hint)
        self.declare_variables(max([highest, *map(abs, assumed)]))
        if self._minimizer is None:
            count_work = getattr(self._engine, "count_work", lambda _: None)  # a portfolio's
            setting = Setting(self._options, _make_engine, count_work, [])
            self._minimizer = Minimizer(self._engine, setting)
        optima = self._minimizer.minimize(objectives, assumed, hinted, call, on_model, on_bound)
        if self._options["check_invariants"] and optima[0].cost is not None:
            self._check_lemmas()
        return optima

    def _check_lemmas(self) -> None:
        from .checking.lemmas import check_lemmas

        check_lemmas(self._engine.lemmas(), self.value)

    def violated(self) -> list[int]:
        """After a model: the numbers of the soft clauses that it breaks, in order."""
        return self._engine.falsified((self._soft.objective or Objective((), ())).clauses)

    def model(self) -> list[int]:
        """After SAT: a true literal for each variable from 1 to the highest, in order."""
        return self._engine.model()

    def sparse_model(self) -> list[int]:
        """As `model`, in no order and without the variables that nothing mentions."""
        return self._engine.sparse_model()

    def value(self, literal: SupportsIndex) -> bool:
        """After SAT: whether `literal` is true in the model."""
        return self._engine.value(literal)

    def core(self) -> list[int]:
        """After UNSAT: assumptions that suffice for it, or [] if none are needed."""
        return self._engine.core()

    def minimal_core(self, *, time_limit: float | None = None) -> list[int]:
        """After UNSAT: a core from which no assumption can be dropped.

        `interrupt` and the time limit raise `CoreSearchStopped`, with the smallest core so far.
        """
        call = self._engine.start_call(time_limit)
        from .explaining.minimal_core import minimal_core

        return minimal_core(self._engine, call)

    def minimal_cores(
        self, assumptions: Literals, *, time_limit: float | None = None
    ) -> Iterator[list[int]]:
        """Each minimal set of the assumptions that has no model, once.

        The formula must not change meanwhile. A stop raises `EnumerationStopped`.
        """
        call = self._engine.start_call(time_limit)
        from .explaining.cores import Cores

        return Cores(self._engine, self._own_twins(), call, _distinct(assumptions))

    def minimal_corrections(
        self, assumptions: Literals, *, time_limit: float | None = None
    ) -> Iterator[list[int]]:
        """As `minimal_cores`, but each minimal set whose removal leaves a model."""
        call = self._engine.start_call(time_limit)
        from .explaining.corrections import Corrections

        return Corrections(self._engine, self._own_twins(), call, _distinct(assumptions))

    def backbone(
        self,
        over: Literals | None = None,
        assumptions: Literals = (),
        *,
        time_limit: float | None = None,
    ) -> list[int] | None:
        """The literals that are true in every model, ordered by variable; None if there is none."""
        call = self._engine.start_call(time_limit)
        from .explaining.backbone import backbone

        variables = None if over is None else _checked_variables(over)
        return backbone(self._engine, call, variables, checked_literals(assumptions))

    def learned(self, max_size: int | None = None) -> list[list[int]]:
        """The units and learned clauses now held that follow from the formula."""
        longest = NO_LIMIT if max_size is None else checked_count("max_size", max_size)
        return split_clauses(self._engine.learned(min(longest, NO_LIMIT)))

    def simplified(self, keep: Literals, *, time_limit: float | None = None) -> list[list[int]]:
        """Clauses whose models, projected on the variables `keep`, are the formula's.

        Constraints are encoded on new variables. The time limit and `interrupt` only make the
        result less simple.
        """
        call = self._engine.start_call(time_limit)
        from .simplification import simplified

        kept = _checked_variables(keep)
        options = {**self._options, "symmetry": False, "factor": False}
        try:
            self._twin = twin = _make_engine(options, None)
            return simplified(self._engine, twin, lambda: _make_engine(options, None), kept, call)
        finally:
            self._twin = None

    def implied(self, assumptions: Literals = ()) -> list[int] | None:
        """All that is true after unit propagation, `assumptions` included; None on a conflict."""
        return self._engine.implied(assumptions)

    def models(
        self,
        over: Literals | None = None,
        assumptions: Literals = (),
        *,
        time_limit: float | None = None,
        partial: bool = False,
    ) -> Iterator[list[int]]:
        """Each model once, as literals of the variables `over`, by default all of them.

        A `partial` model leaves out variables that may take any values, and no two overlap.
        The formula stays as it is. `interrupt` and the time limit raise `EnumerationStopped`.
        """
        call = self._engine.start_call(time_limit)
        partial = checked_switch("partial", partial)
        enumeration = self._engine.enumerate(call, over, assumptions)
        enumeration.list_models(partial)
        return enumeration

    def count_models(
        self,
        over: Literals | None = None,
        assumptions: Literals = (),
        *,
        limit: int | None = None,
        time_limit: float | None = None,
        on_bound: Callable[[int], object] | None = None,
    ) -> int:
        """How many `models` would list, up to `limit`. `on_bound` is told of lower bounds."""
        call = self._engine.start_call(time_limit)
        most = None if limit is None else checked_count("limit", limit)
        _check_callbacks(on_bound=on_bound)
        return self._census(call, over, assumptions).count(most, on_bound)

    def weighted_count(
        self,
        weights: Mapping[int, float | Fraction],
        over: Literals | None = None,
        assumptions: Literals = (),
        *,
        time_limit: float | None = None,
    ) -> Fraction:
        """The sum, over the models, of the product of their literals' weights, by default 1.

        It is exact unless a weight is a float.
        """
        call = self._engine.start_call(time_limit)
        from .counting.weights import checked_weights

        checked = checked_weights(weights, call)
        if over is None:
            self.declare_variables(max(map(abs, checked), default=0))
        return self._census(call, over, assumptions).weigh(checked)

    def compile(self, over: Literals | None = None, *, time_limit: float | None = None) -> Dnnf:
        """The models, projected on `over`, in a form that counts and samples them quickly."""
        return self._census(self._engine.start_call(time_limit), over, ()).compile()

    def _census(self, call: Call, over: Literals | None, assumptions: Literals) -> Census:
        from .counting.census import Census

        assumed = checked_literals(assumptions)
        variables = None if over is None else _checked_variables(over)
        return Census(self._engine, self._own_twins(), call, variables, assumed)

    def _own_twins(self) -> Twins:
        from .twins import Twins

        if self._twins is None:
            self._twins = Twins(self._options, _make_engine)
        return self._twins

    def connect(self, propagator: Propagator, variables: Literals) -> None:
        """Let `propagator` take part in the search, and tell it of changes to `variables`."""
        require(self._options, "propagator")
        self._engine.connect(callbacks_of(propagator), variables)

    def disconnect(self) -> None:
        """Remove the propagator. Its clauses, and what was learned from it, stay."""
        self._engine.disconnect()
        if self._minimizer is not None:
            self._minimizer.forget_bound()

    def copy(self) -> Solver:
        """An independent solver with this formula and options, but no proof or propagator."""
        twin = object.__new__(type(self))
        twin.__setstate__(self.__getstate__())
        return twin

    def __getstate__(self) -> dict[str, Any]:
        clauses, phases = self._engine.export()
        rest = self._engine.layers(), self._engine.priorities(), *self._soft.stored()
        formula = array("i", clauses), phases, *rest
        return encode(Stored(self._named_options, self.variables, *formula))

    def __setstate__(self, data: dict[str, Any]) -> None:
        stored = decode(data)
        Solver.__init__(self, stored.clauses, **stored.options)
        self.declare_variables(stored.variables)
        add_layers(self._engine, stored.layers)
        self.set_phases(stored.phases)
        self.set_priorities(stored.priorities)
        self._soft = SoftClauses(stored.objective, stored.soft_scopes)

    @property
    def stats(self) -> Mapping[str, Any]:
        """The counters as they stand now, summed over all calls."""
        figures = self._engine.statistics()
        if self._twins is not None:
            for name, figure in self._twins.work().items():
                figures[name] += figure
        return MappingProxyType(figures)

    @property
    def switched_off(self) -> Mapping[str, str]:
        """Why the last search could not use a technique, by the name of the technique's option."""
        return MappingProxyType(switched_off(self._options, features_in(self._engine.features())))

    def interrupt(self) -> None:
        """End the running call, as a time limit would. Any thread may call this."""
        self._engine.interrupt()
        if (twin := self._twin) is not None:
            twin.interrupt()
        if self._twins is not None:
            self._twins.interrupt()

    def close(self) -> None:
        """Free the solver's memory and complete its proof file."""
        try:
            self._engine.close()
            self._minimizer = None
        finally:
            if self._proof_file is not None and self._engine.is_closed():
                self._proof_file.close()

    def __enter__(self) -> Solver:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __del__(self) -> None:
        if self._proof_file is not None and hasattr(self, "_engine"):
            self.close()


class _Scope:
    def __init__(self, solver: Solver) -> None:
        self._solver = solver
        self._depths: list[int] = []

    def __enter__(self) -> None:
        self._depths.append(self._solver._engine.depth())
        self._solver.push()

    def __exit__(self, *error: object) -> None:
        """Scopes that the block left open end with it."""
        engine, depth = self._solver._engine, self._depths.pop()
        while engine.depth() > depth and not engine.is_closed():
            self._solver.pop()


def _check_callbacks(**callbacks: object) -> None:
    for name, callback in callbacks.items():
        if callback is not None and not callable(callback):
            raise TypeError(f"{name} must be callable, not {callback!r}")


def _checked_variables(variables: Literals) -> list[int]:
    checked: list[int] = checked_literals(variables)
    if (lowest := min(checked, default=1)) < 0:
        raise ValueError(f"expected variables, which are positive, not {lowest}")
    return checked


def _distinct(literals: Literals) -> list[int]:
    return [*dict.fromkeys(checked_literals(literals))]


def _make_engine(options: Mapping[str, Any], proof_file: object = None) -> Engine:
    return _checked(Engine(engine_options(options), proof_file), options)


def _checked(engine: Engine, options: Mapping[str, Any]) -> Engine:
    if options["check_invariants"]:
        from .checking.invariants import checker_for

        engine.check_with(checker_for(options["strategy"]))
    return engine
