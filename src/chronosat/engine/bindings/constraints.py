"""A constraint of `chronosat.constraints` on its way into the engine."""

from typing import Any

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import free

if not cython.compiled:
    from ..arguments.literals import Literals, copy_literals
    from ..base.constants import HIGHEST_VARIABLE
    from ..base.memory import push_key
    from ..base.state import State
    from ..base.types import Keys, Weight
    from ..constraints.add import add_linear, add_xor
    from ..constraints.draft import draft_sum, draft_xor
    from ..cutting.schedule import note_new_terms
    from ..driver.clauses import add_expansion
    from ..store.names import import_literal, import_variables
    from ..symmetry.withdrawal import withdraw_fixing


@cython.final
@cython.cclass
class CheckedConstraint:
    """Its literals must have been checked. It is read in full before the state is touched."""

    literals: Literals
    conditions: Literals
    weights: Keys  # empty for weights of 1
    is_private: cython.bint  # it has a private variable
    is_xor: cython.bint
    parity: cython.bint
    has_least: cython.bint
    least: Weight
    has_most: cython.bint
    most: Weight

    def __init__(self, constraint: Any) -> None:
        self.literals = copy_literals(constraint.literals)
        self.is_xor = hasattr(constraint, "parity")
        if self.is_xor:
            self.parity = constraint.parity
            return
        self.conditions = copy_literals(constraint.only_if)
        self.is_private = has_private(self.literals) or has_private(self.conditions)
        for weight in constraint.weights or ():
            push_key(address(self.weights), cast(Weight, weight))
        self.has_least, self.least = constraint.at_least is not None, constraint.at_least or 0
        self.has_most, self.most = constraint.at_most is not None, constraint.at_most or 0

    def __dealloc__(self) -> None:
        free(self.weights.data)


@cython.cfunc
def has_private(literals: Literals) -> cython.bint:
    highest: cython.int = 0
    for literal in literals.data[: literals.size]:
        highest = max(highest, abs(literal))
    return highest > HIGHEST_VARIABLE


@cython.cfunc
def add_constraint(s: State, given: CheckedConstraint) -> cython.bint:
    """True if there is more to it than clauses of the user's variables."""
    if not given.is_private:
        return enter_constraint(s, given)
    recorded = s.scopes.record.size  # a copy gets the constraint, and so needs no clause of it
    enter_constraint(s, given)
    s.scopes.record.size = recorded
    return True


@cython.cfunc
def enter_constraint(s: State, given: CheckedConstraint) -> cython.bint:
    """True if it is native."""
    literals, size = given.literals.data, given.literals.size
    withdraw_fixing(s)
    import_variables(s, literals, size)
    native: cython.bint = False
    if given.is_xor:
        native = add_xor(s, draft_xor(s, literals, size, given.parity))
        add_expansion(s)
        return native
    conditions, count = given.conditions.data, given.conditions.size
    for literal in conditions[:count]:
        import_literal(s, literal)
    weights = cast(cython.pointer[Weight], given.weights.data)
    if given.has_least:
        highest = draft_sum(s, literals, weights, size, 1)
        native |= add_linear(s, highest - given.least, conditions, count)
        add_expansion(s)
    if given.has_most:
        highest = draft_sum(s, literals, weights, size, -1)
        native |= add_linear(s, highest + given.most, conditions, count)
        add_expansion(s)
    note_new_terms(s, size * native)
    return native
