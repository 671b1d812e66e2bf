"""Checks LRAT, where each step names the clauses that justify it."""

import cython
from cython import cast, pointer
from cython.cimports.cpython.mem import PyMem_RawFree
from cython.cimports.libc.string import memcpy

if not cython.compiled:
    from .checker import IDENTIFIER, Checker
    from .memory import padded, resized
    from .table import Table


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def clause_at(address: cython.size_t) -> pointer[cython.uint]:
    """A clause is a block of its own: its size, then its literals."""
    return cast(pointer[cython.uint], address)


@cython.cfunc
@cython.exceptval(check=False)
def contains(clause: pointer[cython.uint], wanted: cython.uint) -> cython.bint:
    index: cython.uint = clause[0]
    while index > 0 and clause[index] != wanted:
        index -= 1
    return index > 0


@cython.final
@cython.no_gc  # `__dealloc__` needs the table
@cython.cclass
class LratChecker(Checker):
    clauses: Table  # from identifier to address
    occurrences: pointer[cython.size_t]  # by literal: in how many clauses

    def __init__(self) -> None:
        self.clauses = Table()
        Checker.__init__(self)

    def __dealloc__(self) -> None:
        PyMem_RawFree(self.occurrences)
        if self.clauses is not None:
            for slot in range(self.clauses.slots):
                PyMem_RawFree(clause_at(self.clauses.value_at(slot)))

    @cython.cfunc
    def widen(self, capacity: cython.size_t) -> cython.void:
        block = padded(self.occurrences, 8 * self.literal_capacity, 8 * capacity)
        self.occurrences = cast(pointer[cython.size_t], block)
        Checker.widen(self, capacity)

    @cython.cfunc
    def keep_clause(self, identifier: cython.longlong) -> cython.void:
        size: cython.size_t = self.clause_size
        clause = cast(pointer[cython.uint], resized(cython.NULL, 4 * size + 4))
        clause[0] = size
        memcpy(clause + 1, self.clause, 4 * size)
        try:
            self.clauses.put(identifier, cast(cython.size_t, clause))
        except BaseException:
            PyMem_RawFree(clause)
            raise
        for literal in self.clause[:size]:
            self.occurrences[literal] += 1
        if size == 0:
            self.refuted = True

    @cython.cfunc
    def delete(
        self, identifiers: pointer[cython.longlong], end: pointer[cython.longlong]
    ) -> cython.void:
        for identifier in identifiers[: end - identifiers]:
            clause = clause_at(self.clauses.get(identifier))
            if clause != cython.NULL:
                for literal in clause[1 : clause[0] + 1]:
                    self.occurrences[literal] -= 1
                self.clauses.remove(identifier)
                PyMem_RawFree(clause)
            self.spend(1)

    @cython.cfunc
    def justify(
        self, hints: pointer[cython.longlong], end: pointer[cython.longlong]
    ) -> cython.void:
        identifier = self.step[IDENTIFIER]
        if identifier == 0 or self.clauses.get(identifier) != 0:
            raise self.refusal(f"the identifier {identifier} is not free")
        if self.falsify(self.clause, self.clause_size, 0) and not self.reach_conflict(hints, end):
            if self.clause_size == 0:
                raise self.refusal("its hints lead to no conflict")
            self.justify_by_rat(hints, end)
            self.rat_steps += 1
        self.undo(0)

    @cython.cfunc
    @cython.exceptval(-1)
    def reach_conflict(
        self, hints: pointer[cython.longlong], end: pointer[cython.longlong]
    ) -> cython.bint:
        """Propagate the hints before the next negative one."""
        for hint in hints[: end - hints]:
            if hint < 0:
                break
            clause = self.hinted_clause(hint)
            unit: cython.uint = 0
            for literal in clause[1 : clause[0] + 1]:
                if self.values[literal] >= 0:
                    if unit != 0:
                        raise self.refusal(f"hint {hint} is neither unit nor false")
                    unit = literal
            if unit == 0:
                return True
            if self.values[unit] == 0:
                self.assign(unit)
        return False

    @cython.cfunc
    def hinted_clause(self, identifier: cython.longlong) -> pointer[cython.uint]:
        clause = clause_at(self.clauses.get(identifier))
        if clause == cython.NULL:
            raise self.refusal(f"hint {identifier} names no clause")
        self.spend(clause[0])
        return clause

    @cython.cfunc
    def justify_by_rat(
        self, hints: pointer[cython.longlong], end: pointer[cython.longlong]
    ) -> cython.void:
        """Each negative hint names a clause to resolve with. The resolvent's hints follow it."""
        opposite: cython.uint = self.clause[0] ^ 1
        shared = self.assigned
        resolved: set[int] = set()
        for index in range(end - hints):
            if hints[index] > 0:
                continue
            partner = self.hinted_clause(-hints[index])
            if not contains(partner, opposite):
                raise self.refusal(f"RAT hint {hints[index]} lacks the negated first literal")
            consistent = self.falsify(partner + 1, partner[0], opposite)
            if consistent and not self.reach_conflict(hints + index + 1, end):
                raise self.refusal(f"the hints after {hints[index]} lead to no conflict")
            self.undo(shared)
            resolved.add(-hints[index])
        if len(resolved) < self.occurrences[opposite]:
            self.require_others_satisfied(opposite, resolved)

    @cython.cfunc
    def require_others_satisfied(self, opposite: cython.uint, resolved: set[int]) -> cython.void:
        """A resolvent needs no hints if one of its literals is true already."""
        shared = self.assigned
        for slot in range(self.clauses.slots):
            partner = clause_at(self.clauses.value_at(slot))
            self.spend(1)
            if partner == cython.NULL or not contains(partner, opposite):
                continue
            identifier = self.clauses.key_at(slot)
            if identifier not in resolved and self.falsify(partner + 1, partner[0], opposite):
                cause = f"its hints lead to no conflict, and as RAT it omits clause {identifier}"
                raise self.refusal(cause)
            self.undo(shared)
