"""What becomes of a native constraint's implications and explanations.

An explanation is a list of false literals, none of level 0, on top of `s.reasons`.
"""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import HIGHEST_GLUE
    from ..base.constants import NO_CLAUSE, NO_LIT, UNEXPLAINED
    from ..base.levels import count_levels, highest_level
    from ..base.literals import level_of
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import ClauseRef, Done, Level, Lit
    from ..store.arena import lend_clause
    from ..store.inbox import has_mail, post_clause
    from ..store.trail import imply
    from .members import member_of


@cython.cfunc
@cython.inline
@cython.nogil
def imply_lazily(
    s: State, lit: Lit, level: Level, cause: cython.uchar, source: cython.uint, place: cython.uint
) -> Done:
    member = member_of(s, lit)
    member.cause, member.source, member.place = cause, source, place
    imply(s, lit, level, UNEXPLAINED)


@cython.cfunc
@cython.nogil
def post_explanation(s: State, implied: Lit) -> Done:
    """Hand the one explanation to the search as a learned clause, with `implied` if any."""
    reasons = address(s.reasons)
    glue = count_levels(s, reasons.data, reasons.size, HIGHEST_GLUE)
    if implied != NO_LIT:
        push(reasons, implied)
    s.clause, s.reasons = s.reasons, s.clause
    reasons.size = 0
    post_clause(s, True, glue)


@cython.cfunc
@cython.nogil
def explanation_as_conflict(s: State) -> ClauseRef:
    """The one explanation as a clause that lasts just for its analysis, which learns a better one.

    NO_CLAUSE if it was posted instead, as it may have to imply a literal.
    """
    reasons = address(s.reasons)
    level = highest_level(s, reasons.data, reasons.size)
    at_level: cython.uint = 0
    for lit in reasons.data[: reasons.size]:
        at_level += level_of(s, lit) == level
    if at_level < 2 or s.propagator.connected or has_mail(s):
        post_explanation(s, NO_LIT)
        return NO_CLAUSE
    s.clause, s.reasons = s.reasons, s.clause
    reasons.size = 0
    return lend_clause(s)
