"""The sub-solver's search: plain CDCL with a move-to-front queue, for a limited number of ticks.

It never restarts and keeps every lemma, as its formulas live only for milliseconds.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.constants import NO_LIT, NO_VAR, SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..base.literals import negate, positive, variable_of
    from ..base.memory import fill, pop, push
    from ..base.types import DONE, Count, Done, Level, Lit
    from .formula import (
        sub_assign,
        sub_backtrack,
        sub_clause,
        sub_enqueue,
        sub_literals,
        sub_store,
        sub_variable,
        sub_watch,
    )
    from .types import SubSolverPointer

# A variable's mark while a lemma is recorded.
IN_LEMMA = cython.declare(cython.const[cython.uchar], 1)
UNJUSTIFIED = cython.declare(cython.const[cython.uchar], 2)


@cython.cfunc
@cython.nogil
def sub_add_clause(k: SubSolverPointer, tag: cython.uint) -> Done:
    """Add `k.clause`, which is not empty and has no variable twice."""
    if k.refuted:
        return DONE
    sub_backtrack(k, 0)
    ref = sub_store(k, tag)
    lit = k.clause.data[0]
    if k.clause.size > 1:
        sub_watch(k, ref)
        k.head = 0
    elif k.is_true.data[negate(lit)]:
        sub_refute(k, ref)
    elif not k.is_true.data[lit]:
        sub_assign(k, lit, ref)


@cython.cfunc
@cython.nogil
def sub_solve(k: SubSolverPointer, first: Lit, second: Lit, ticks: Count) -> cython.int:
    """Solve under two assumptions on different variables; TRUE_LIT stands for none."""
    sub_backtrack(k, 0)
    limit = k.ticks + ticks
    while not k.refuted:
        conflict = sub_propagate(k)
        if conflict != 0:
            sub_learn(k, conflict)
            if k.ticks > limit and not k.refuted:
                return UNDECIDED
            continue
        lit = second if k.is_true.data[first] else first
        if k.is_true.data[negate(lit)]:
            sub_deny(k, lit)
            break
        if k.is_true.data[lit]:
            if 2 * k.trail.size == k.is_true.size:
                return SATISFIABLE
            lit = sub_decision(k)
        push(address(k.decisions), k.trail.size)
        sub_assign(k, lit, 0)
    return UNSATISFIABLE


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def sub_decision(k: SubSolverPointer) -> Lit:
    lit = positive(k.cursor)
    while k.is_true.data[lit] or k.is_true.data[negate(lit)]:
        lit = positive(sub_variable(k, lit).older)
    k.cursor = variable_of(lit)
    return lit | sub_variable(k, lit).phase


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def sub_propagate(k: SubSolverPointer) -> cython.uint:
    """Return a false clause, or 0."""
    is_true, watchers = k.is_true.data, k.watchers.data
    visits: Count = 0
    while k.head < k.trail.size:
        false_watch = negate(k.trail.data[k.head])
        k.head += 1
        link = watchers + false_watch
        while link[0] != 0:
            visits += 1
            ref = link[0]
            clause = sub_clause(k, ref)
            literals = sub_literals(clause)
            slot: cython.uint = literals[1] == false_watch
            other = literals[slot ^ 1]
            if not is_true[other]:
                position: cython.uint = 2
                while position < clause.size and is_true[negate(literals[position])]:
                    position += 1
                if position < clause.size:
                    new = literals[position]
                    literals[slot], literals[position] = new, false_watch
                    link[0] = clause.next[slot]
                    clause.next[slot] = watchers[new]
                    watchers[new] = ref
                    continue
                if is_true[negate(other)]:
                    k.ticks += visits // 2
                    return ref
                sub_assign(k, other, ref)
            link = clause.next + slot
    k.ticks += 1 + visits // 2
    return 0


@cython.cfunc
@cython.nogil
def sub_learn(k: SubSolverPointer, conflict: cython.uint) -> Done:
    if k.decisions.size == 0:
        return sub_refute(k, conflict)
    fill(address(k.clause), 1, NO_LIT)
    position = k.trail.size
    unresolved: cython.uint = sub_resolve(k, conflict)
    while True:
        position -= 1
        variable = sub_variable(k, k.trail.data[position])
        if variable.mark:
            unresolved -= 1
            if unresolved == 0:
                break
            unresolved += sub_resolve(k, variable.reason)
    literals = k.clause.data
    literals[0] = negate(k.trail.data[position])
    jump: Level = 0
    for index in range(1, k.clause.size):
        if sub_variable(k, literals[index]).level > jump:
            jump = sub_variable(k, literals[index]).level
            literals[1], literals[index] = literals[index], literals[1]
    sub_bump(k)
    lemma = sub_record(k, conflict)
    sub_backtrack(k, jump)
    if k.clause.size > 1:
        sub_watch(k, lemma)
    sub_assign(k, k.clause.data[0], lemma)


@cython.cfunc
@cython.inline
@cython.nogil
def sub_resolve(k: SubSolverPointer, ref: cython.uint) -> cython.uint:
    """Add the clause's new literals, and return how many of them are at the conflict level."""
    at_conflict_level: cython.uint = 0
    clause = sub_clause(k, ref)
    for lit in sub_literals(clause)[: clause.size]:
        variable = sub_variable(k, lit)
        if not variable.mark and variable.level > 0:
            variable.mark = IN_LEMMA
            push(address(k.analyzed), lit)
            if variable.level == k.decisions.size:
                at_conflict_level += 1
            else:
                push(address(k.clause), lit)
    return at_conflict_level


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def sub_bump(k: SubSolverPointer) -> cython.void:
    """Move the analysed variables to the front, and clear their marks."""
    k.ticks += k.analyzed.size
    while k.analyzed.size > 0:
        lit = pop(address(k.analyzed))
        variable = sub_variable(k, lit)
        variable.mark = 0
        if variable.newer != NO_VAR:  # and an older one there always is: variable 0
            sub_variable(k, positive(variable.newer)).older = variable.older
            sub_variable(k, positive(variable.older)).newer = variable.newer
            sub_enqueue(k, variable_of(lit))
    k.cursor = k.newest


@cython.cfunc
@cython.nogil
def sub_refute(k: SubSolverPointer, conflict: cython.uint) -> Done:
    k.clause.size = 0
    k.conclusion = sub_record(k, conflict)
    k.refuted = True


@cython.cfunc
@cython.nogil
def sub_deny(k: SubSolverPointer, assumption: Lit) -> Done:
    """The assumption is false, and the only decision, if there is one, is the other assumption."""
    fill(address(k.clause), 1, negate(assumption))
    if sub_variable(k, assumption).level > 0:
        push(address(k.clause), negate(k.trail.data[k.decisions.data[0]]))
    k.conclusion = sub_record(k, sub_variable(k, assumption).reason)


@cython.cfunc
@cython.nogil
def sub_record(k: SubSolverPointer, conflict: cython.uint) -> cython.uint:
    """Store `k.clause`, which follows from `conflict` through the reasons on the trail."""
    lemma = sub_store(k, 0)
    if k.tracking:
        for lit in k.clause.data[: k.clause.size]:
            sub_variable(k, lit).mark = IN_LEMMA
        sub_cite(k, lemma, conflict)
        for position in range(k.trail.size, 0, -1):
            variable = sub_variable(k, k.trail.data[position - 1])
            if variable.mark == UNJUSTIFIED:
                sub_cite(k, lemma, variable.reason)
            variable.mark = 0
    return lemma


@cython.cfunc
@cython.inline
@cython.nogil
def sub_cite(k: SubSolverPointer, lemma: cython.uint, ref: cython.uint) -> Done:
    push(address(k.clauses), ref)
    sub_clause(k, lemma).antecedents += 1
    clause = sub_clause(k, ref)
    for lit in sub_literals(clause)[: clause.size]:
        if not sub_variable(k, lit).mark:
            sub_variable(k, lit).mark = UNJUSTIFIED


@cython.cfunc
@cython.nogil
def sub_find_core(k: SubSolverPointer, lemma: cython.uint) -> Done:
    """Fill `k.core` with all that the lemma rests on and no earlier core had, antecedents first."""
    stack = address(k.analyzed)
    k.core.size = 0
    push(stack, lemma)
    while stack.size > 0:
        ref = stack.data[stack.size - 1]
        clause = sub_clause(k, ref)
        if clause.mark == 0:
            clause.mark = 1
            for other in (sub_literals(clause) + clause.size)[: clause.antecedents]:
                if sub_clause(k, other).mark == 0:
                    push(stack, other)
            continue
        stack.size -= 1
        if clause.mark == 1 and ref != lemma:
            push(address(k.core), ref)
        clause.mark = 2


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def sub_can_flip(k: SubSolverPointer, lit: Lit) -> cython.bint:
    """After SAT: whether the model stays one if this true literal turns false."""
    if sub_variable(k, lit).level == 0 or sub_variable(k, lit).reason != 0:
        return False
    ref: cython.uint = k.watchers.data[lit]  # a clause that has just one true literal watches it
    while ref != 0:
        k.ticks += 1
        clause = sub_clause(k, ref)
        true_literals: cython.uint = 0
        for other in sub_literals(clause)[: clause.size]:
            true_literals += k.is_true.data[other]
        if true_literals == 1:
            return False
        slot: cython.uint = sub_literals(clause)[1] == lit
        ref = clause.next[slot]
    return True
