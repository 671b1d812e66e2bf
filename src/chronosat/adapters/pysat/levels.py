"""Turns Chronosat's net changes into the stack of levels that a PySAT propagator expects.

Chronosat undoes literals in any order, so the levels here are made up. Each batch of literals
opens one, unless it follows from what the propagator has just implied. To undo a literal, the
propagator goes back below its level and hears again of those above that still hold.
"""

from typing import Any, NamedTuple


class Level(NamedTuple):
    assigned: list[int]
    implied: list[int]  # by the propagator, which forgets their reasons with this level


class Levels:
    def __init__(self, propagator: Any) -> None:
        self.propagator = propagator
        self.stack: list[Level] = []
        self.fixed: set[int] = set()
        self.depth_of: dict[int, int] = {}  # for each literal on the stack, the levels below it
        self.untold: dict[int, None] = {}  # true, but not on the stack; in the order of the trail
        self.awaited: list[int] = []  # implied by the last call, so due in the next batch
        self.reasons: dict[int, list[int]] = {}  # of literals that outlived their level

    def is_true(self, literal: int) -> bool:
        return literal in self.depth_of or literal in self.fixed or literal in self.untold

    def fix(self, literals: list[int]) -> None:
        """Tell of literals that hold for good. The stack must be empty."""
        for literal in literals:
            if literal not in self.fixed:
                self.fixed.add(literal)
                self.untold.pop(literal, None)
                self.propagator.on_assignment(literal, True)

    def take_change(self, assigned: list[int], unassigned: list[int]) -> None:
        """Note the change, and take the propagator back to where all it knows still holds."""
        depth_of, untold = self.depth_of, self.untold
        depth = len(self.stack)
        for literal in unassigned:
            if literal in depth_of:
                depth = min(depth, depth_of.pop(literal))
            else:
                untold.pop(literal, None)
        for literal in assigned:
            if literal not in self.fixed:
                untold[literal] = None
        # A propagator implies a literal once. If a conflict lost it, the causes must come again.
        if self.awaited and not all(literal in untold for literal in self.awaited):
            depth = min(depth, len(self.stack) - 1)
        self.backtrack(depth)

    def tell(self) -> None:
        """Bring the propagator up to date."""
        news, self.untold = self.untold, {}
        continues, self.awaited = bool(self.awaited), []
        if not news:
            return
        if not continues:
            self.stack.append(Level([], []))
        self.stack[-1].assigned.extend(news)
        self.depth_of.update(dict.fromkeys(news, len(self.stack) - 1))
        if not continues:
            self.propagator.on_new_level()
        on_assignment = self.propagator.on_assignment
        for literal in news:
            on_assignment(literal, False)

    def note_implied(self, literal: int) -> None:
        self.stack[-1].implied.append(literal)
        self.awaited.append(literal)
        self.reasons.pop(literal, None)

    def reason(self, literal: int) -> list[int]:
        return self.reasons.get(literal) or self.propagator.provide_reason(literal)

    def backtrack(self, depth: int) -> None:
        """Keep `depth` levels. What still holds above them waits to be told again."""
        if depth >= len(self.stack):
            return
        undone = self.stack[depth:]
        del self.stack[depth:]
        self.awaited = []
        kept = {
            literal: None
            for level in undone
            for literal in level.assigned
            if self.depth_of.pop(literal, None) is not None
        }
        self.untold = kept | self.untold
        try:
            for level in undone:
                for literal in level.implied:
                    if literal in self.untold:
                        self.reasons[literal] = list(self.reason(literal))
        finally:
            self.propagator.on_backtrack(depth)

    def rewind(self) -> None:
        """Go to level 0 between searches, when no reason will be asked for any more."""
        for level in self.stack:
            level.implied.clear()
        self.reasons.clear()
        self.backtrack(0)
