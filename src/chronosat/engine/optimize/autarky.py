"""Setting aside what cannot matter to a core, so that the calls that shrink it are small.

A literal is *pure* if its negation is in no sum that is still open. Making it true loses no model
of the other variables, and may make more literals pure. The session assumes those first, so they
stay on the trail from call to call.
"""

import cython
from cython import address

if not cython.compiled:
    from ..arguments.literals import Literals
    from ..backtracking.undo import backtrack
    from ..base.literals import dense_literal, negate, positive, variable_of
    from ..base.memory import fill, push, push_key
    from ..base.roles import is_eliminated, is_hidden
    from ..base.state import State
    from ..base.types import DONE, Done, Lit, Weight
    from ..constraints.table import MOVABLE, PINNED
    from ..constraints.types import TablePointer
    from ..driver.assumptions import forget_assumptions
    from .rotation import prepare_table
    from .types import SessionPointer


@cython.cfunc
@cython.nogil
def set_aside(s: State, o: SessionPointer, core: Literals) -> Done:
    """From now on, the session's calls may assume only parts of this core."""
    if s.propagator.connected or s.propagator.has_spoken or s.inconsistent:
        return DONE
    t = address(o.table)
    prepare_table(s, o)
    for literal in core.data[: core.size]:
        t.states.data[abs(literal) - 1] = PINNED
    for var in range(t.variables):
        if is_hidden(s, positive(var)) or is_eliminated(s, var):
            t.states.data[var] = PINNED
    find_pure_literals(s, t)
    o.autarky.size = 0
    for lit in s.clause.data[: s.clause.size]:
        push(address(o.autarky), dense_literal(lit))
        if s.assumptions.stamps[lit] == 0:
            push(address(o.never_assumed), lit)
    s.stats.pure_literals += s.clause.size
    backtrack(s, 0)
    forget_assumptions(s)


@cython.cfunc
@cython.nogil
def find_pure_literals(s: State, t: TablePointer) -> Done:
    """Into `s.clause`, among the movable variables."""
    needs, uses = address(s.keys), address(s.pending)  # by sum, and by literal
    needs.size = s.clause.size = 0
    for degree in t.degrees.data[: t.degrees.size]:
        push_key(needs, degree)
    fill(uses, 2 * t.variables, 0)
    for lit in t.literals.data[: t.literals.size]:
        uses.data[lit] += 1
    for lit in range(2 * t.variables):
        negate_if_unused(s, t, lit)
    index: cython.uint = 0
    while index < s.clause.size:
        pure = s.clause.data[index]
        index += 1
        for term in t.occurrences.data[t.firsts.data[pure] : t.firsts.data[pure + 1]]:
            number = t.owners.data[term]
            need: Weight = needs.data[number]
            weight: Weight = t.weights.data[term]
            needs.data[number] = need - weight
            if 0 < need <= weight:
                for lit in t.literals.data[t.starts.data[number] : t.starts.data[number + 1]]:
                    uses.data[lit] -= 1
                    negate_if_unused(s, t, lit)
    uses.size = 0
    s.stats.ticks += t.literals.size


@cython.cfunc
@cython.inline
@cython.nogil
def negate_if_unused(s: State, t: TablePointer, lit: Lit) -> Done:
    if s.pending.data[lit] == 0 and t.states.data[variable_of(lit)] == MOVABLE:
        t.states.data[variable_of(lit)] = PINNED
        push(address(s.clause), negate(lit))
