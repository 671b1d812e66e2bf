"""Gaussian elimination of the variables that occur only in XORs.

Such a variable satisfies its XOR in exactly one way, whatever the others are. A search would try
all their assignments to find that out.
"""

from collections import defaultdict
from itertools import chain

from ..constraints import Xor
from ..engine._native import Call
from ..twins import Twins
from .instance import Attempt, FlatClauses, Instance, xor_variables

_TICKS_PER_WORD = 30


def without_xor_variables(instance: Instance, call: Call) -> Instance:
    """A stop only leaves more of them."""
    xors = [xor_variables(each) for each in instance.constraints if isinstance(each, Xor)]
    if not xors:
        return instance
    rest = instance._replace(constraints=[c for c in instance.constraints if type(c) is not Xor])
    elsewhere = {*rest.clauses.variables, *rest.constrained(), *rest.named}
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


def eliminate_encoded_xors(twins: Twins, instance: Instance, call: Call, ticks: int) -> Attempt:
    """The same for XORs that are written as clauses, if that removes most of them."""
    if ticks < _TICKS_PER_WORD * instance.words:
        return Attempt(instance, is_complete=False)
    twins.note("ticks", _TICKS_PER_WORD * instance.words)
    groups: dict[Xor, set[frozenset[int]]] = defaultdict(set)  # by the XOR that implies them
    for clause in instance.clauses.listed():
        is_odd = sum(literal < 0 for literal in clause) % 2 == 0
        groups[Xor(tuple(sorted(map(abs, clause))), is_odd)].add(frozenset(clause))
    xors = [xor for xor, group in groups.items() if 2 < 2 * len(group) == 1 << len(xor.literals)]
    for xor in xors:
        del groups[xor]
    clauses = FlatClauses.of(chain.from_iterable(groups.values()))
    recovered = instance._replace(clauses=clauses, constraints=[*instance.constraints, *xors])
    reduced = without_xor_variables(recovered, call)
    pays = 2 * (len(recovered.constraints) - len(reduced.constraints)) > len(xors)
    return Attempt(reduced if pays else instance, is_complete=True)
