"""The forms that a constraint takes outside its propagator."""

import cython

if not cython.compiled:
    from ..base.types import Keys, Lit, Vector, Weight

# draft.py. The constraint in hand: distinct variables, each with a literal and a weight.
Draft = cython.struct(
    literals=Vector,
    weights=Keys,
    scratch=Vector,
    clauses=Vector,  # zero-terminated, in users' literals: its expansion, for the caller to add
    scope=Lit,  # while it is encoded
)
# given.py. Each constraint is its kind, its size and its literals, by name. `weights` runs beside
# those words, and has the degree or the parity beside the kind.
Given = cython.struct(words=Vector, weights=Keys, first_native=cython.uint)
# encode.py. How a sum is written, what it may reach, and the literal that lifts that.
Radix = cython.struct(base=cython.uint, digits=cython.uint, bound=Weight, guard=Lit)
# table.py. A copy of the formula, in which each clause or linear constraint is a *sum*:
# its true terms must weigh its degree or more. Simplification does not outdate it.
Table = cython.struct(
    literals=Vector,  # by term
    weights=Keys,  # by term
    owners=Vector,  # by term: its sum
    starts=Vector,  # by sum, into the terms
    degrees=Keys,  # by sum
    firsts=Vector,  # by literal, into `occurrences`
    occurrences=Vector,  # terms
    variables=cython.uint,  # 0 until it is made
    hard=cython.uint,  # the sums from here on are soft clauses
    is_true=Vector,  # by literal: the assignment in hand
    states=Vector,  # by variable
)
TablePointer = cython.typedef(cython.pointer[Table])
# Zero-terminated soft clauses in dense literals, and what each costs when it is false. The weights
# may be rounded, so equal kinds say which are the same.
Costs = cython.struct(literals=Vector, weights=Keys, kinds=Vector)
CostsPointer = cython.typedef(cython.pointer[Costs])
