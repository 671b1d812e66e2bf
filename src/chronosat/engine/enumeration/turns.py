"""Two searches take turns on one path, and the one that finds models faster gets the long turns.

Learning copes with any formula, but most of what it learns between two near models is never used.
The search on bit sets learns nothing, and meets a dead end at a small part of the cost.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import SATISFIABLE, UNDECIDED
    from ..base.limits import must_stop
    from ..base.literals import positive, variable_of, with_sign
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import Bits, Count, Done
    from .bitwise import next_model_by_bits
    from .learning import next_model_by_learning
    from .masks import masks_are_current, prepare_masks
    from .rows import PROJECTED_ROW, bit_of, first_literal, has_literal, row_at
    from .types import CursorPointer

LONGEST_TURN = cython.declare(cython.const[Count], 256)  # in first turns
LOSER_DIVISOR = cython.declare(cython.const[Count], 32)
MOST_CREDITED_BITS = cython.declare(
    cython.const[cython.uint], 4
)  # one large partial model says little of the next
TICKS_PER_STEP = cython.declare(cython.const[Count], 4)  # a turn begins by retracing the path


@cython.cfunc
@cython.nogil
def next_model(s: State, cursor: CursorPointer) -> cython.int:
    """SATISFIABLE with a new model, or UNSATISFIABLE when there is none left."""
    turn = address(cursor.turn)
    while True:
        if s.stats.ticks >= turn.end or (turn.bitwise and not masks_are_current(s, cursor)):
            change_turn(s, cursor)
        if turn.bitwise:
            answer = next_model_by_bits(s, cursor)
        else:
            answer = next_model_by_learning(s, cursor)
        if answer == SATISFIABLE:
            turn.models += cast(Count, 1) << min(cursor.open_literals.size, MOST_CREDITED_BITS)
        if answer != UNDECIDED or must_stop(s):
            return answer


@cython.cfunc
@cython.nogil
def find_changes(s: State, cursor: CursorPointer) -> Done:
    """Straight after `next_model`: the model's literals that the last one shown did not have."""
    shown = cursor.shown.data
    cursor.changes.size = 0
    if cursor.turn.bitwise:
        m = address(cursor.masks)
        for word in range(cursor.shown.size):
            changed: Bits = (m.model[2 * word] ^ shown[word]) & row_at(m, PROJECTED_ROW)[2 * word]
            while changed != 0:
                lit = first_literal(2 * word, changed)
                push(address(cursor.changes), lit | has_literal(m.model, lit))
                changed &= changed - 1
    else:
        for var in cursor.projection.data[: cursor.projection.size]:
            if (s.values[positive(var)] < 0) != (shown[var // 64] & bit_of(positive(var)) != 0):
                push(address(cursor.changes), with_sign(var, s.values[positive(var)]))
    for lit in cursor.changes.data[: cursor.changes.size]:
        shown[variable_of(lit) // 64] ^= bit_of(lit)


@cython.cfunc
@cython.nogil
def change_turn(s: State, cursor: CursorPointer) -> Done:
    """Learning goes first, until it has cost about as much as making the masks will."""
    turn = address(cursor.turn)
    earlier_rate = turn.last_rate
    turn.last_rate = turn.models / (s.stats.ticks - turn.start + 1.0)
    turn.bitwise = not turn.bitwise and turn.scale > 0 and prepare_masks(s, cursor)
    turn.scale = min(max(2 * turn.scale, 1), LONGEST_TURN)
    ticks: Count = turn.scale * s.options.listing_interval * (1 + s.arena.size // 1024)
    if earlier_rate < turn.last_rate:
        ticks //= LOSER_DIVISOR
    turn.start = s.stats.ticks
    turn.end = turn.start + ticks + TICKS_PER_STEP * (cursor.path.size + 1)
    turn.models = 0
