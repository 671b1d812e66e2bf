"""Reading what the native constraints know of a variable."""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.constants import NO_LIT
    from ..base.literals import positive, variable_of
    from ..base.roles import is_hidden
    from ..base.state import State
    from ..base.types import Count, Lit, Var
    from .types import BY_USER, XOR_HEADER, LinearPointer, MemberPointer, SystemPointer, Term


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def member_of(s: State, lit: Lit) -> MemberPointer:
    return address(s.constraints.members[variable_of(lit)])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_member(s: State, var: Var) -> cython.bint:
    if var >= s.constraints.member_count:
        return False
    member = address(s.constraints.members[var])
    return member.terms[0].size > 0 or member.terms[1].size > 0 or member.in_xor != 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def cause_of(s: State, lit: Lit) -> cython.uchar:
    """The theory that implied a literal whose reason is UNEXPLAINED."""
    return member_of(s, lit).cause if variable_of(lit) < s.constraints.member_count else BY_USER


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def linear_at(s: State, number: cython.uint) -> LinearPointer:
    return address(s.constraints.linears[number])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def violated_linear(s: State) -> LinearPointer:
    """Straight after the constraints have met a conflict. Null if an XOR has."""
    number = s.constraints.violated
    return cast(LinearPointer, cython.NULL) if number == 0 else linear_at(s, number - 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def system_at(s: State, number: cython.uint) -> SystemPointer:
    return address(s.constraints.systems[number])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def counted_term(linear: LinearPointer, index: cython.uint) -> Term:
    return linear.terms[linear.terms[index].counted]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def scope_of_xor(s: State, xor: cython.pointer[cython.uint]) -> Lit:
    """An XOR in a scope ends in a hidden variable, which the scope keeps false."""
    last = positive(xor[XOR_HEADER + xor[0] - 1])
    return member_of(s, last).scope if is_hidden(s, last) else NO_LIT


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_in_xor(s: State, var: Var) -> cython.bint:
    return var < s.constraints.member_count and s.constraints.members[var].in_xor != 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_linears(s: State) -> cython.bint:
    return s.constraints.linear_count > 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def has_xors(s: State) -> cython.bint:
    return s.constraints.xors.size > 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def constraint_words(s: State) -> Count:
    """The size of all native constraints."""
    return s.constraints.terms + s.constraints.xors.size
