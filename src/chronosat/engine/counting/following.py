"""Keeping the engine on the counter's *path*: the literals of all branches that are being taken.

The path is the counter's own, so a conflict may send the engine back as far as its strategy likes,
and no count is lost. The path is then followed again, like assumptions. It holds the implied
literals too, since a strategy may miss one the next time, and its reason may have been deleted.
"""

import cython

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.constants import SATISFIABLE, UNDECIDED, UNSATISFIABLE
    from ..base.literals import variable_of
    from ..base.state import State
    from ..base.types import Done, Level
    from ..driver.clauses import catch_up, is_caught_up
    from ..driver.propagation import LEARNING, propagate_all
    from ..heuristics.reduce import reduce, reduce_due
    from ..store.trail import open_level
    from .types import CounterPointer


@cython.cfunc
@cython.nogil
def follow_count_path(s: State, c: CounterPointer) -> cython.int:
    """SATISFIABLE once all of it is true. UNSATISFIABLE if the literal at `holding` cannot be."""
    path = c.v.path
    while True:
        levels = s.assumptions.levels
        if reduce_due(s) and is_caught_up(s):
            reduce(s)
        answer = propagate_all(s, LEARNING) if catch_up(s) else UNDECIDED
        if s.assumptions.levels < levels:
            c.holding = min(c.holding, decided_until(s, c, s.assumptions.levels))
        if answer != SATISFIABLE:
            return answer
        while c.holding < path.size and s.values[path.data[c.holding]] > 0:
            c.holding += 1
        if c.holding == path.size:
            return SATISFIABLE
        lit = path.data[c.holding]
        if s.values[lit] < 0:
            return UNSATISFIABLE
        c.v.places.data[variable_of(lit)] = c.holding
        s.stats.decisions += 1
        open_level(s, lit)
        s.assumptions.levels = s.level


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def decided_until(s: State, c: CounterPointer, level: Level) -> cython.uint:
    """The length of the path up to the decision of that level."""
    return c.v.places.data[variable_of(s.frames[level].decision)] + 1 if level > 0 else 0


@cython.cfunc
@cython.nogil
def shorten_count_path(s: State, c: CounterPointer, size: cython.uint) -> Done:
    level = s.assumptions.levels
    while decided_until(s, c, level) > size:
        level -= 1
    backtrack(s, level)
    c.v.path.size, c.holding = size, min(c.holding, size)
