"""Brute force. A table is a set of assignments, as an integer with one bit for each."""

from collections.abc import Iterable, Sequence

VARIABLES = 12
_ROWS = range(1 << VARIABLES)
EVERYTHING = (1 << len(_ROWS)) - 1

_WHERE_TRUE = {
    variable: sum(1 << row for row in _ROWS if row >> (variable - 1) & 1)
    for variable in range(1, VARIABLES + 1)
}
_WHERE_TRUE |= {-variable: EVERYTHING ^ table for variable, table in _WHERE_TRUE.items()}


def all_of(literals: Iterable[int]) -> int:
    table = EVERYTHING
    for literal in literals:
        table &= _WHERE_TRUE[literal]
    return table


def any_of(literals: Iterable[int]) -> int:
    return EVERYTHING ^ all_of(-literal for literal in literals)


def projections(table: int, over: Sequence[int]) -> set[tuple[int, ...]]:
    branches: dict[tuple[int, ...], int] = {(): table} if table else {}
    for variable in over:
        branches = {
            (*literals, literal): narrowed
            for literals, rows in branches.items()
            for literal in (variable, -variable)
            if (narrowed := rows & _WHERE_TRUE[literal])
        }
    return set(branches)
