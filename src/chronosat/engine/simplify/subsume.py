"""Subsumption and strengthening, from each clause to the longer ones that share its variables."""

import cython
from cython import address

if not cython.compiled:
    from ..base.clauses import SUBSUME_TRIED, clause_at, is_garbage, literals_of
    from ..base.effort import begin_effort, end_effort, within_effort
    from ..base.limits import stopped_at
    from ..base.literals import variable_of
    from ..base.memory import fill
    from ..base.sorting import push_ranked, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import DONE, Clause, Done
    from ..cdcl.tiers import LOW_TIER_GLUE
    from ..root.occurrences import propagate_occurrences
    from ..root.subsumption import subsume_with

LONGEST_SUBSUMING = cython.declare(cython.const[cython.uint], 100)
SUBSUME_EFFORT = cython.declare(cython.const[cython.double], 0.03)


@cython.cfunc
@cython.nogil
def subsume(s: State) -> Done:
    """A clause has something to find only if all its variables are in clauses that are new."""
    if not begin_effort(s, address(s.effort.subsume), SUBSUME_EFFORT, 10):
        return DONE
    in_new_clause = address(s.work.in_new_clause)
    fill(in_new_clause, s.variables, False)
    for index in range(s.clauses.size):
        if stopped_at(s, index):
            return DONE
        clause = clause_at(s, s.clauses.data[index])
        if may_subsume(clause) and not clause.flags & SUBSUME_TRIED:
            for lit in literals_of(clause)[: clause.size]:
                in_new_clause.data[variable_of(lit)] = True

    s.keys.size = 0
    for index in range(s.clauses.size):
        if stopped_at(s, index):
            return DONE
        ref = s.clauses.data[index]
        clause = clause_at(s, ref)
        news: cython.bint = may_subsume(clause)
        for lit in literals_of(clause)[: clause.size]:
            news = news and in_new_clause.data[variable_of(lit)] != 0
        if news:
            push_ranked(s, clause.size, ref)
    sort_by_rank(s)
    s.stats.ticks += s.clauses.size

    for index in range(s.keys.size):
        if not within_effort(s):
            break
        if not is_garbage(clause_at(s, ranked_item(s, index))):
            subsume_with(s, ranked_item(s, index))
            propagate_occurrences(s)
    end_effort(s, address(s.effort.subsume))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def may_subsume(clause: Clause) -> cython.bint:
    useful: cython.bint = not clause.redundant or clause.glue <= LOW_TIER_GLUE
    return useful and clause.size <= LONGEST_SUBSUMING and not is_garbage(clause)
