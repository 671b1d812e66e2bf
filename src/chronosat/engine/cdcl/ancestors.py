"""The decisions from which some literals follow."""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import NO_CLAUSE, NO_LIT, SEEN, UNEXPLAINED
    from ..base.levels import lowest_level
    from ..base.literals import negate, positive, variable_of, with_sign
    from ..base.marks import clear_marks
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import ClauseRef, Done, Lit, VectorPointer
    from ..theories.dispatch import FOR_ANCESTORS, reason_literals


@cython.cfunc
@cython.nogil
def mark_ancestors(s: State, literals: cython.pointer[Lit], size: cython.uint) -> Done:
    for lit in literals[:size]:
        if s.marks[variable_of(lit)] == 0 and lowest_level(s, lit) > 0:
            s.marks[variable_of(lit)] = SEEN
            push(address(s.analyzed), variable_of(lit))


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
        elif reason_literals(s, lit, FOR_ANCESTORS) == NO_CLAUSE:
            mark_ancestors(s, s.reasons.data, s.reasons.size)
            s.reasons.size = 0
    s.stats.ticks += s.analyzed.size
    clear_marks(s, address(s.analyzed))


@cython.cfunc
@cython.nogil
def blame_decisions(s: State, cause: ClauseRef, implied: Lit) -> Done:
    """Fill `s.clause` with `implied`, if any, and the negated decisions that `cause` rests on."""
    s.clause.size = 0
    if implied != NO_LIT:
        push(address(s.clause), implied)
        s.marks[variable_of(implied)] = SEEN
    mark_ancestors(s, literals_of(clause_at(s, cause)), clause_at(s, cause).size)
    collect_decisions(s, address(s.clause))
    if implied != NO_LIT:
        s.marks[variable_of(implied)] = 0
    for index in range(0 if implied == NO_LIT else 1, s.clause.size):
        s.clause.data[index] = negate(s.clause.data[index])
