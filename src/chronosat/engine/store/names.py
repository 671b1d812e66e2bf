"""Giving users' variables their internal numbers."""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import free, prefetch
from cython.cimports.libc.string import memset

if not cython.compiled:
    from ..base.constants import FROZEN, HIDDEN, HIGHEST_VARIABLE, NO_LIT, NO_VAR
    from ..base.limits import stopped_at
    from ..base.literals import positive, variable_of
    from ..base.memory import grown_capacity, pop, reallocate
    from ..base.names import LOOK_AHEAD, PAGE_BITS, PAGE_SIZE, find_entry, find_literal, magnitude
    from ..base.pool import release_pool, take_block
    from ..base.roles import is_eliminated
    from ..base.sorting import push_ranked, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import Done, Lit, Var
    from .extension import reactivate
    from .order import add_to_order
    from .variables import new_variable, reserve_variables


@cython.cfunc
@cython.inline
@cython.nogil
def import_literal(s: State, literal: cython.int) -> Lit:
    lit: Lit = find_literal(s, literal)
    if cython.unlikely(lit == NO_LIT):
        lit = positive(name_new_variable(s, magnitude(literal))) | (literal < 0)
    elif s.eliminated > 0 and is_eliminated(s, variable_of(lit)):
        s.roles[variable_of(lit)] |= FROZEN
        reactivate(s, variable_of(lit))
    return lit


@cython.cfunc
@cython.nogil
def import_frozen(s: State, literal: cython.int) -> Lit:
    """For a literal that is held outside the clauses, and so must not be eliminated."""
    lit = import_literal(s, literal)
    s.roles[variable_of(lit)] |= FROZEN
    return lit


@cython.cfunc
@cython.nogil
def import_variables(s: State, literals: cython.pointer[cython.int], size: cython.size_t) -> Done:
    """Create the new variables of a batch in the user's order, which tends to mean something."""
    s.keys.size = 0
    for index in range(size):
        literal = literals[index]
        if stopped_at(s, index):
            break  # the others are created as their clauses come
        if index + LOOK_AHEAD < size:
            prefetch(find_entry(s, magnitude(literals[index + LOOK_AHEAD])))
        if literal != 0:
            entry = name_entry(s, magnitude(literal))
            if entry[0] == 0:
                entry[0] = NO_VAR
                push_ranked(s, magnitude(literal), magnitude(literal))
    sort_by_rank(s)
    reserve_variables(s, s.variables + s.keys.size)
    for rank in range(s.keys.size):
        if stopped_at(s, rank):
            return forget_names(s, rank)
        name_new_variable(s, ranked_item(s, rank))


@cython.cfunc
@cython.nogil
def forget_names(s: State, first: cython.uint) -> Done:
    for rank in range(first, s.keys.size):
        name_entry(s, ranked_item(s, rank))[0] = 0


@cython.cfunc
@cython.nogil
def name_new_variable(s: State, name: cython.uint) -> Var:
    entry = name_entry(s, name)
    var = reuse_variable(s) if s.recycling.unused.size > 0 else new_variable(s)
    entry[0] = var + 1
    s.names.of_variable[var] = name
    s.recycling.waste += s.scopes.selectors.size > 0  # it may be idle after the scope
    if cython.unlikely(cast(cython.int, name) > HIGHEST_VARIABLE):
        s.roles[var] |= HIDDEN
        s.names.highest_private = max(s.names.highest_private, cast(cython.int, name))
        s.stats.private_variables += 1
    else:
        s.names.highest = max(s.names.highest, cast(cython.int, name))
    return var


@cython.cfunc
@cython.nogil
def unname_variable(s: State, var: Var) -> Done:
    """It becomes one of the engine's own. Its name will get another variable if it returns."""
    name_entry(s, s.names.of_variable[var])[0] = 0
    s.roles[var] = s.roles[var] & ~FROZEN | HIDDEN


@cython.cfunc
@cython.nogil
def unname_privates(s: State, highest: cython.int) -> Done:
    """Those above `highest`."""
    for name in range(highest + 1, s.names.highest_private + 1):
        if find_literal(s, name) != NO_LIT:
            unname_variable(s, variable_of(find_literal(s, name)))
    s.names.highest_private = highest


@cython.cfunc
@cython.nogil
def reuse_variable(s: State) -> Var:
    var = pop(address(s.recycling.unused))
    s.roles[var] = 0
    s.eliminated -= 1
    add_to_order(s, var)
    return var


@cython.cfunc
@cython.nogil
def add_hidden_variable(s: State) -> Var:
    """Its number serves the proof alone: no user's literal leads to it."""
    if s.recycling.unused.size > 0:
        var = reuse_variable(s)
        s.roles[var] = HIDDEN
        return var
    var = new_variable(s)
    s.roles[var] |= HIDDEN
    s.names.highest_hidden = max(s.names.highest_hidden, s.names.highest) + 1
    s.names.of_variable[var] = s.names.highest_hidden
    return var


@cython.cfunc
@cython.inline
@cython.nogil
def name_entry(s: State, name: cython.uint) -> cython.pointer[Var]:
    if find_entry(s, name) == cython.NULL:
        add_name_page(s, name >> PAGE_BITS)
    return find_entry(s, name)


@cython.cfunc
@cython.nogil
def add_name_page(s: State, page: cython.uint) -> Done:
    if page >= s.names.page_count:
        count = grown_capacity(s.names.page_count, page + 1)
        block = reallocate(s.names.pages, count, sizeof(cython.p_void))
        s.names.pages = cast(cython.pointer[cython.pointer[Var]], block)
        for index in range(s.names.page_count, count):
            s.names.pages[index] = cython.NULL
        s.names.page_count = count
    s.names.pages[page] = cast(
        cython.pointer[Var], take_block(address(s.names.pool), PAGE_SIZE // 2)
    )
    memset(s.names.pages[page], 0, PAGE_SIZE * sizeof(Var))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def release_names(s: State) -> cython.void:
    free(s.names.pages)
    free(s.names.of_variable)
    release_pool(address(s.names.pool))
