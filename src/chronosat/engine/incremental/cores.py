"""Cores: the assumptions behind an UNSAT answer, read off the trail that the search left."""

import cython
from cython import address, cast

if not cython.compiled:
    from ..backtracking.lazy import lowest_level
    from ..core.arena import clause_at, literals_of
    from ..core.constants import NO_CLAUSE, NO_LIT, SEEN, UNEXPLAINED
    from ..core.layout import DONE, Done, Lit, VectorPointer
    from ..core.literals import negate, positive, variable_of, with_sign
    from ..core.marks import clear_marks
    from ..core.memory import push
    from ..core.state import State
    from ..proof.emit import prove_clause
    from .assumptions import next_assumption
    from .theory import explain


@cython.cfunc
@cython.nogil
def find_core(s: State) -> Done:
    """Fill `s.assumptions.core`, unless this call has done so already."""
    core = address(s.assumptions.core)
    if s.assumptions.has_core:
        return DONE
    s.assumptions.has_core = True
    core.size = 0
    if s.inconsistent:
        return DONE
    failed = next_assumption(s)
    if failed != NO_LIT:
        push(core, failed)
        mark_ancestors(s, cast(cython.pointer[Lit], address(failed)), 1)
    else:
        mark_ancestors(s, s.assumptions.constraint.data, s.assumptions.constraint.size)
    collect_decisions(s, core)


@cython.cfunc
@cython.nogil
def collect_decisions(s: State, decisions: VectorPointer) -> Done:
    """Append the decisions from which the marked variables' values follow, and clear the marks."""
    index: cython.uint = 0
    while index < s.analyzed.size:
        var = s.analyzed.data[index]
        index += 1
        lit = with_sign(var, s.values[positive(var)])
        reason = s.assignments[var].reason
        if reason == NO_CLAUSE:
            push(decisions, lit)
        elif reason != UNEXPLAINED:
            mark_ancestors(s, literals_of(clause_at(s, reason)), clause_at(s, reason).size)
        elif explain(s, lit):
            mark_ancestors(s, s.theory.explanation.data, s.theory.explanation.size)
    s.stats.ticks += s.analyzed.size
    clear_marks(s, address(s.analyzed))


@cython.cfunc
@cython.nogil
def mark_ancestors(s: State, literals: cython.pointer[Lit], size: cython.uint) -> Done:
    for lit in literals[:size]:
        if s.marks[variable_of(lit)] == 0 and lowest_level(s, lit) > 0:
            s.marks[variable_of(lit)] = SEEN
            push(address(s.analyzed), variable_of(lit))


@cython.cfunc
@cython.nogil
def prove_core(s: State) -> Done:
    """Prove that the core is false, or that it falsifies each literal of the constraint.

    These lemmas are never deleted, so they outlast the clauses that they came from.
    """
    if s.inconsistent or s.proof.lrat:
        return DONE
    if next_assumption(s) != NO_LIT:
        return prove_core_excludes(s, next_assumption(s))
    for lit in s.assumptions.constraint.data[: s.assumptions.constraint.size]:
        prove_core_excludes(s, lit)


@cython.cfunc
@cython.nogil
def prove_core_excludes(s: State, excluded: Lit) -> Done:
    s.clause.size = 0
    push(address(s.clause), negate(excluded))
    for lit in s.assumptions.core.data[: s.assumptions.core.size]:
        if lit == negate(excluded):
            return DONE
        if lit != excluded:
            push(address(s.clause), negate(lit))
    prove_clause(s, s.clause.data, s.clause.size)
