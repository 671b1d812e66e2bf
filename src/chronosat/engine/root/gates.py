"""Finding clauses that define a variable, for its elimination. The lists must hold occurrences.

They go to `s.work.gate_clauses`.
"""

import cython
from cython import address, cast, sizeof

if not cython.compiled:
    from ..base.clauses import clause_of, literals_of, other_watch, watched_clause
    from ..base.constants import NO_CLAUSE, NO_LIT, UNSATISFIABLE
    from ..base.literals import negate, positive, sign_of
    from ..base.marks import is_marked, mark_signs, unmark_signs
    from ..base.memory import push
    from ..base.state import State
    from ..base.types import DONE, Clause, Count, Done, Lit, Var
    from ..subsolver.formula import TRUE_LIT, sub_clause
    from ..subsolver.search import sub_find_core, sub_solve
    from .environment import charge_for_subsolver, close_environment, copy_in, open_environment
    from .occurrences import both_occurrences
    from .types import Branch

MOST_ITE_OCCURRENCES = cython.declare(cython.const[cython.uint], 100)
MOST_DEFINITION_OCCURRENCES = cython.declare(cython.const[cython.uint], 40)
DEFINITION_TICKS = cython.declare(cython.const[Count], 2000)


@cython.cfunc
@cython.nogil
def find_gate(s: State, var: Var) -> Done:
    """The variable's lists must be free of deleted clauses."""
    for lit in range(positive(var), positive(var + 1)):
        find_and_gate(s, lit)
        if s.work.gate_clauses.size > 0:
            return DONE
    if both_occurrences(s, positive(var)) <= MOST_ITE_OCCURRENCES:
        find_ite_gate(s, positive(var))


@cython.cfunc
@cython.nogil
def find_and_gate(s: State, output: Lit) -> Done:
    """A binary clause from the output to each input, and one clause back from them all."""
    binary_to = s.work.binary_to.data
    forward, backward = address(s.watches[negate(output)]), address(s.watches[output])
    s.stats.ticks += 2 * forward.size + backward.size
    for occurrence in forward.data[: forward.size]:
        if clause_of(s, occurrence).size == 2:
            implied = other_watch(clause_of(s, occurrence), negate(output))
            binary_to[implied] = watched_clause(occurrence)

    for occurrence in backward.data[: backward.size]:
        clause = clause_of(s, occurrence)
        if not implies_all_inputs(s, clause, output):
            continue
        push(address(s.work.gate_clauses), watched_clause(occurrence))
        for lit in literals_of(clause)[: clause.size]:
            if lit != output:
                push(address(s.work.gate_clauses), binary_to[negate(lit)])
        break

    for occurrence in forward.data[: forward.size]:
        if clause_of(s, occurrence).size == 2:
            binary_to[other_watch(clause_of(s, occurrence), negate(output))] = NO_CLAUSE


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def implies_all_inputs(s: State, clause: Clause, output: Lit) -> cython.bint:
    for lit in literals_of(clause)[: clause.size]:
        if lit != output and s.work.binary_to.data[negate(lit)] == NO_CLAUSE:
            return False
    return True


@cython.cfunc
@cython.nogil
def find_ite_gate(s: State, output: Lit) -> Done:
    """Two branches with opposite conditions."""
    find_branches(s, output)
    branches = cast(cython.pointer[Branch], s.work.branches.data)
    count = s.work.branches.size * sizeof(Lit) // sizeof(Branch)
    s.stats.ticks += count * count // 8
    for then in branches[:count]:
        for otherwise in branches[:count]:
            if sign_of(then.condition) < 0 or otherwise.condition != negate(then.condition):
                continue
            push(address(s.work.gate_clauses), then.sets)
            push(address(s.work.gate_clauses), then.clears)
            push(address(s.work.gate_clauses), otherwise.sets)
            push(address(s.work.gate_clauses), otherwise.clears)
            return DONE


@cython.cfunc
@cython.nogil
def find_branches(s: State, output: Lit) -> Done:
    """Pairs of ternary clauses that make the output equal to a value under a condition."""
    branches = address(s.work.branches)
    branches.size = 0
    setting, clearing = address(s.watches[output]), address(s.watches[negate(output)])
    s.stats.ticks += setting.size + setting.size * clearing.size // 8
    for sets in setting.data[: setting.size]:
        clause = clause_of(s, sets)
        if clause.size != 3:
            continue
        mark_signs(s, clause)
        for clears in clearing.data[: clearing.size]:
            if sets.blocker & ~clears.blocker or clause_of(s, clears).size != 3:
                continue
            shared: Lit = NO_LIT
            value: Lit = NO_LIT
            for lit in literals_of(clause_of(s, clears))[:3]:
                if is_marked(s, lit):
                    shared = lit
                elif is_marked(s, negate(lit)) and lit != negate(output):
                    value = lit
            if shared != NO_LIT and value != NO_LIT:
                push(branches, negate(shared))
                push(branches, value)
                push(branches, watched_clause(sets))
                push(branches, watched_clause(clears))
        unmark_signs(s, clause)


@cython.cfunc
@cython.nogil
def find_definition(s: State, var: Var) -> cython.bint:
    """Any clauses will do that contradict each other once the variable is struck out of them.

    That covers gates of every kind (Fleury and Biere, Formal Methods in System Design, 2022).
    """
    if both_occurrences(s, positive(var)) > MOST_DEFINITION_OCCURRENCES:
        return False
    k = address(s.sub)
    open_environment(s, True)
    for lit in range(positive(var), positive(var + 1)):
        for occurrence in s.watches[lit].data[: s.watches[lit].size]:
            if clause_of(s, occurrence).size <= MOST_DEFINITION_OCCURRENCES:
                copy_in(s, watched_clause(occurrence), lit)
    if sub_solve(k, TRUE_LIT, TRUE_LIT, DEFINITION_TICKS) == UNSATISFIABLE:
        sub_find_core(k, k.conclusion)
        for ref in k.core.data[: k.core.size]:
            if sub_clause(k, ref).antecedents == 0:
                push(address(s.work.gate_clauses), sub_clause(k, ref).tag)
    close_environment(s)
    charge_for_subsolver(s)
    return s.work.gate_clauses.size > 0
