"""An oracle's formula as a source of parts, which other engines solve."""

import cython
from cython import address, cast
from cython.cimports.libc.math import INFINITY

if not cython.compiled:
    from ..arguments.literals import read_literals
    from ..base.constants import NO_LIT
    from ..base.effort import end_effort, grant_effort
    from ..base.limits import NO_LIMIT, start_limits
    from ..base.literals import dense_literal, variable_of
    from ..base.state import State
    from ..optimize.parts import (
        build_part,
        current_literal,
        follow_incumbent,
        load_parts,
        part_literal,
        release_parts,
    )
    from ..optimize.regions import draw_region, fix_outside_region
    from ..optimize.session import assume_in_session
    from ..optimize.types import Parts
    from ..relaxation.loading import ALWAYS_PAID, NEVER_PAID
    from ..relaxation.program import engine_literal, unfix_from
    from .engine import Engine
    from .oracle import Oracle


@cython.final
@cython.cclass
class PartMaker:
    """It holds a copy of the formula, and a *current* solution of that.

    All but `draw` speak of the last part that was built.
    """

    oracle: Oracle
    parts: Parts
    root_size: cython.uint

    def __init__(self, oracle: Oracle) -> None:
        self.oracle = oracle

    def __dealloc__(self) -> None:
        release_parts(address(self.parts))

    def load(self, assumptions: list[int]) -> bool:
        """False if they fail, or it was stopped."""
        assumed = read_literals(assumptions)
        s, o, w = self.oracle.begin(), address(self.oracle.session), address(self.parts)
        with cython.nogil:
            release_parts(w)
            assume_in_session(s, o, assumed.data, assumed.size, True)
            loaded = load_parts(s, w, address(o.costs))
        self.root_size = w.program.trail.size
        self.oracle.end()
        return loaded

    def size(self) -> int:
        return self.parts.program.variables.size

    def follow_incumbent(self) -> None:
        follow_incumbent(self.oracle.state, address(self.parts))

    def draw(self, kind: cython.uint, size: cython.uint, which: cython.uint) -> bool:
        """Fix all outside a region, for the next part. False if that fails."""
        s, w = self.oracle.begin(), address(self.parts)
        with cython.nogil:
            grant_effort(s, 0)
            unfix_from(address(w.program), self.root_size)
            draw_region(s, w, address(self.oracle.session.tree), kind, size)
            holds = fix_outside_region(s, w, which)
            end_effort(s, address(s.effort.assignments))
        s.stats.neighbourhoods += 1
        self.oracle.end()
        return holds

    def fixed(self) -> list[int]:
        """What the last `draw` has fixed, in the oracle's literals."""
        p = address(self.parts.program)
        fixed = [engine_literal(p, lit) for lit in p.trail.data[: p.trail.size]]
        return [dense_literal(lit) for lit in fixed if lit != NO_LIT]

    def build(self, engine: Engine) -> None:
        """The engine must be new."""
        s, w = self.oracle.begin(), address(self.parts)
        part: State
        with engine.guard as part, cython.nogil:
            start_limits(part, 0, INFINITY, NO_LIMIT)
            grant_effort(s, 0)
            build_part(s, w, part)
            end_effort(s, address(s.effort.assignments))
        self.oracle.end()

    def costs(self) -> dict[int, int]:
        """By the number of each soft clause that is open: the part's literal that pays for it."""
        w, charged = address(self.parts), self.parts.program.charged
        return {
            number: part_literal(w, charged.data[number])
            for number in range(charged.size)
            if charged.data[number] < NEVER_PAID and part_literal(w, charged.data[number]) != 0
        }

    def paid(self) -> list[int]:
        """The numbers of the soft clauses that are false in all of the part."""
        p, charged = address(self.parts.program), self.parts.program.charged
        return [
            number
            for number in range(charged.size)
            if charged.data[number] == ALWAYS_PAID
            or (charged.data[number] != NEVER_PAID and p.table.is_true.data[charged.data[number]])
        ]

    def current(self) -> list[int]:
        """In the part's literals."""
        w = address(self.parts)
        return [part_literal(w, current_literal(w, x)) for x in w.columns.data[: w.columns.size]]

    def move_to(self, model: list[int]) -> None:
        """A model of the part, with what is fixed around it, becomes the current solution."""
        w = address(self.parts)
        for lit in w.program.trail.data[: w.program.trail.size]:
            w.current.data[variable_of(lit)] = 1 - (lit & 1)
        for literal in model:
            w.current.data[w.columns.data[abs(cast(cython.int, literal)) - 1]] = literal > 0

    def solution(self) -> list[int]:
        """The current one, in the oracle's literals."""
        w = address(self.parts)
        literals = [
            engine_literal(address(w.program), current_literal(w, column))
            for column in range(w.current.size)
        ]
        return [dense_literal(lit) for lit in literals if lit != NO_LIT]
