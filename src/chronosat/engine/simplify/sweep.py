"""SAT sweeping (Biere, Fazekas, Fleury and Froleyks, FMCAD 2024).

The clauses around a variable go to the sub-solver. Literals that agree in all its models so far
form a *class*, and the first class begins with the constant true. The sub-solver is asked to tell
the first two of a class apart. A model splits the classes, and a refutation proves a unit or an
equivalence. One literal then replaces the other at once, so later environments see them as one.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.clauses import (
        GARBAGE,
        IN_GATE,
        clause_at,
        clause_of,
        is_garbage,
        literals_of,
        make_watch,
        other_watch,
        watched_clause,
    )
    from ..base.constants import NO_CLAUSE, NO_LIT, SATISFIABLE, SWEPT, UNSATISFIABLE
    from ..base.effort import (
        begin_effort,
        end_effort,
        is_resting,
        release_workspace,
        rest_unless,
        within_effort,
    )
    from ..base.literals import negate, positive, variable_of
    from ..base.memory import fill, pop, push
    from ..base.random import random_word
    from ..base.roles import is_hidden, is_open
    from ..base.sorting import push_ranked, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import DONE, ClauseRef, Count, Done, Lit, Var
    from ..output.hints import cite
    from ..root.changes import derive_short_clause, replace_clause
    from ..root.environment import (
        charge_for_subsolver,
        close_environment,
        copy_in,
        inner_literal,
        open_environment,
        outer_literal,
        take_conclusion,
    )
    from ..root.occurrences import list_all_occurrences, occurrences_of, propagate_occurrences
    from ..root.rewatch import rewatch_all
    from ..store.arena import delete_clause, derive_clause
    from ..store.watches import push_watch
    from ..subsolver.formula import TRUE_LIT, sub_backtrack, sub_variable
    from ..subsolver.search import sub_add_clause, sub_can_flip, sub_solve

SWEEP_EFFORT = cython.declare(cython.const[cython.double], 0.1)
# What a unit or an equivalence adds to the budget. A miter can so be swept to its end.
SWEEP_REWARD = cython.declare(cython.const[Count], 20000)
SWEEP_SOLVE_TICKS = cython.declare(cython.const[Count], 100000)
LONGEST_SWEPT_CLAUSE = cython.declare(cython.const[cython.uint], 32)

# The environments' limits at first. They grow each time that every variable has had its turn.
FIRST_DEPTH = cython.declare(cython.const[cython.uint], 2)
FIRST_ENVIRONMENT_CLAUSES = cython.declare(cython.const[cython.uint], 512)
HIGHEST_SWEEPING_LEVEL = cython.declare(cython.const[cython.uint], 4)


@cython.cfunc
@cython.nogil
def sweep(s: State) -> Done:
    account = address(s.effort.sweep)
    if is_resting(account) or not begin_effort(s, account, SWEEP_EFFORT, 2):
        return DONE
    list_all_occurrences(s)
    s.effort.limit += s.stats.ticks - s.effort.start
    allowance = account.allowance
    agenda = address(s.work.sweeping.agenda)
    schedule_sweeping(s)
    while agenda.size > 0 and within_effort(s):
        var = pop(agenda)
        if is_open(s, var) and not s.roles[var] & SWEPT:
            sweep_around(s, var)
    release_workspace(s)
    rewatch_all(s)
    rest_unless(account, (account.allowance - allowance) * 10 > s.stats.ticks - s.effort.start)
    end_effort(s, account)


@cython.cfunc
@cython.nogil
def schedule_sweeping(s: State) -> Done:
    """The lowest variable comes last. In a circuit that tends to be near the inputs."""
    agenda = address(s.work.sweeping.agenda)
    for _ in range(2):
        for var in range(s.variables, 0, -1):
            if is_open(s, var - 1) and not s.roles[var - 1] & SWEPT:
                push(agenda, var - 1)
        if agenda.size > 0:
            break
        s.rounds.sweeping_level = min(s.rounds.sweeping_level + 1, HIGHEST_SWEEPING_LEVEL)
        for var in range(s.variables):
            s.roles[var] &= ~SWEPT


@cython.cfunc
@cython.nogil
def sweep_around(s: State, centre: Var) -> Done:
    s.roles[centre] |= SWEPT
    open_environment(s, s.proof.enabled)
    copy_neighbourhood_in(s, centre)
    answer = solve_with_new_phases(s, TRUE_LIT, TRUE_LIT, 0)
    if answer == UNSATISFIABLE:
        adopt_conclusion(s, s.sub.conclusion)
    elif answer == SATISFIABLE:
        form_first_class(s)
        settle_classes(s)
    close_environment(s)
    propagate_occurrences(s)
    links = address(s.work.sweeping.links)
    while links.size > 0:
        forward, backward, member = pop(links), pop(links), pop(links)
        replace_member(s, member, forward, backward)
        propagate_occurrences(s)


@cython.cfunc
@cython.nogil
def copy_neighbourhood_in(s: State, centre: Var) -> Done:
    """Breadth first."""
    variables, loaded = address(s.work.environment.variables), address(s.work.sweeping.loaded)
    most: cython.uint = FIRST_ENVIRONMENT_CLAUSES << s.rounds.sweeping_level
    inner_literal(s, positive(centre))
    expanded: cython.uint = 1
    for _ in range(FIRST_DEPTH + s.rounds.sweeping_level):
        end = variables.size
        while expanded < end and loaded.size < most:
            for side in range(2):
                copy_occurrences_in(s, positive(variables.data[expanded]) ^ side, most)
            expanded += 1
    while loaded.size > 0:
        clause_at(s, pop(loaded)).flags &= ~IN_GATE


@cython.cfunc
@cython.inline
@cython.nogil
def copy_occurrences_in(s: State, lit: Lit, most: cython.uint) -> Done:
    loaded = address(s.work.sweeping.loaded)
    for occurrence in s.watches[lit].data[: s.watches[lit].size]:
        if loaded.size == most:
            break
        clause = clause_of(s, occurrence)
        s.stats.ticks += 1
        if not clause.flags & (GARBAGE | IN_GATE) and clause.size <= LONGEST_SWEPT_CLAUSE:
            clause.flags |= IN_GATE
            push(loaded, watched_clause(occurrence))
            copy_in(s, watched_clause(occurrence), NO_LIT)


@cython.cfunc
@cython.nogil
def solve_with_new_phases(s: State, first: Lit, second: Lit, start: cython.uint) -> cython.int:
    """Random ones, but against the literals that may be units. Their class begins at `start`."""
    k = address(s.sub)
    classes = address(s.work.sweeping.classes)
    sub_backtrack(k, 0)
    bits: cython.uint = 0
    for var in range(s.work.environment.variables.size):
        bits = random_word(s) if var % 32 == 0 else bits >> 1
        sub_variable(k, positive(var)).phase = bits & 1
    if start < classes.size and classes.data[start] == TRUE_LIT:
        for lit in classes.data[start : classes.size]:
            if lit == NO_LIT:
                break
            sub_variable(k, lit).phase = negate(lit) & 1
    answer = sub_solve(k, first, second, SWEEP_SOLVE_TICKS)
    k.ticks += s.work.environment.variables.size // 2
    charge_for_subsolver(s)
    return answer


@cython.cfunc
@cython.nogil
def form_first_class(s: State) -> Done:
    """A class's first literal replaces the others, so a hidden one must not lead a user's."""
    classes = address(s.work.sweeping.classes)
    s.keys.size = 0
    for var in range(1, s.work.environment.variables.size):
        lit = positive(var) | s.sub.is_true.data[negate(positive(var))]
        outer = outer_literal(s, lit)
        push_ranked(s, variable_of(outer) | cast(cython.uint, is_hidden(s, outer)) << 31, lit)
    sort_by_rank(s)
    fill(classes, 1, TRUE_LIT)
    for index in range(s.keys.size):
        push(classes, ranked_item(s, index))
    push(classes, NO_LIT)
    refine_classes(s, 0)


@cython.cfunc
@cython.nogil
def refine_classes(s: State, start: cython.uint) -> Done:
    """By the sub-solver's model. Each class ends in NO_LIT, and those before `start` are done."""
    w = address(s.work.sweeping)
    w.refined.size = 0
    while start < w.classes.size:
        end = start
        while w.classes.data[end] != NO_LIT:
            end += 1
        for side in range(2):
            size = w.refined.size
            for lit in w.classes.data[start:end]:
                if s.sub.is_true.data[lit ^ side] and not sub_can_flip(address(s.sub), lit ^ side):
                    push(address(w.refined), lit)
            if w.refined.size > size + 1:
                push(address(w.refined), NO_LIT)
            else:
                w.refined.size = size
        start = end + 1
    w.classes, w.refined = w.refined, w.classes


@cython.cfunc
@cython.nogil
def settle_classes(s: State) -> Done:
    classes = address(s.work.sweeping.classes)
    start: cython.uint = 0
    while start < classes.size and within_effort(s):
        leader = classes.data[start]
        if tell_apart(s, leader, classes.data[start + 1], start):
            refine_classes(s, start)
            start = 0
        elif classes.data[start + 2] == NO_LIT:
            start += 3
        else:
            start += 1
            classes.data[start] = leader
    classes.size = 0


@cython.cfunc
@cython.nogil
def tell_apart(s: State, leader: Lit, member: Lit, start: cython.uint) -> cython.bint:
    """True with a model in which they differ. If there is none, that is derived."""
    answer = solve_with_new_phases(s, leader, negate(member), start)
    if answer != UNSATISFIABLE:
        return answer == SATISFIABLE
    forward = s.sub.conclusion
    if leader == TRUE_LIT:
        adopt_conclusion(s, forward)
        return False
    answer = solve_with_new_phases(s, negate(leader), member, start)
    if answer != UNSATISFIABLE:
        return answer == SATISFIABLE
    backward = s.sub.conclusion
    forward = adopt_conclusion(s, forward)
    backward = adopt_conclusion(s, backward)
    if forward != NO_CLAUSE and backward != NO_CLAUSE:
        push(address(s.work.sweeping.links), outer_literal(s, member))
        push(address(s.work.sweeping.links), backward)
        push(address(s.work.sweeping.links), forward)
    return False


@cython.cfunc
@cython.nogil
def adopt_conclusion(s: State, conclusion: cython.uint) -> ClauseRef:
    """Derive it in both solvers. Return it if it is binary; it then stays out of the lists."""
    if s.inconsistent:
        return NO_CLAUSE
    take_conclusion(s, conclusion)
    ref: ClauseRef = NO_CLAUSE
    if s.clause.size == 2:
        ref = derive_clause(s, False, 0)
    else:
        derive_short_clause(s)
        s.stats.swept_units += 1
        reward_sweeping(s)
    if not s.inconsistent:
        s.sub.clause.size = 0
        for lit in s.clause.data[: s.clause.size]:
            push(address(s.sub.clause), inner_literal(s, lit))
        sub_add_clause(address(s.sub), ref)
    return ref


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def reward_sweeping(s: State) -> cython.void:
    """The more calls there have been, the less likely it is that sweeping alone decides one."""
    reward: Count = SWEEP_REWARD // max(s.stats.solves, 1)
    s.effort.sweep.allowance += reward
    s.effort.limit += reward


@cython.cfunc
@cython.nogil
def replace_member(s: State, member: Lit, forward: ClauseRef, backward: ClauseRef) -> Done:
    """The leader implies `member` by the clause `forward`, and follows from it by `backward`."""
    leader = negate(other_watch(clause_at(s, forward), member))
    if s.values[leader] != 0 or s.values[member] != 0:
        return DONE
    is_news: cython.bint = False  # not if an earlier round has left it nothing but its two links
    for side in range(2):
        occurrences = occurrences_of(s, member ^ side)
        for occurrence in occurrences.data[: occurrences.size]:
            ref, link = watched_clause(occurrence), forward if side else backward
            if not s.inconsistent and not is_garbage(clause_at(s, ref)):
                is_news |= replace_literal(s, ref, member ^ side, leader ^ side, link)
        occurrences.size = 0
    if is_news:
        s.stats.swept_equivalences += 1
        reward_sweeping(s)
        s.roles[variable_of(leader)] &= ~SWEPT
        push(address(s.work.sweeping.agenda), variable_of(leader))


@cython.cfunc
@cython.nogil
def replace_literal(s: State, ref: ClauseRef, old: Lit, new: Lit, link: ClauseRef) -> cython.bint:
    """False if that makes it a tautology."""
    clause = clause_at(s, ref)
    s.clause.size = 0
    push(address(s.clause), new)
    for lit in literals_of(clause)[: clause.size]:
        if lit == negate(new):
            delete_clause(s, ref)
            return False
        if lit != old and lit != new:
            push(address(s.clause), lit)
    if s.clause.size == clause.size:
        push_watch(s, new, make_watch(0, ref, False))
    cite(s, link)
    cite(s, ref)
    replace_clause(s, ref)
    return True
