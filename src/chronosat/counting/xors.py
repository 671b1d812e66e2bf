"""Gaussian elimination of the variables that occur only in XORs.

Such a variable satisfies its XOR in exactly one way, whatever the others are. A search would try
all their assignments to find that out.
"""

from collections import defaultdict

from ..constraints import Xor
from ..engine._native import Call
from .instance import Instance, xor_variables


def without_xor_variables(instance: Instance, call: Call) -> Instance:
    """A stop only leaves more of them."""
    xors = [xor_variables(each) for each in instance.constraints if isinstance(each, Xor)]
    if not xors:
        return instance
    rest = instance._replace(constraints=[c for c in instance.constraints if type(c) is not Xor])
    elsewhere = {*rest.in_clauses(), *rest.constrained(), *rest.named}
    counted = dict.fromkeys(instance.counted)
    shown = {*counted, *instance.named}
    rows = {
        number: variables | ({0} if odd else set()) for number, (variables, odd) in enumerate(xors)
    }
    rows_with: dict[int, set[int]] = defaultdict(set)  # 0 stands for an odd parity
    for number, row in rows.items():
        for variable in row:
            rows_with[variable].add(number)

    for pivot in sorted(
        rows_with.keys() - elsewhere - {0}, key=lambda v: (v in shown, len(rows_with[v]))
    ):
        if call.is_over():
            break
        defining = [n for n in rows_with[pivot] if pivot not in shown or rows[n] - shown <= {0}]
        if not defining:
            continue
        chosen = min(defining, key=lambda number: len(rows[number]))
        others, row = rows_with[pivot] - {chosen}, rows.pop(chosen)
        for number in others:
            rows[number] ^= row
        others.add(chosen)
        for variable in row:
            rows_with[variable] ^= others
        counted.pop(pivot, None)
        shown.discard(pivot)
    left = [Xor(sorted(row - {0}), 0 in row) for row in rows.values() if row]
    return rest._replace(constraints=[*rest.constraints, *left], counted=[*counted])
