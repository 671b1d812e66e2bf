"""Looking for one model of a component, with the ordinary search on its variables alone."""

import cython

if not cython.compiled:
    from ..backtracking.policy import recover_missed_implications
    from ..backtracking.undo import backtrack
    from ..base.constants import NO_VAR, SATISFIABLE, UNDECIDED
    from ..base.limits import must_stop
    from ..base.literals import positive, sign_of, variable_of, with_sign
    from ..base.state import State
    from ..base.types import Lit, Var
    from ..heuristics.restart import advance_luby, restart_due
    from ..store.heap import drop_best_scored, heap_insert
    from ..store.trail import open_level
    from .following import follow_count_path
    from .formula import binaries_in, clauses_in, rows_in, variables_in
    from .types import ComponentPointer, CounterPointer


@cython.cfunc
@cython.nogil
def satisfy_component(s: State, c: CounterPointer, component: ComponentPointer) -> cython.int:
    """If it has no model, the search ends by refuting the path."""
    if component.rows == 0 and phases_satisfy(s, component):
        return SATISFIABLE
    for var in variables_in(component)[: component.variables]:
        heap_insert(s, var)
    recovered: cython.bint = component.rows == 0
    while (answer := follow_count_path(s, c)) == SATISFIABLE:
        if must_stop(s):
            answer = UNDECIDED
            break
        if restart_due(s):
            s.restarts.last = s.stats.conflicts
            s.stats.restarts += 1
            advance_luby(s)
            backtrack(s, s.assumptions.levels)
        elif (var := best_of_component(s, component)) != NO_VAR:
            s.stats.decisions += 1
            open_level(s, with_sign(var, s.phases.saved[var]))
            recovered = component.rows == 0
        elif not recovered:  # a row may wait for one of the engine's own variables
            recover_missed_implications(s)
            recovered = True
        else:
            break
    backtrack(s, s.assumptions.levels)
    return answer


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def best_of_component(s: State, component: ComponentPointer) -> Var:
    """Its unassigned variable of the highest score, or NO_VAR."""
    while s.heap.tree.size > 0:
        var = s.heap.tree.data[0]
        if s.values[positive(var)] == 0 and has_variable(component, var):
            return var
        s.stats.ticks += 1
        drop_best_scored(s)
    return NO_VAR


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_variable(component: ComponentPointer, var: Var) -> cython.bint:
    first, size = variables_in(component), component.variables
    while size > 1:
        first += size // 2 if first[size // 2] <= var else 0
        size -= size // 2
    return first[0] == var


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def phases_satisfy(s: State, component: ComponentPointer) -> cython.bint:
    """They hold the last model of a component that was much like this one."""
    literals = binaries_in(component)
    s.stats.ticks += 1 + (component.binary_words + component.clause_words) // 8
    for index in range(0, component.binary_words, 2):
        if not (is_saved(s, literals[index]) or is_saved(s, literals[index + 1])):
            return False
    clause = clauses_in(component)
    while clause != rows_in(component):
        satisfied: cython.bint = False
        for lit in (clause + 1)[: clause[0] >> 1]:
            satisfied |= is_saved(s, lit)
        if not satisfied:
            return False
        clause += 1 + (clause[0] >> 1)
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_saved(s: State, lit: Lit) -> cython.bint:
    return s.phases.saved[variable_of(lit)] == sign_of(lit)
