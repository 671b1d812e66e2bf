"""A user's constraint becomes clauses if few say the same, and otherwise goes to the native store.

The caller adds those clauses as the user's own.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.limits import NO_LIMIT
    from ..base.literals import negate, positive, variable_of
    from ..base.marks import append_once, unmark_clause
    from ..base.memory import fill, push
    from ..base.state import State
    from ..base.types import Count, Done, Lit, Weight
    from ..root.admit import admit_clause
    from ..store.names import add_hidden_variable, import_literal
    from ..store.scopes import current_scope
    from ..theories.dispatch import uncount_from
    from ..theories.members import member_of
    from .draft import divide_draft
    from .encode import set_patience
    from .expand import expand_linear, expand_xor, is_short_xor
    from .given import EXPANDED_SUM, NATIVE_SUM, remember_sum, remember_xor
    from .store import add_members, store_linear, store_xor

# A longer constraint becomes clauses only if they are no longer than it is itself.
LONGEST_EXPANDED = cython.declare(cython.const[cython.uint], 64)


@cython.cfunc
@cython.nogil
def add_linear(
    s: State, spare: Weight, conditions: cython.pointer[cython.int], count: cython.uint
) -> cython.bint:
    """Under the conditions, the draft's false terms weigh `spare` at most. True if native."""
    total: Weight = 0
    for weight in s.draft.weights.data[: s.draft.literals.size]:
        total += weight
    if total <= spare:
        return False
    growth: Count = max(s.options.expansion, 1) if s.draft.literals.size <= LONGEST_EXPANDED else 1
    if expand_linear(s, spare, total, conditions, count, growth * s.draft.literals.size + count):
        s.stats.expanded_constraints += 1
        expand_linear(s, spare, total, conditions, count, NO_LIMIT)
        if s.draft.clauses.size > s.draft.literals.size + count + 1:  # more than one clause
            remember_sum(s, EXPANDED_SUM, divide_draft(s, spare), conditions, count)
        return False
    spare = divide_draft(s, spare)
    remember_sum(s, NATIVE_SUM, spare, conditions, count)
    add_native_linear(s, spare, guard_of(s, conditions, count), current_scope(s))
    return True


@cython.cfunc
@cython.nogil
def add_native_linear(s: State, spare: Weight, guard: Lit, scope: Lit) -> Done:
    uncount_from(s, s.seen_by_constraints)
    set_patience(s, store_linear(s, spare, guard, scope))
    s.stats.native_constraints += 1


@cython.cfunc
@cython.nogil
def guard_of(s: State, conditions: cython.pointer[cython.int], count: cython.uint) -> Lit:
    """A literal outside the draft that is false if the conditions and scopes hold, or NO_LIT."""
    scope = current_scope(s)
    if count == 0:
        return scope
    first = import_literal(s, conditions[0])
    suffices: cython.bint = count == 1 and scope == NO_LIT
    for lit in s.draft.literals.data[: s.draft.literals.size]:
        suffices = suffices and variable_of(lit) != variable_of(first)
    if suffices:
        return negate(first)
    guard = positive(add_hidden_variable(s))
    s.clause.size = 0
    needed: cython.bint = append_once(s, negate(guard))
    for literal in conditions[:count]:
        needed &= append_once(s, negate(import_literal(s, literal)))
    unmark_clause(s)
    if scope != NO_LIT:
        push(address(s.clause), scope)
    if needed:
        admit_clause(s, 0, False)
    return guard


@cython.cfunc
@cython.nogil
def add_xor(s: State, parity: cython.bint) -> cython.bint:
    """True if it is native. A short one is also expanded, as all techniques can use clauses."""
    c, short = address(s.constraints), is_short_xor(s, s.draft.literals.size)
    if short:
        s.stats.expanded_constraints += 1
        expand_xor(s, parity)
        if s.draft.literals.size < 2 or not s.options.gauss:
            return False
    else:
        remember_xor(s, parity)
        c.systems_ticks = 0
    c.xors_may_wait |= c.xors_in_systems == c.xors.size
    c.xors_may_wait &= short and current_scope(s) != NO_LIT
    if current_scope(s) != NO_LIT:
        confine_xor(s)
    store_xor(s, parity)
    s.stats.native_constraints += 1
    return True


@cython.cfunc
@cython.nogil
def confine_xor(s: State) -> Done:
    """Give the draft one more variable. Once the scope lets go of that, the XOR says nothing."""
    lit = positive(add_hidden_variable(s))
    add_members(s)
    member_of(s, lit).scope = current_scope(s)
    push(address(s.draft.literals), lit)
    fill(address(s.clause), 1, negate(lit))
    push(address(s.clause), current_scope(s))
    admit_clause(s, 0, False)
