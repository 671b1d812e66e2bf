"""Equivalent-literal substitution.

Literals on a cycle of binary clauses are equivalent. One of each class takes the others' place in
all clauses, and those are eliminated with the two binary clauses that link them to it.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import (
        IN_GATE,
        clause_at,
        is_binary,
        is_garbage,
        literals_of,
        watched_clause,
    )
    from ..base.constants import NO_CLAUSE, NO_LIT
    from ..base.effort import begin_effort, end_effort, release_workspace, within_effort
    from ..base.limits import must_stop, stopped_at
    from ..base.literals import negate, positive, variable_of
    from ..base.marks import append_once, unmark_clause
    from ..base.memory import fill, pop, push
    from ..base.roles import is_counted, is_hidden, is_open
    from ..base.state import State
    from ..base.types import DONE, ClauseRef, Done, Lit
    from ..output.hints import cite
    from ..root.changes import is_frozen, replace_clause, try_failed_literal
    from ..root.index import clear_index, enter_in_index
    from ..root.rewatch import rewatch_all
    from ..store.arena import delete_clause, derive_clause
    from ..store.extension import retire_clause, retire_variable

SUBSTITUTE_EFFORT = cython.declare(cython.const[cython.double], 0.02)
# As a visiting number: its class is complete.
IN_CLASS = cython.declare(cython.const[cython.uint], 0xFFFFFFFF)


@cython.cfunc
@cython.nogil
def substitute(s: State) -> Done:
    if not begin_effort(s, address(s.effort.substitute), SUBSTITUTE_EFFORT, 10):
        return DONE
    w = address(s.work.classes)
    fill(address(w.numbers), 2 * s.variables, 0)
    fill(address(w.leaders), 2 * s.variables, NO_LIT)
    fill(address(w.links), 2 * s.variables, NO_CLAUSE)
    for lit in range(2 * s.variables):
        if w.numbers.data[lit] == 0 and is_open(s, variable_of(lit)) and within_effort(s):
            find_classes(s, lit)
    if w.contradictory.size > 0:
        try_failed_literal(s, w.contradictory.data[0])
    elif w.found.size > 0 and not must_stop(s):
        for leader in w.found.data[: w.found.size]:
            link_class(s, leader)
        replace_linked_literals(s)
    release_workspace(s)
    end_effort(s, address(s.effort.substitute))


@cython.cfunc
@cython.nogil
def find_classes(s: State, root: Lit) -> Done:
    """Strongly connected components by the path-based method, without recursion."""
    w = address(s.work.classes)
    visit_literal(s, root)
    while w.path.size > 0 and not must_stop(s):
        lit, index = w.path.data[w.path.size - 2], w.path.data[w.path.size - 1]
        watches = s.watches[negate(lit)]
        while index < watches.size and not is_binary(watches.data[index]):
            index += 1
        if index < watches.size:
            w.path.data[w.path.size - 1] = index + 1
            number = w.numbers.data[watches.data[index].blocker]
            if number == 0:
                visit_literal(s, watches.data[index].blocker)
            while number != 0 and w.bounds.data[w.bounds.size - 1] > number:
                w.bounds.size -= 1
        else:
            w.path.size -= 2
            if w.bounds.data[w.bounds.size - 1] == w.numbers.data[lit]:
                close_class(s, pop(address(w.bounds)) - 1)


@cython.cfunc
@cython.inline
@cython.nogil
def visit_literal(s: State, lit: Lit) -> Done:
    """A literal's number is its place among the pending ones, from 1 on."""
    w = address(s.work.classes)
    push(address(w.pending), lit)
    w.numbers.data[lit] = w.pending.size
    push(address(w.bounds), w.pending.size)
    push(address(w.path), lit)
    push(address(w.path), 0)
    s.stats.ticks += 1 + s.watches[negate(lit)].size // 4


@cython.cfunc
@cython.nogil
def close_class(s: State, start: cython.uint) -> Done:
    """The class of the negations is settled with it. A frozen variable is the best leader.

    A hidden one leads only its like, since it must not enter the users' clauses.
    """
    w = address(s.work.classes)
    members, size = w.pending.data + start, w.pending.size - start
    w.pending.size = start
    leader = members[0]
    for lit in members[:size]:
        w.numbers.data[lit] = IN_CLASS
        if is_hidden(s, leader) or (is_frozen(s, variable_of(lit)) and not is_hidden(s, lit)):
            leader = lit
    if size == 1 or w.leaders.data[leader] != NO_LIT:
        return DONE
    for lit in members[:size]:
        if w.leaders.data[lit] != NO_LIT:
            return push(address(w.contradictory), lit)
        w.leaders.data[lit] = leader
        w.leaders.data[negate(lit)] = negate(leader)
    for lit in members[:size]:
        # A counted variable that must stay still makes the formula narrower by leaving its clauses.
        may_leave: cython.bint = is_counted(s, variable_of(lit)) or not is_frozen(
            s, variable_of(lit)
        )
        if lit != leader and may_leave:
            push(address(w.found), leader)
            return push(address(w.found), negate(leader))


@cython.cfunc
@cython.nogil
def link_class(s: State, leader: Lit) -> Done:
    """Derive "leader implies member" for each member, along the binary clauses."""
    w = address(s.work.classes)
    push(address(w.pending), leader)
    while w.pending.size > 0:
        parent = pop(address(w.pending))
        for watch in s.watches[negate(parent)].data[: s.watches[negate(parent)].size]:
            member = watch.blocker
            if not is_binary(watch) or w.leaders.data[member] != leader or member == leader:
                continue
            if w.links.data[member] == NO_CLAUSE:
                if parent != leader:
                    cite(s, w.links.data[parent])
                cite(s, watched_clause(watch))
                s.clause.size = 0
                push(address(s.clause), negate(leader))
                push(address(s.clause), member)
                w.links.data[member] = derive_clause(s, False, 0)
                clause_at(s, w.links.data[member]).flags |= IN_GATE
                push(address(w.pending), member)


@cython.cfunc
@cython.nogil
def replace_linked_literals(s: State) -> Done:
    """After a stop, the variables may still occur, so they stay with their links."""
    links = s.work.classes.links.data
    for index in range(s.clauses.size):
        if stopped_at(s, index) or s.inconsistent:
            break
        if not clause_at(s, s.clauses.data[index]).flags & IN_GATE:
            substitute_in(s, s.clauses.data[index])
    delete_duplicates(s)
    for var in range(s.variables):
        if links[positive(var)] == NO_CLAUSE:
            continue
        stays: cython.bint = is_frozen(s, var) or s.limits.stop
        if not stays:
            s.stats.substituted_variables += 1
            if is_counted(s, var):  # its leader is counted in its place
                s.counted.data[variable_of(s.work.classes.leaders.data[positive(var)])] = True
            retire_variable(s, var)
        for ref in links[positive(var) : positive(var + 1)]:
            clause_at(s, ref).flags &= ~IN_GATE
            if not stays:
                retire_clause(s, ref)
    s.stats.ticks += s.clauses.size
    rewatch_all(s)


@cython.cfunc
@cython.inline
@cython.nogil
def substitute_in(s: State, ref: ClauseRef) -> Done:
    w = address(s.work.classes)
    clause = clause_at(s, ref)
    changes: cython.bint = False
    in_class: cython.bint = False
    for lit in literals_of(clause)[: clause.size]:
        changes |= w.links.data[lit] != NO_CLAUSE
        in_class |= w.leaders.data[lit] != NO_LIT
    if in_class:
        push(address(w.pending), ref)
    if not changes:
        return DONE

    s.clause.size = 0
    tautology: cython.bint = False
    for lit in literals_of(clause)[: clause.size]:
        tautology |= not append_once(s, w.leaders.data[lit] if w.links.data[lit] else lit)
    unmark_clause(s)
    if tautology:
        return delete_clause(s, ref)
    for lit in literals_of(clause)[: clause.size]:
        if w.links.data[lit] != NO_CLAUSE:
            cite(s, w.links.data[negate(lit)])
    cite(s, ref)
    replace_clause(s, ref)


@cython.cfunc
@cython.nogil
def delete_duplicates(s: State) -> Done:
    """Equal gates leave equal clauses. Of those, an irredundant one stays."""
    candidates = address(s.work.classes.pending)
    clear_index(s, candidates.size)
    for redundant in range(2):
        for index in range(candidates.size):
            if stopped_at(s, index) or s.inconsistent:
                return DONE
            ref = candidates.data[index]
            clause = clause_at(s, ref)
            wanted: cython.bint = clause.redundant == redundant and not is_garbage(clause)
            if wanted and enter_in_index(s, ref) != ref:
                s.stats.subsumed_clauses += 1
                delete_clause(s, ref)
