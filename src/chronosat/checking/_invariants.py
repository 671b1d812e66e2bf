"""The checks behind `invariants.py`. They read a snapshot and nothing else.

Each returns its first finding, or None. `find_unsound` bounds every number that the other checks
use as an index, so they refuse to run unless it has found nothing.
"""

import cython
from cython import cast, pointer

from .snapshot import UNEXPLAINED, Finding, Snapshot

# The columns of a trail row and of a watch row.
LITERAL = cython.declare(cython.const[cython.int], 0)
LEVEL = cython.declare(cython.const[cython.int], 1)
REASON = cython.declare(cython.const[cython.int], 2)
LAZY_LEVEL = cython.declare(cython.const[cython.int], 3)
LAZY_REASON = cython.declare(cython.const[cython.int], 4)
TRAIL_WIDTH = cython.declare(cython.const[cython.int], 5)
WATCH_WIDTH = cython.declare(cython.const[cython.int], 3)

NEVER = cython.declare(cython.const[cython.int], 2147483647)  # above every level and position


@cython.final
@cython.cclass
class Inspection:
    unsound: Finding | None
    blocks: list[bytearray]  # own the memory behind every pointer
    variables: cython.int
    levels: cython.int
    assigned: cython.int
    head: cython.int
    clause_count: cython.int
    decisions: pointer[cython.int]
    trail: pointer[cython.int]
    literals: pointer[cython.int]
    starts: pointer[cython.int]  # clause n lies from starts[n] to the 0 before starts[n + 1]
    blockers: pointer[cython.int]  # of clause n's two watches, at 2n and 2n + 1
    true_from: pointer[cython.int]  # by literal: its level if it is true, or NEVER
    position: pointer[cython.int]  # by literal: its place on the trail, or NEVER

    def __init__(self, snapshot: Snapshot) -> None:
        self.blocks = []
        self.unsound = self.find_unsound(snapshot)

    @cython.cfunc
    def table(self, source: object) -> pointer[cython.int]:
        """A private copy of a table, or that many zero bytes."""
        block = bytearray(source)  # type: ignore[call-overload]
        self.blocks.append(block)
        return cast(pointer[cython.int], cast(cython.p_char, block))

    @cython.cfunc
    def find_unsound(self, snapshot: Snapshot) -> Finding | None:
        names, decisions, trail, head, clauses, watches = snapshot
        if not decisions.typecode == trail.typecode == clauses.typecode == watches.typecode == "i":
            raise TypeError("a snapshot's tables must be arrays of 32-bit integers")
        if (
            len(trail) % TRAIL_WIDTH
            or len(watches) % WATCH_WIDTH
            or any(clauses[len(clauses) - 1 :])
        ):
            return Finding("a table ends inside a row")
        self.variables = len(names)
        self.levels = len(decisions)
        self.assigned = len(trail) // TRAIL_WIDTH
        if not 0 <= head <= self.assigned:
            return Finding("the propagation head is off the trail")
        self.head = head
        self.decisions = self.table(decisions)
        self.trail = self.table(trail)
        self.literals = self.table(clauses)
        return (
            self.index_clauses(len(clauses))
            or self.index_trail()
            or self.index_watches(self.table(watches), len(watches) // WATCH_WIDTH)
            or self.find_wrong_level()
        )

    @cython.cfunc
    def index_clauses(self, size: cython.int) -> Finding | None:
        self.starts = self.table(4 * (size // 3 + 2))
        number: cython.int = 1
        for index in range(size):
            if self.literals[index] == 0:
                if index - self.starts[number] < 2:
                    return Finding("a stored clause has fewer than two literals", number)
                number += 1
                self.starts[number] = index + 1
            elif not self.is_literal(self.literals[index]):
                return Finding("a clause holds an unknown variable", number)
        self.clause_count = number - 1
        return None

    @cython.cfunc
    def index_trail(self) -> Finding | None:
        self.true_from = self.table(8 * self.variables + 4) + self.variables
        self.position = self.table(8 * self.variables + 4) + self.variables
        for lit in range(-self.variables, self.variables + 1):
            self.true_from[lit] = self.position[lit] = NEVER
        for index in range(self.assigned):
            row = self.trail + TRAIL_WIDTH * index
            lit = row[LITERAL]
            if not self.is_literal(lit):
                return Finding("the trail holds an unknown variable", 0, (lit,))
            if self.position[lit] != NEVER or self.position[-lit] != NEVER:
                return Finding("a variable is on the trail twice", 0, (lit,))
            if not 0 <= row[LEVEL] <= self.levels:
                return Finding("a literal's level has no decision", 0, (lit,))
            if not 0 <= row[REASON] <= self.clause_count and row[REASON] != UNEXPLAINED:
                return Finding("a reason is a dangling reference", 0, (lit,))
            if not 0 <= row[LAZY_REASON] <= self.clause_count:
                return Finding("a lazy reason is a dangling reference", 0, (lit,))
            self.true_from[lit] = row[LEVEL]
            self.position[lit] = index
        return None

    @cython.cfunc
    def index_watches(self, rows: pointer[cython.int], count: cython.int) -> Finding | None:
        self.blockers = self.table(8 * (self.clause_count + 1))
        for index in range(count):
            row = rows + WATCH_WIDTH * index
            lit, number, blocker = row[0], row[1], row[2]
            if not 1 <= number <= self.clause_count:
                return Finding("a watch is a dangling reference", 0, (lit,))
            clause = self.literals + self.starts[number]
            if lit != clause[0] and lit != clause[1]:
                return Finding("the clause is in the list of an unwatched literal", number, (lit,))
            slot = 2 * number + (0 if lit == clause[0] else 1)
            if self.blockers[slot] != 0:
                return Finding("the clause is twice in one watch list", number, (lit,))
            if not self.is_literal(blocker) or not (
                self.contains(number, blocker) or self.true_from[-blocker] == 0
            ):
                return Finding("a blocker is foreign to its clause", number, (blocker,))
            self.blockers[slot] = blocker
        for slot in range(2, 2 * self.clause_count + 2):
            if self.blockers[slot] == 0:
                lit = self.literals[self.starts[slot // 2] + slot % 2]
                return Finding("the clause is missing from a watch list", slot // 2, (lit,))
        return None

    @cython.cfunc
    def find_wrong_level(self) -> Finding | None:
        for level in range(1, self.levels + 1):
            lit = self.decisions[level - 1]
            if not self.is_literal(lit) or self.true_from[lit] != level:
                return Finding("a decision is not true at its own level", 0, (lit,))
            if self.row_of(lit)[REASON] != 0:
                return Finding("a decision has a reason", 0, (lit,))
        for index in range(self.assigned):
            row = self.trail + TRAIL_WIDTH * index
            if row[REASON] > 0:
                level = self.implied_level(row[REASON], row[LITERAL])
                if level != NEVER and level != row[LEVEL]:  # NEVER is for invariant 2 to report
                    cause = "a literal's level is not its reason's"
                    return Finding(cause, row[REASON], (row[LITERAL],))
        return None

    @cython.cfunc
    @cython.exceptval(check=False)
    def is_literal(self, lit: cython.int) -> cython.bint:
        return lit != 0 and -self.variables <= lit <= self.variables

    @cython.cfunc
    @cython.exceptval(check=False)
    def row_of(self, true_literal: cython.int) -> pointer[cython.int]:
        return self.trail + TRAIL_WIDTH * self.position[true_literal]

    @cython.cfunc
    @cython.exceptval(check=False)
    def contains(self, number: cython.int, lit: cython.int) -> cython.bint:
        index = self.starts[number]
        while self.literals[index] != 0 and self.literals[index] != lit:
            index += 1
        return self.literals[index] != 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def implied_level(self, number: cython.int, lit: cython.int) -> cython.int:
        """The level at which a clause implies `lit`, or NEVER if it does not."""
        level: cython.int = 0
        for other in self.literals[self.starts[number] : self.starts[number + 1] - 1]:
            if other != lit:
                level = max(level, self.true_from[-other])
        return level if self.contains(number, lit) else NEVER

    @cython.cfunc
    def require_soundness(self) -> None:
        if self.unsound is not None:
            raise ValueError("an unsound snapshot cannot be checked further")

    def foundations(self) -> Finding | None:
        return self.unsound

    def weak_watches(self, any_blocker: cython.bint) -> Finding | None:
        self.require_soundness()
        for number in range(1, self.clause_count + 1):
            clause = self.literals + self.starts[number]
            if max(self.position[-clause[0]], self.position[-clause[1]]) >= self.head:
                continue
            for side in range(2):
                bound = self.levels if any_blocker else self.true_from[-clause[side]]
                if self.true_from[self.blockers[2 * number + side]] <= bound:
                    break
            else:
                cause = "both watches are false and propagated"
                return Finding(cause, number, (clause[0], clause[1]))
        return None

    def implied_literals(self) -> Finding | None:
        self.require_soundness()
        for index in range(self.assigned):
            row = self.trail + TRAIL_WIDTH * index
            lit = row[LITERAL]
            if row[REASON] == 0 and row[LEVEL] > 0 and self.decisions[row[LEVEL] - 1] != lit:
                return Finding("a literal that is no decision has no reason", 0, (lit,))
            if row[REASON] > 0 and self.implied_level(row[REASON], lit) == NEVER:
                return Finding("a reason does not imply its literal", row[REASON], (lit,))
        return None

    def topological_order(self, by_level: cython.bint) -> Finding | None:
        self.require_soundness()
        for index in range(self.assigned):
            row = self.trail + TRAIL_WIDTH * index
            number = row[REASON]
            if number <= 0:
                continue
            for other in self.literals[self.starts[number] : self.starts[number + 1] - 1]:
                if other == row[LITERAL] or self.position[-other] < index:
                    continue
                if not by_level or self.true_from[-other] >= row[LEVEL]:
                    cause = "a literal stands before one that its reason needs"
                    return Finding(cause, number, (row[LITERAL], -other))
        return None

    def satisfied_watches(
        self, low_enough: cython.bint, lazily: cython.bint = False
    ) -> Finding | None:
        """Beside a false and propagated watch, the other watch or the blocker must be true.

        `low_enough`: at no higher a level. `lazily`: or the other watch's lazy reason is that low.
        """
        self.require_soundness()
        for slot in range(2, 2 * self.clause_count + 2):
            clause = self.literals + self.starts[slot // 2]
            watch, other = clause[slot % 2], clause[1 - slot % 2]
            if self.position[-watch] >= self.head:
                continue
            bound = self.true_from[-watch] if low_enough else self.levels
            if min(self.true_from[other], self.true_from[self.blockers[slot]]) <= bound:
                continue
            if self.true_from[other] == NEVER:
                cause = "one watch is false and propagated, and the other is not true"
                return Finding(cause, slot // 2, (watch, other))
            if not (lazily and 0 <= self.row_of(other)[LAZY_LEVEL] <= bound):
                cause = "one watch is false and propagated, and the other is true only higher up"
                return Finding(cause, slot // 2, (watch, other))
        return None

    def lazy_reasons(self) -> Finding | None:
        self.require_soundness()
        for index in range(self.assigned):
            row = self.trail + TRAIL_WIDTH * index
            lit, number = row[LITERAL], row[LAZY_REASON]
            if number == 0 and row[LAZY_LEVEL] == -1:
                continue
            level = self.implied_level(number, lit) if number != 0 else 0
            if level >= row[LEVEL]:
                return Finding("a lazy reason does not imply its literal lower", number, (lit,))
            if level != row[LAZY_LEVEL]:
                return Finding("a lazy level is not its lazy reason's", number, (lit,))
        return None
