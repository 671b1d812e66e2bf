"""Units and learned clauses of low glue, on their way to the other threads.

They travel in users' literals, each as its glue, its size and its literals.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.clauses import SHARED, literals_of
    from ..base.memory import push
    from ..base.names import export_literal
    from ..base.roles import is_hidden
    from ..base.state import State
    from ..base.types import DONE, Clause, Done, Lit


@cython.cfunc
@cython.inline
@cython.nogil
def share_unit(s: State, lit: Lit) -> Done:
    if s.worker.channel != cython.NULL:
        post_to_others(s, cast(cython.pointer[Lit], address(lit)), 1, 0)


@cython.cfunc
@cython.inline
@cython.nogil
def share_learned(s: State, clause: Clause) -> Done:
    if s.worker.channel != cython.NULL and clause.glue <= s.options.share_glue:
        clause.flags |= SHARED
        post_to_others(s, literals_of(clause), clause.size, clause.glue)


@cython.cfunc
@cython.nogil
def post_to_others(
    s: State, literals: cython.pointer[Lit], size: cython.uint, glue: cython.uint
) -> Done:
    if s.fixing.hardened:  # it may not follow from the formula
        return DONE
    for lit in literals[:size]:
        if is_hidden(s, lit):
            return DONE
    push(address(s.worker.outgoing), glue)
    push(address(s.worker.outgoing), size)
    for lit in literals[:size]:
        push(address(s.worker.outgoing), export_literal(s, lit))
    s.stats.exported_clauses += 1
