"""The *resolvent*: the linear constraint that analysis builds. Its true terms weigh its degree.

All weights together stay below HEAVIEST_RESOLVENT, so that no step overflows.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.literals import assignment_of, level_of, negate, positive, variable_of
    from ..base.memory import push, push_key
    from ..base.state import State
    from ..base.types import Done, Level, Lit, Var, Weight
    from ..constraints.draft import divide_up

HEAVIEST_RESOLVENT = cython.declare(cython.const[cython.double], 2e18)


@cython.cfunc
@cython.nogil
def start_resolvent(s: State, level: Level) -> Done:
    c = address(s.cutting)
    for var in c.v.variables.data[: c.v.variables.size]:
        c.v.weights.data[positive(var)] = c.v.weights.data[positive(var) + 1] = 0
        c.v.listed.data[var] = False
    while c.v.listed.size < s.variables:
        push(address(c.v.listed), False)
        push_key(address(c.v.weights), 0)
        push_key(address(c.v.weights), 0)
    c.v.variables.size = c.degree = c.total = c.false_below = c.false_at_level = 0
    c.level, c.position = level, s.trail.size


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def weight_in_resolvent(s: State, lit: Lit) -> Weight:
    return s.cutting.v.weights.data[lit]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def listed_literal(s: State, var: Var) -> Lit:
    return positive(var) | (weight_in_resolvent(s, positive(var)) == 0)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def counts_as_false(s: State, lit: Lit) -> cython.bint:
    if s.values[lit] >= 0 or level_of(s, lit) > s.cutting.level:
        return False
    return level_of(s, lit) < s.cutting.level or assignment_of(s, lit).position < s.cutting.position


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def change_weight(s: State, lit: Lit, change: Weight) -> cython.void:
    c = address(s.cutting)
    c.v.weights.data[lit] += change
    c.total += change
    if counts_as_false(s, lit):
        if level_of(s, lit) < c.level:
            c.false_below += change
        else:
            c.false_at_level += change


@cython.cfunc
@cython.nogil
def add_draft_to_resolvent(s: State, degree: Weight, factor: Weight) -> Done:
    """Opposite terms cancel, and none need weigh more than the degree."""
    c, d = address(s.cutting), address(s.draft)
    c.degree += factor * degree
    for index in range(d.literals.size):
        lit, weight = d.literals.data[index], factor * cast(Weight, d.weights.data[index])
        if not c.v.listed.data[variable_of(lit)]:
            c.v.listed.data[variable_of(lit)] = True
            push(address(c.v.variables), variable_of(lit))
        if (cancelled := min(weight, weight_in_resolvent(s, negate(lit)))) > 0:
            change_weight(s, negate(lit), -cancelled)
            c.degree -= cancelled
        change_weight(s, lit, weight - cancelled)
    for lit in d.literals.data[: d.literals.size]:
        if weight_in_resolvent(s, lit) > c.degree > 0:
            change_weight(s, lit, c.degree - weight_in_resolvent(s, lit))
    s.stats.ticks += 2 + d.literals.size


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def rounded_term(s: State, lit: Lit, weight: Weight, divisor: Weight) -> Weight:
    """What it weighs before a division. A term that is not false gives up its remainder, which the
    degree must lose too. So rounding up adds nothing to the slack."""
    return weight if counts_as_false(s, lit) else weight - weight % divisor


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def divide_resolvent(s: State, divisor: Weight) -> cython.void:
    """It stays violated."""
    c = address(s.cutting)
    for var in c.v.variables.data[: c.v.variables.size]:
        lit = listed_literal(s, var)
        weight = weight_in_resolvent(s, lit)
        kept = rounded_term(s, lit, weight, divisor)
        c.degree -= weight - kept
        change_weight(s, lit, divide_up(kept, divisor) - weight)
    c.degree = divide_up(c.degree, divisor)
    s.stats.ticks += c.v.variables.size


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def lower_resolvent(s: State) -> cython.void:
    """To the highest level below the present one at which it has a false term."""
    c = address(s.cutting)
    level: Level = 0
    c.false_at_level = 0
    for var in c.v.variables.data[: c.v.variables.size]:
        lit = listed_literal(s, var)
        weight = weight_in_resolvent(s, lit)
        if weight > 0 and s.values[lit] < 0 and level <= level_of(s, lit) < c.level:
            c.false_at_level = weight + (c.false_at_level if level_of(s, lit) == level else 0)
            level = level_of(s, lit)
    c.level, c.position = level, s.trail.size
    c.false_below -= c.false_at_level
    s.stats.ticks += c.v.variables.size // 2
