"""Copying the user's clauses, sums and costs into a program, under the present trail.

It lacks the XORs, a propagator's rules and what has a variable of the engine's own. So a solution
may be no model. The search then says why, and that clause joins the program.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.clauses import clause_at, is_garbage, literals_of
    from ..base.constants import NO_VAR
    from ..base.effort import release_workspace
    from ..base.literals import from_dense, negate, positive, variable_of
    from ..base.marks import append_once, unmark_clause
    from ..base.memory import fill, push, push_key
    from ..base.names import find_literal, is_named
    from ..base.roles import is_hidden
    from ..base.state import State
    from ..base.types import DONE, Done, Lit, Var, VectorPointer, Weight
    from ..constraints.draft import draft_term
    from ..constraints.given import (
        GIVEN_HEADER,
        LONG_XOR,
        given_end,
        given_kind,
        given_literal,
        given_weight,
    )
    from ..constraints.table import end_sum, enter_term
    from ..constraints.types import CostsPointer
    from ..root.components import root_variable
    from ..store.extension import BLOCK_HEADER, block_end, next_record, retired_literals
    from .program import adopt_new_rows, finish_program
    from .types import ProgramPointer

# Values in `Program.charged`, beside literals.
NEVER_PAID = cython.declare(cython.const[Lit], 0xFFFFFFFE)
ALWAYS_PAID = cython.declare(cython.const[Lit], 0xFFFFFFFF)

HEAVIEST_ROW = cython.declare(cython.const[cython.double], 9e18)  # its slack must fit a word


@cython.cfunc
@cython.nogil
def copy_sums(s: State, p: ProgramPointer, costs: CostsPointer) -> Done:
    """Under a propagated trail. The costs may be null. The caller may add columns, and must then
    call `copy_clauses`."""
    fill(address(p.columns), s.variables, NO_VAR)
    push(address(p.table.starts), 0)
    for level in range(s.level):
        push(address(p.premises), s.frames[level + 1].decision)
    s.draft.literals.size = s.draft.weights.size = 0
    start: cython.uint = 0
    while start < s.given.words.size:
        if given_kind(s, start) != LONG_XOR:
            for term in range(start + GIVEN_HEADER, given_end(s, start)):
                draft_term(s, given_literal(s, term), given_weight(s, term))
            copy_draft(s, p, given_weight(s, start))
        start = given_end(s, start)
    if costs != cython.NULL:
        copy_costs(s, p, costs)


@cython.cfunc
@cython.nogil
def copy_costs(s: State, p: ProgramPointer, costs: CostsPointer) -> Done:
    s.clause.size = 0
    satisfied: cython.bint = False
    for literal in cast(cython.pointer[cython.int], costs.literals.data)[: costs.literals.size]:
        if literal == 0:
            weight: Weight = costs.weights.data[p.charged.size]
            charged = NEVER_PAID if satisfied or weight == 0 else charge_clause(s, p, weight)
            push(address(p.charged), charged)
            s.clause.size, satisfied = 0, False
        elif s.values[from_dense(literal)] == 0:
            push(address(s.clause), from_dense(literal))
        else:
            satisfied |= s.values[from_dense(literal)] > 0


@cython.cfunc
@cython.nogil
def charge_clause(s: State, p: ProgramPointer, weight: Weight) -> Lit:
    """Return the literal that pays for `s.clause`. A longer clause gets a column for that."""
    if s.clause.size == 0:
        p.constant += weight
        return ALWAYS_PAID
    charged = negate(column_literal(p, s.clause.data[0]))
    if s.clause.size > 1:
        for lit in s.clause.data[: s.clause.size]:
            enter_term(address(p.table), column_literal(p, lit), 1)
        charged = positive(add_column(p, NO_VAR))
        enter_term(address(p.table), charged, 1)
        end_sum(address(p.table), 1)
    p.costs.data[charged] += weight
    return charged


@cython.cfunc
@cython.nogil
def copy_clauses(s: State, p: ProgramPointer) -> Done:
    """This finishes the program."""
    list_retired_clauses(s)
    connect_to_columns(s, p)
    for record in s.pending.data[: s.pending.size]:
        copy_clause(s, p, retired_literals(s, record), s.extension.stack.data[record])
    s.pending.size = 0
    for word in s.extension.factored.data[: s.extension.factored.size]:
        if word == 0:
            copy_draft(s, p, 1)
        else:
            draft_term(s, find_literal(s, cast(cython.int, word)), 1)
    for ref in s.clauses.data[: s.clauses.size]:
        clause = clause_at(s, ref)
        if not clause.redundant and not is_garbage(clause):
            copy_clause(s, p, literals_of(clause), clause.size)
    if s.assumptions.constrained:
        s.clause.size = 0
        needed: cython.bint = True
        for lit in s.assumptions.constraint.data[: s.assumptions.constraint.size]:
            needed &= append_once(s, lit)
        unmark_clause(s)
        if needed:
            copy_clause(s, p, s.clause.data, s.clause.size)
    release_workspace(s)
    finish_program(s, p)


@cython.cfunc
@cython.nogil
def connect_to_columns(s: State, p: ProgramPointer) -> Done:
    """Put in one component all that clauses join to a sum or a cost. The rest is no use here."""
    parents = address(s.work.parity.parents)
    for var in range(s.variables + 1):
        push(parents, var)
    for var in p.variables.data[: p.variables.size]:
        if var != NO_VAR:
            parents.data[var] = s.variables
    for ref in s.clauses.data[: s.clauses.size]:
        clause = clause_at(s, ref)
        join_variables(s, literals_of(clause), 0 if clause.redundant else clause.size)
    for record in s.pending.data[: s.pending.size]:
        join_variables(s, retired_literals(s, record), s.extension.stack.data[record])
    s.stats.ticks += s.clauses.size + s.pending.size


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def join_variables(s: State, literals: cython.pointer[Lit], size: cython.uint) -> cython.void:
    joined: Var = NO_VAR
    for lit in literals[:size]:
        if s.values[lit] == 0:
            root = root_variable(s, variable_of(lit))
            joined = root if joined == NO_VAR else joined
            s.work.parity.parents.data[min(root, joined)] = max(root, joined)
            joined = max(root, joined)


@cython.cfunc
@cython.nogil
def list_retired_clauses(s: State) -> Done:
    """Those of eliminated variables, in `s.pending`, if their resolvents may have hidden ones."""
    s.pending.size = 0
    needed: cython.bint = s.stats.encoded_constraints + s.extension.factored.size > 0
    for start in s.extension.blocks.data[: s.extension.blocks.size if needed else 0]:
        record = start + BLOCK_HEADER
        while s.extension.stack.data[start] != NO_VAR and record < block_end(s, start):
            push(address(s.pending), record)
            record = next_record(s, record)


@cython.cfunc
@cython.nogil
def copy_draft(s: State, p: ProgramPointer, degree: Weight) -> Done:
    """No term need weigh more than the degree."""
    d = address(s.draft)
    size = d.literals.size
    d.literals.size = d.weights.size = 0
    s.stats.ticks += 1 + size // 4
    total: cython.double = 0
    connected: cython.bint = s.work.parity.parents.size == 0
    for index in range(size):
        lit, weight = d.literals.data[index], cast(Weight, d.weights.data[index])
        if s.values[lit] == 0 and is_hidden(s, lit) and not is_named(s, variable_of(lit)):
            return DONE
        degree = max(degree - weight, 0) if s.values[lit] > 0 else degree
        total += weight
        connected = connected or root_variable(s, variable_of(lit)) == s.variables
    if connected and degree > 0 and total < HEAVIEST_ROW:
        for index in range(size):
            lit, weight = d.literals.data[index], cast(Weight, d.weights.data[index])
            if s.values[lit] == 0:
                enter_term(address(p.table), column_literal(p, lit), min(weight, degree))
        end_sum(address(p.table), degree)


@cython.cfunc
@cython.nogil
def copy_clause(
    s: State, p: ProgramPointer, literals: cython.pointer[Lit], size: cython.uint
) -> Done:
    for lit in literals[:size]:
        draft_term(s, lit, 1)
    copy_draft(s, p, 1)


@cython.cfunc
@cython.nogil
def column_literal(p: ProgramPointer, lit: Lit) -> Lit:
    if p.columns.data[variable_of(lit)] == NO_VAR:
        p.columns.data[variable_of(lit)] = add_column(p, variable_of(lit))
    return positive(p.columns.data[variable_of(lit)]) | lit & 1


@cython.cfunc
@cython.nogil
def add_column(p: ProgramPointer, var: Var) -> cython.uint:
    push(address(p.variables), var)
    push_key(address(p.costs), 0)
    push_key(address(p.costs), 0)
    return p.variables.size - 1


@cython.cfunc
@cython.nogil
def exclude_core(s: State, p: ProgramPointer, core: VectorPointer) -> cython.bint:
    """Those literals of the core that have a column are not all true. False if they are now.

    The program's trail must be propagated.
    """
    for lit in core.data[: core.size]:
        if variable_of(lit) < p.columns.size and p.columns.data[variable_of(lit)] != NO_VAR:
            enter_term(address(p.table), column_literal(p, negate(lit)), 1)
    end_sum(address(p.table), 1)
    adopt_new_rows(s, p)
    s.stats.branching_cuts += 1
    return p.rows[p.table.hard - 1].slack >= 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def adopt_objective(p: ProgramPointer) -> cython.bint:
    """Without costs, the longest sum with weights serves: its false terms are the cost."""
    t = address(p.table)
    chosen = t.hard
    longest: cython.uint = t.variables // 4
    for number in range(t.hard):
        first, end = t.starts.data[number], t.starts.data[number + 1]
        if end - first > longest and t.weights.data[first] > t.weights.data[end - 1]:
            chosen, longest = number, end - first
    if chosen == t.hard:
        return False
    for term in range(t.starts.data[chosen], t.starts.data[chosen + 1]):
        p.costs.data[negate(t.literals.data[term])] = t.weights.data[term]
    p.cutoff = p.rows[chosen].slack
    return True
