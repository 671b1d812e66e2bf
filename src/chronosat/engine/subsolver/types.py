"""The sub-solver's state."""

import cython

if not cython.compiled:
    from ..base.types import Count, Level, Var, Vector

SubVariable = cython.struct(
    level=Level,
    reason=cython.uint,
    older=Var,
    newer=Var,
    stamp=cython.uint,
    phase=cython.uchar,
    mark=cython.uchar,
)
SubVariablePointer = cython.typedef(cython.pointer[SubVariable])
# Its literals follow it, and then its antecedents, the last one first.
SubClause = cython.struct(
    size=cython.uint,
    next=cython.uint[2],
    antecedents=cython.uint,
    tag=cython.uint,
    mark=cython.uint,
)
SubClausePointer = cython.typedef(cython.pointer[SubClause])
SubSolver = cython.struct(
    variables=Vector,
    is_true=Vector,  # by literal
    watchers=Vector,  # by literal: the first clause of a chain
    clauses=Vector,
    trail=Vector,
    decisions=Vector,  # their positions on the trail
    clause=Vector,  # the one in hand
    analyzed=Vector,
    core=Vector,
    head=cython.uint,
    newest=Var,
    cursor=Var,
    stamp=cython.uint,
    refuted=cython.bint,
    conclusion=cython.uint,  # after UNSAT: the lemma that denies the assumptions
    tracking=cython.bint,  # lemmas keep their antecedents
    ticks=Count,
)
SubSolverPointer = cython.typedef(cython.pointer[SubSolver])
