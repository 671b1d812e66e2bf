"""A plain copy of the native constraints, for the checks of their invariants."""

from typing import Any

import cython
from cython import address

if not cython.compiled:
    from ..base.constants import UNEXPLAINED
    from ..base.literals import assignment_of, dense_literal
    from ..base.state import State
    from ..base.types import Done
    from ..output.snapshot import pass_to_checker
    from .matrix import has_column, matrix_row, row_parity
    from .members import cause_of, linear_at, member_of, system_at
    from .types import BY_ROW, BY_USER


@cython.cfunc
def call_constraint_checker(s: State) -> Done:
    linears = [export_linear(s, number) for number in range(s.constraints.linear_count)]
    systems = [export_system(s, number) for number in range(s.constraints.system_count)]
    causes = {}
    for lit in s.trail.data[: s.trail.size]:
        if assignment_of(s, lit).reason == UNEXPLAINED and cause_of(s, lit) != BY_USER:
            member = member_of(s, lit)
            causes[dense_literal(lit)] = (member.cause == BY_ROW, member.source, member.place)
    pass_to_checker(s, {"linears": linears, "systems": systems, "causes": causes})


@cython.cfunc
def export_linear(s: State, number: cython.uint) -> tuple[Any, ...]:
    linear = linear_at(s, number)
    terms = [(dense_literal(term.lit), term.weight) for term in linear.terms[: linear.size]]
    return terms, linear.spare, linear.slack


@cython.cfunc
def export_system(s: State, number: cython.uint) -> list[Any]:
    m = address(system_at(s, number).matrix)
    rows = []
    for index in range(m.rows):
        row = matrix_row(m, index)
        variables = [m.variables.data[k] + 1 for k in range(m.variables.size) if has_column(row, k)]
        rows.append((variables, row_parity(m, row), m.variables.data[m.pivots.data[index]] + 1))
    return rows
