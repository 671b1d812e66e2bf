"""Storing and dropping native constraints."""

import cython
from cython import address, sizeof
from cython.cimports.chronosat.engine.base.machine import free
from cython.cimports.libc.string import memmove, memset

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.literals import assignment_of, variable_of
    from ..base.memory import grown_capacity, push, release_vector, resize
    from ..base.sorting import push_ranked, ranked_item, sort_fully
    from ..base.state import State
    from ..base.types import DONE, Done, Lit, Weight
    from ..theories.dispatch import rewind_constraints
    from ..theories.matrix import release_matrix
    from ..theories.members import counted_term, linear_at, member_of, scope_of_xor, system_at
    from ..theories.types import XOR_HEADER, Linear, LinearPointer, Member, SystemPointer, Term


@cython.cfunc
@cython.nogil
def add_members(s: State) -> Done:
    """Give every variable its `Member`."""
    c = address(s.constraints)
    if s.variables > c.member_capacity:
        capacity = grown_capacity(c.member_capacity, s.variables)
        resize(address(c.members), capacity, sizeof(Member))
        c.member_capacity = capacity
    memset(c.members + c.member_count, 0, (s.variables - c.member_count) * sizeof(Member))
    c.member_count = s.variables


@cython.cfunc
@cython.nogil
def store_linear(s: State, spare: Weight, guard: Lit, scope: Lit) -> LinearPointer:
    """The draft's false literals may weigh `spare`, unless `guard` is true. That may be NO_LIT."""
    c = address(s.constraints)
    add_members(s)
    if c.linear_count == c.linear_capacity:
        capacity = grown_capacity(c.linear_capacity, c.linear_count + 1)
        resize(address(c.linears), capacity, sizeof(Linear))
        c.linear_capacity = capacity
    linear = linear_at(s, c.linear_count)
    memset(linear, 0, sizeof(Linear))
    c.linear_count += 1
    linear.guarded, linear.scope = guard != NO_LIT, scope
    resize(address(linear.terms), s.draft.literals.size + linear.guarded, sizeof(Term))
    linear.size = s.draft.literals.size + linear.guarded
    total: Weight = 0
    for index in range(s.draft.literals.size):
        weight: Weight = s.draft.weights.data[index]
        linear.terms[index + linear.guarded] = Term(weight, s.draft.literals.data[index], 0)
        total += weight
    linear.spare = spare
    if linear.guarded:
        linear.terms[0] = Term(total, guard, 0)
        linear.spare += total
    linear.heaviest = linear.terms[0].weight
    s.has_constraints = True
    enter_linear(s, c.linear_count - 1)
    return linear


@cython.cfunc
@cython.nogil
def enter_linear(s: State, number: cython.uint) -> Done:
    """List its terms, and count those that the other constraints have counted."""
    linear = linear_at(s, number)
    s.constraints.terms += linear.size
    s.keys.size = 0
    for index in range(linear.size):
        lit = linear.terms[index].lit
        terms = address(member_of(s, lit).terms[lit & 1])
        push(terms, number)
        push(terms, index)
        if s.values[lit] < 0 and assignment_of(s, lit).position < s.seen_by_constraints:
            push_ranked(s, assignment_of(s, lit).position, index)
    sort_fully(s)
    linear.slack, linear.counted, linear.examined = linear.spare, s.keys.size, 0
    for index in range(s.keys.size):
        linear.terms[index].counted = ranked_item(s, index)
        linear.slack -= counted_term(linear, index).weight
    linear.queued = linear.disordered = True
    push(address(s.constraints.linear_agenda), number)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def drop_linear(linear: LinearPointer) -> cython.void:
    """`compact_linears` must follow."""
    free(linear.terms)
    linear.terms = cython.NULL


@cython.cfunc
@cython.nogil
def compact_linears(s: State) -> Done:
    """At level 0, with nothing counted. Those that are satisfied for good go too."""
    c = address(s.constraints)
    for var in range(c.member_count):
        release_vector(address(c.members[var].terms[0]))
        release_vector(address(c.members[var].terms[1]))
    s.stats.ticks += c.terms + c.member_count
    c.terms = c.linear_agenda.size = 0
    count, c.linear_count = c.linear_count, 0
    for number in range(count):
        linear = linear_at(s, number)
        if linear.terms != cython.NULL and always_holds(s, linear):
            drop_linear(linear)
        if linear.terms != cython.NULL:
            c.linears[c.linear_count] = c.linears[number]
            c.linear_count += 1
    for number in range(c.linear_count):
        enter_linear(s, number)
    s.has_constraints = c.linear_count > 0 or c.xors.size > 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def always_holds(s: State, linear: LinearPointer) -> cython.bint:
    if linear.scope != NO_LIT and s.values[linear.scope] > 0:
        return True
    at_risk: Weight = 0
    for term in linear.terms[: linear.size]:
        at_risk += 0 if s.values[term.lit] > 0 else term.weight
    return at_risk <= linear.spare


@cython.cfunc
@cython.nogil
def store_xor(s: State, parity: cython.bint) -> Done:
    """Of the draft's variables. It joins a system when those are next made."""
    c = address(s.constraints)
    add_members(s)
    push(address(c.xors), s.draft.literals.size)
    push(address(c.xors), parity)
    for lit in s.draft.literals.data[: s.draft.literals.size]:
        push(address(c.xors), variable_of(lit))
        member_of(s, lit).in_xor = True
    s.has_constraints = True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def keep_xor(s: State, xor: cython.pointer[cython.uint], kept: cython.uint) -> cython.uint:
    """In a pass that drops others, move it behind the words `kept`. Return their new number."""
    words = XOR_HEADER + xor[0]
    memmove(s.constraints.xors.data + kept, xor, words * sizeof(Lit))
    return kept + words


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_system(system: SystemPointer) -> cython.void:
    release_matrix(address(system.matrix))
    free(system.unassigned.data)
    free(system.true_columns.data)
    free(system.watches.data)
    free(system.settled.data)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_systems(s: State) -> cython.void:
    c = address(s.constraints)
    for number in range(c.system_count):
        release_system(system_at(s, number))
    for var in range(c.member_count):
        c.members[var].system = 0
    c.xors_may_wait &= c.system_count == 0
    c.system_count = c.system_agenda.size = c.xors_in_systems = 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_constraints(s: State) -> cython.void:
    c = address(s.constraints)
    release_systems(s)
    for number in range(c.linear_count):
        drop_linear(linear_at(s, number))
    for var in range(c.member_count):
        free(c.members[var].terms[0].data)
        free(c.members[var].terms[1].data)
    free(c.members)
    free(c.linears)
    free(c.systems)
    free(c.xors.data)
    free(c.counted.data)
    free(c.linear_agenda.data)
    free(c.system_agenda.data)
    free(s.draft.literals.data)
    free(s.draft.weights.data)
    free(s.draft.scratch.data)
    free(s.draft.clauses.data)
    free(s.given.words.data)
    free(s.given.weights.data)


@cython.cfunc
@cython.nogil
def drop_withdrawn_xors(s: State) -> Done:
    c = address(s.constraints)
    kept: cython.uint = 0
    offset: cython.uint = 0
    while offset < c.xors.size:
        xor = c.xors.data + offset
        offset += XOR_HEADER + xor[0]
        scope = scope_of_xor(s, xor)
        if scope == NO_LIT or s.values[scope] <= 0:
            kept = keep_xor(s, xor, kept)
    if kept == c.xors.size:
        return DONE
    c.xors.size = kept
    c.systems_ticks = 0
    release_systems(s)
    for var in range(c.member_count):
        c.members[var].in_xor = False
    offset = 0
    while offset < kept:
        for var in (c.xors.data + offset + XOR_HEADER)[: c.xors.data[offset]]:
            c.members[var].in_xor = True
        offset += XOR_HEADER + c.xors.data[offset]


@cython.cfunc
@cython.nogil
def drop_cost_limit(s: State, guard: Lit) -> Done:
    rewind_constraints(s)
    for number in range(s.constraints.linear_count):
        if linear_at(s, number).scope == guard:
            drop_linear(linear_at(s, number))
    compact_linears(s)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def has_scoped_constraints(s: State) -> cython.bint:
    """Also withdrawn ones that are still stored. Only their selector's value says that they are."""
    c = address(s.constraints)
    scoped: cython.bint = False
    for linear in c.linears[: c.linear_count]:
        scoped |= linear.scope != NO_LIT or linear.learned != 0
    offset: cython.uint = 0
    while offset < c.xors.size:
        scoped |= scope_of_xor(s, c.xors.data + offset) != NO_LIT
        offset += XOR_HEADER + c.xors.data[offset]
    return scoped
