"""Learned clauses for a C program that has asked for them."""

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.host import HAS_PYTHON

if not cython.compiled:
    from ..base.memory import push
    from ..base.names import export_literal
    from ..base.roles import is_hidden
    from ..base.state import State
    from ..base.types import DONE, Done


@cython.cfunc
@cython.inline
@cython.nogil
def report_learned(s: State) -> Done:
    """`s.clause`, unless it has a hidden variable. The others follow from the program's clauses."""
    if HAS_PYTHON or s.client.learn == cython.NULL:
        return DONE
    if cast(cython.int, s.clause.size) > s.client.longest_learned:
        return DONE
    s.reported.size = 0
    for lit in s.clause.data[: s.clause.size]:
        if is_hidden(s, lit):
            return DONE
        push(address(s.reported), export_literal(s, lit))
    push(address(s.reported), 0)
    s.client.learn(s.client.learn_data, cast(cython.pointer[cython.int], s.reported.data))
