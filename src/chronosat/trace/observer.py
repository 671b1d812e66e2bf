"""Turns the events of one solver into steps."""

from array import array
from collections.abc import Sequence

from ..checking.invariants import violations
from ..checking.snapshot import Snapshot
from ..errors import InvariantError
from ..solver import Solver
from .model import Clause, Row, Step
from .numbering import ClauseNumbers, WatchTracker

# From one of the first until one of the second, the solver is repairing its trail.
_UNSETTLING = ("conflict", "backtrack")
_SETTLING = ("decide", "imply", "lazy_reason")

_EngineRow = tuple[int, int, list[int] | None, list[int] | None]


class EventLimit(Exception):
    """Raised through the solver to stop it."""


class Observer:
    def __init__(self, solver: Solver, clauses: Sequence[Clause], strategy: str, limit: int):
        self.steps: list[Step] = []
        self._levels: dict[int, int] = {}
        self.numbers = ClauseNumbers(clauses, lambda literal: self._levels.get(literal) == 0)
        self._engine = solver._engine
        self._strategy = strategy
        self._limit = limit
        self._tracker = WatchTracker(self.numbers)
        self._engine_rows: list[_EngineRow] = []
        self._trail: list[Row] = []
        self._repairing = False
        # The engine keeps no clause for what holds at level 0, but the event names it.
        self._root_reasons: dict[int, int] = {}

    def __call__(self, event: str, literal: int, level: int, clause: list[int] | None) -> None:
        if len(self.steps) > self._limit:
            raise EventLimit
        self.add_step(event, literal, level, clause)

    def add_step(self, event: str, literal: int, level: int, clause: list[int] | None) -> None:
        rows, head = self._engine.trail()
        self._levels = {row[0]: row[1] for row in rows}
        if event == "learn" and clause is not None:
            number = self.numbers.add(clause)
        else:
            number = self._number(clause)
        if level == 0 and event in ("learn", "imply", "lazy_reason", "reimply"):
            self._root_reasons[literal] = number
        self._repairing = event in _UNSETTLING or (self._repairing and event not in _SETTLING)

        snapshot = Snapshot.from_engine(self._engine.snapshot())
        watches = self._tracker.changes(snapshot.clauses, snapshot.names)
        kept = self._update_trail(rows)
        broken = None if self._repairing else self._broken(snapshot)
        pushed = tuple(self._trail[kept:])
        self.steps.append(Step(event, literal, level, number, head, kept, pushed, watches, broken))

    def add_last_step(self) -> None:
        """Without a model the trail means nothing now, so the last step repeats the one before."""
        last = self.steps[-1]
        self.steps.append(Step("end", 0, 0, 0, last.head, len(self._trail), (), (), last.broken))

    def _number(self, clause: list[int] | None) -> int:
        if clause is None:
            return 0
        if len(clause) == 1 and clause[0] in self._root_reasons:
            return self._root_reasons[clause[0]]
        return self.numbers.find(clause)

    def _update_trail(self, rows: list[_EngineRow]) -> int:
        kept = 0
        for old, new in zip(self._engine_rows, rows, strict=False):
            if old != new and self._row(new) != self._trail[kept]:
                break
            kept += 1
        self._engine_rows = rows
        self._trail[kept:] = map(self._row, rows[kept:])
        return kept

    def _row(self, row: _EngineRow) -> Row:
        literal, level, reason, lazy_reason = row
        others = [self._levels.get(-other, 0) for other in lazy_reason or () if other != literal]
        numbers = self._number(reason), self._number(lazy_reason)
        return Row(literal, level, *numbers, max(others, default=0))

    def _broken(self, snapshot: Snapshot) -> tuple[int, ...] | None:
        try:
            return tuple(violations(self._without_stale_watches(snapshot), self._strategy))
        except InvariantError:
            return None  # levels are being lowered, or clauses simplified

    def _without_stale_watches(self, snapshot: Snapshot) -> Snapshot:
        """Propagation compacts a watch list in place, so in mid-list old entries linger."""
        if 5 * snapshot.head >= len(snapshot.trail):
            return snapshot
        literal = -snapshot.trail[5 * snapshot.head]
        owners = snapshot.watches[::3]
        if literal not in owners:
            return snapshot
        start = 3 * owners.index(literal)
        end = start + 3 * owners.count(literal)
        live: dict[int, array[int]] = {}
        for position in range(start, end, 3):
            clause = snapshot.watches[position + 1]
            if clause > 0 and literal in self._tracker.literals_at(clause - 1)[:2]:
                live.setdefault(clause, snapshot.watches[position : position + 3])
        watches = sum(live.values(), snapshot.watches[:0])
        return snapshot._replace(
            watches=snapshot.watches[:start] + watches + snapshot.watches[end:]
        )
