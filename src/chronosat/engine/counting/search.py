"""The count: branch on a variable, split what is left into components, and count each in turn.

The recursion lives in a stack of *forks*, so it is as deep as memory allows and can pause anywhere.
"""

import cython
from cython import address, cast
from cython.cimports.libc.math import ldexp

if not cython.compiled:
    from ..base.constants import NO_LIT, NO_VAR, SATISFIABLE, UNSATISFIABLE
    from ..base.limits import must_stop
    from ..base.literals import negate, with_sign
    from ..base.memory import push, reserve
    from ..base.state import State
    from ..base.types import DONE, Count, Done, Lit
    from .cache import (
        cache_budget,
        choose_what_stays,
        discard_entries,
        entry_at,
        forget_the_rest,
        start_cache,
    )
    from .following import follow_count_path, shorten_count_path
    from .formula import component_at, component_words
    from .one_clause import count_one_clause, is_one_clause
    from .residual import find_residual
    from .satisfying import satisfy_component
    from .splitting import split_residual
    from .tape import LONGEST_TAPE, add_child, open_step
    from .types import MOST_MODELS, ComponentPointer, CounterPointer, ForkPointer

LEAST_STACK_WORDS = cython.declare(cython.const[Count], 16 << 20)
MOST_STACK_WORDS = cython.declare(cython.const[Count], 1 << 30)
FORK_WORDS = cython.declare(cython.const[cython.uint], 12)  # the fields of a `Fork`


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def fork_at(c: CounterPointer, offset: cython.uint) -> ForkPointer:
    return cast(ForkPointer, c.v.forks.data + offset)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def top_fork(c: CounterPointer) -> ForkPointer:
    return fork_at(c, c.v.forks.size - FORK_WORDS)


@cython.cfunc
@cython.nogil
def start_count(s: State, c: CounterPointer) -> Done:
    """From the beginning, also if it has begun before. The learned clauses stay."""
    shorten_count_path(s, c, 0)
    c.v.forks.size = c.v.factors.size = c.v.children.size = c.v.tape.size = 0
    c.formula_words = c.v.components.size = component_words(component_at(c, 0))
    start_cache(s, c)
    open_fork(c, 0, NO_LIT)
    top_fork(c).doublings, c.literals_taken = c.absent, 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def can_count_on(s: State, c: CounterPointer) -> cython.bint:
    """Not once it has finished, nor once the stack has outgrown the cache's budget.

    That takes a large formula which does not split, so that each fork holds most of it.
    """
    most = min(max(cache_budget(s) // 4, LEAST_STACK_WORDS), MOST_STACK_WORDS)
    return c.v.forks.size > 0 and c.v.components.size <= most + 4 * c.formula_words


@cython.cfunc
@cython.nogil
def go_on_counting(s: State, c: CounterPointer) -> Done:
    """Until it cannot, the tape is long, or a stop."""
    while can_count_on(s, c) and c.v.tape.size < LONGEST_TAPE and not must_stop(s):
        if c.bytes > c.crowded:
            make_room(s, c)
        fork = top_fork(c)
        if not fork.is_split:
            answer = split_branch(s, c, fork)
        elif fork.next < c.v.components.size:
            answer = enter_component(s, c, fork)
        else:
            answer = SATISFIABLE
            write_branch(c, fork)
            leave_branch(s, c, True)
        if answer == UNSATISFIABLE:
            give_up_branches(s, c, 0 if s.inconsistent else c.holding)


@cython.cfunc
@cython.inline
@cython.nogil
def split_branch(s: State, c: CounterPointer, fork: ForkPointer) -> cython.int:
    answer = follow_count_path(s, c)
    if answer != SATISFIABLE:
        return answer
    if not find_residual(s, c, component_at(c, fork.component)):
        return UNSATISFIABLE
    if c.holding == c.v.path.size:  # else it has found more to assign
        split_residual(s, c, fork)
        fork.is_split = True
    return SATISFIABLE


@cython.cfunc
@cython.inline
@cython.nogil
def enter_component(s: State, c: CounterPointer, fork: ForkPointer) -> cython.int:
    offset = fork.next
    component = component_at(c, offset)
    answer: cython.int = SATISFIABLE
    if c.literals_taken > 0 or is_one_clause(c, component):
        if count_one_clause(s, c, component):
            fork.next += component_words(component)
        return answer
    if component.branch == NO_VAR:
        answer = satisfy_component(s, c, component)
    elif c.credit > 0:
        answer = look_for_model(s, c, component)
    if answer != SATISFIABLE:
        return answer
    fork.next += component_words(component)
    if component.branch == NO_VAR:
        s.stats.hidden_components += 1
        entry_at(c, component.slot).models = 1
    else:
        s.stats.components += 1
        open_fork(c, offset, with_sign(component.branch, s.phases.saved[component.branch]))
    return SATISFIABLE


@cython.cfunc
@cython.nogil
def look_for_model(s: State, c: CounterPointer, component: ComponentPointer) -> cython.int:
    """Before counting it, since the ordinary search refutes a component much faster.

    A model tells the count nothing. So those may cost only what refutations have cost.
    """
    start = s.stats.ticks
    answer = satisfy_component(s, c, component)
    ticks: cython.longlong = s.stats.ticks - start
    c.credit += ticks + component_words(component) if answer == UNSATISFIABLE else -ticks
    return answer


@cython.cfunc
@cython.inline
@cython.nogil
def open_fork(c: CounterPointer, component: cython.uint, decision: Lit) -> Done:
    """The whole formula has only one branch, without a decision."""
    reserve(address(c.v.forks), c.v.forks.size + FORK_WORDS)
    c.v.forks.size += FORK_WORDS
    fork = top_fork(c)
    fork.component, fork.is_second, fork.has_models = component, decision == NO_LIT, False
    take_branch(c, fork, decision)


@cython.cfunc
@cython.inline
@cython.nogil
def take_branch(c: CounterPointer, fork: ForkPointer, decision: Lit) -> Done:
    v = address(c.v)
    fork.decision, fork.is_split, fork.doublings = decision, False, 0
    fork.path, fork.factors, fork.children = v.path.size, v.factors.size, v.children.size
    fork.next = fork.components = v.components.size
    fork.entries = c.entry_count
    if decision != NO_LIT:
        push(address(v.path), decision)


@cython.cfunc
@cython.inline
@cython.nogil
def write_branch(c: CounterPointer, fork: ForkPointer) -> Done:
    slot = component_at(c, fork.component).slot
    step = open_step(c, 2 * slot + fork.has_models, fork.doublings, fork.factors)
    models: cython.double = ldexp(1, fork.doublings)
    for child in c.v.children.data[fork.children : c.v.children.size]:
        if entry_at(c, child).is_counted:
            add_child(c, step, child)
            models *= entry_at(c, child).models
    entry_at(c, slot).models = min(entry_at(c, slot).models + models, MOST_MODELS)


@cython.cfunc
@cython.nogil
def leave_branch(s: State, c: CounterPointer, has_models: cython.bint) -> Done:
    """Go on to the next one. A component without models ends the branch that it is part of."""
    while True:
        fork = top_fork(c)
        if not has_models:
            discard_entries(s, c, fork.entries)
        shorten_count_path(s, c, fork.path)
        c.v.components.size, c.v.factors.size = fork.components, fork.factors
        c.v.children.size = fork.children
        fork.has_models |= has_models
        if not fork.is_second:
            fork.is_second = True
            return take_branch(c, fork, negate(fork.decision))
        c.v.forks.size -= FORK_WORDS
        if fork.has_models or c.v.forks.size == 0:
            c.has_models = fork.has_models
            return DONE


@cython.cfunc
@cython.nogil
def give_up_branches(s: State, c: CounterPointer, place: cython.uint) -> Done:
    """The path has no models up to and with this place."""
    while c.v.forks.size > FORK_WORDS and (top_fork(c).path > place or s.inconsistent):
        c.credit += component_words(component_at(c, top_fork(c).component))
        c.v.forks.size -= FORK_WORDS
    leave_branch(s, c, False)


@cython.cfunc
@cython.nogil
def make_room(s: State, c: CounterPointer) -> Done:
    v = address(c.v)
    choose_what_stays(s, c)
    for index in range(v.children.size):
        v.children.data[index] = entry_at(c, v.children.data[index]).next
    for depth in range(v.forks.size // FORK_WORDS):
        fork = fork_at(c, depth * FORK_WORDS)
        fork.entries = entry_at(c, fork.entries).next
    start: cython.uint = 0
    while start < v.components.size:
        component = component_at(c, start)
        component.slot = entry_at(c, component.slot).next
        start += component_words(component)
    forget_the_rest(s, c)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def models_passed(c: CounterPointer) -> cython.double:
    """Roughly how many it has accounted for, if each component that is left has just one."""
    models: cython.double = 0
    end = c.v.children.size
    inner: cython.uint = 0
    for depth in range(c.v.forks.size // FORK_WORDS, 0, -1):
        fork = fork_at(c, (depth - 1) * FORK_WORDS)
        models = min(ldexp(models, fork.doublings), MOST_MODELS)
        for child in c.v.children.data[fork.children : end]:
            if child != inner:
                models = min(models * max(entry_at(c, child).models, 1), MOST_MODELS)
        inner, end = component_at(c, fork.component).slot, fork.children
        models += entry_at(c, inner).models
    return models
