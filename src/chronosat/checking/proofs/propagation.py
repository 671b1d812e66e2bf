"""Unit propagation for DRAT: two watches with blockers, and recently useful clauses first.

Most conflicts can be reached with the few clauses that led to the last ones. These are hot, and
have watch lists of their own. A cold clause is looked at only when the hot ones imply nothing.
"""

import cython
from cython import cast, pointer
from cython.cimports.cpython.mem import PyMem_RawFree

if not cython.compiled:
    from .checker import Checker
    from .memory import CONTENT, END, Lists, padded

# A clause in the arena, which names it by its offset. The first two literals are watched.
SIZE = cython.declare(cython.const[cython.uint], 0)
TWIN = cython.declare(cython.const[cython.uint], 1)  # an older clause with the same hash, or 0
RESUME = cython.declare(cython.const[cython.uint], 2)  # where the last new watch was found
STATE = cython.declare(cython.const[cython.uint], 3)
LITERALS = cython.declare(cython.const[cython.uint], 4)

# A state is a tier and flags. A watch in the list of another tier is dropped when it is met.
COLD = cython.declare(cython.const[cython.uint], 0)
HOT = cython.declare(cython.const[cython.uint], 1)
DELETED = cython.declare(cython.const[cython.uint], 2)
TIER = cython.declare(cython.const[cython.uint], 3)
USEFUL = cython.declare(cython.const[cython.uint], 4)  # since the last collection
PERMANENT = cython.declare(cython.const[cython.uint], 8)  # it implies a fixed literal


@cython.no_gc
@cython.cclass
class Propagator(Checker):
    arena: pointer[cython.uint]
    hot: Lists
    cold: Lists
    reasons: pointer[cython.uint]  # by variable; 0 for an assumed or a fixed one
    involved: pointer[cython.uchar]  # by variable, while a conflict is traced

    def __init__(self) -> None:
        self.hot, self.cold = Lists(), Lists()
        Checker.__init__(self)

    def __dealloc__(self) -> None:
        PyMem_RawFree(self.arena)
        PyMem_RawFree(self.reasons)
        PyMem_RawFree(self.involved)

    @cython.cfunc
    def widen(self, capacity: cython.size_t) -> cython.void:
        old = self.literal_capacity
        self.hot.widen(capacity)
        self.cold.widen(capacity)
        self.reasons = cast(pointer[cython.uint], padded(self.reasons, 2 * old, 2 * capacity))
        self.involved = cast(pointer[cython.uchar], padded(self.involved, old // 2, capacity // 2))
        Checker.widen(self, capacity)

    @cython.cfunc
    @cython.final
    def watch(self, offset: cython.uint) -> cython.void:
        clause = self.arena + offset
        lists: Lists = self.hot if clause[STATE] & TIER == HOT else self.cold
        lists.push(clause[LITERALS], offset, clause[LITERALS + 1])
        lists.push(clause[LITERALS + 1], offset, clause[LITERALS])

    @cython.cfunc
    @cython.final
    @cython.exceptval(-1)
    def propagate(self, start: cython.uint) -> cython.longlong:
        """Propagate the trail from `start` on. Return a clause that is false, or 0."""
        hot_head: cython.uint = start
        cold_head: cython.uint = start
        conflict: cython.longlong = 0
        while conflict == 0 and cold_head < self.assigned:
            if hot_head < self.assigned:
                conflict = self.visit(self.hot, HOT, self.trail[hot_head] ^ 1)
                hot_head += 1
            else:
                conflict = self.visit(self.cold, COLD, self.trail[cold_head] ^ 1)
                cold_head += 1
        return conflict

    @cython.cfunc
    @cython.final
    @cython.inline
    @cython.exceptval(-1)
    def visit(self, lists: Lists, tier: cython.uint, falsified: cython.uint) -> cython.longlong:
        watches = lists.of[falsified]
        if watches == cython.NULL:
            return 0
        self.spend(watches[END] // 2)
        values, arena = self.values, self.arena
        read, kept, end = watches + CONTENT, watches + CONTENT, watches + watches[END]
        conflict: cython.uint = 0
        while read < end:
            offset, blocker = read[0], read[1]
            read += 2
            if values[blocker] <= 0 and conflict == 0:
                clause = arena + offset
                if clause[STATE] & TIER != tier:
                    continue
                literals = clause + LITERALS
                blocker = literals[0] ^ literals[1] ^ falsified
                if values[blocker] <= 0:
                    index = find_watch(clause, values)
                    if index != 0:
                        literals[0], literals[1] = blocker, literals[index]
                        literals[index] = falsified
                        lists.push(literals[1], offset, blocker)
                        continue
                    if values[blocker] < 0:
                        conflict = offset
                    else:
                        self.assign(blocker)
                        self.reasons[blocker >> 1] = offset
            kept[0], kept[1] = offset, blocker
            kept += 2
        watches[END] = kept - watches
        return conflict

    @cython.cfunc
    @cython.final
    def retract(self, kept: cython.uint, conflict: cython.uint) -> cython.void:
        """Undo the trail, and heat the clauses that led to `conflict`, if there is one."""
        if conflict != 0:
            self.heat(conflict)
        index: cython.uint = self.assigned
        while index > kept:
            index -= 1
            variable: cython.uint = self.trail[index] >> 1
            if self.involved[variable] and self.reasons[variable] != 0:
                self.heat(self.reasons[variable])
            self.involved[variable] = False
            self.reasons[variable] = 0
        self.undo(kept)

    @cython.cfunc
    @cython.final
    def heat(self, offset: cython.uint) -> cython.void:
        clause = self.arena + offset
        for literal in clause[LITERALS : LITERALS + clause[SIZE]]:
            self.involved[literal >> 1] = True
        was_cold: cython.bint = clause[STATE] & TIER == COLD
        clause[STATE] |= HOT | USEFUL
        if was_cold:
            self.watch(offset)


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def find_watch(clause: pointer[cython.uint], values: pointer[cython.schar]) -> cython.uint:
    """The index of an unwatched literal that is not false, or 0. It goes round the clause."""
    literals = clause + LITERALS
    index: cython.uint
    for index in range(clause[RESUME], clause[SIZE]):
        if values[literals[index]] >= 0:
            clause[RESUME] = index
            return index
    for index in range(2, clause[RESUME]):
        if values[literals[index]] >= 0:
            clause[RESUME] = index
            return index
    return 0
