"""Congruence closure over gates (Biere, Fazekas, Fleury and Froleyks, SAT 2024).

Gates with the same normal form have equivalent outputs, which may make further gates equal. Each
merge is derived as two binary clauses, for substitution to use. The class with fewer readers joins
the other, so a gate is looked at again only a logarithmic number of times for each input.

Inside scopes, a second closure runs under their selectors, and what it derives gets the innermost.

Only a proof needs to know why two outputs are equal. The sub-solver works that out.
"""

import cython
from cython import address, cast
from cython.cimports.libc.string import memcmp

if not cython.compiled:
    from ..backtracking.undo import backtrack
    from ..base.clauses import clause_at
    from ..base.constants import NO_CLAUSE, NO_LIT, NO_VAR, UNSATISFIABLE
    from ..base.effort import (
        begin_effort,
        end_effort,
        is_resting,
        release_workspace,
        rest_unless,
        within_effort,
    )
    from ..base.limits import NO_LIMIT, stopped_at
    from ..base.literals import negate, variable_of
    from ..base.memory import fill, push
    from ..base.roles import active_variables
    from ..base.state import State
    from ..base.types import DONE, ClauseRef, Count, Done, Lit, Value, Var, VectorPointer
    from ..cdcl.attach import assert_unit, attach
    from ..cdcl.propagate import propagate
    from ..output.hints import hint_unit
    from ..output.proof import prove_clause
    from ..root.admit import gather_clause
    from ..root.changes import copy_without, derive_short_clause, propagate_root
    from ..root.circuit import copy_gate_in, extract_gates, gate_at, inputs_of, next_gate
    from ..root.environment import (
        close_environment,
        copy_in,
        inner_literal,
        open_environment,
        take_conclusion,
    )
    from ..root.index import find_short_clause, literals_hash
    from ..root.normal_form import normal_form, representative
    from ..root.rewatch import collect_under_watches
    from ..root.types import GatePointer
    from ..store.arena import derive_clause, discard_clause, refute, store_clause
    from ..store.scopes import current_scope
    from ..store.trail import open_level
    from ..store.watches import watch_clause
    from ..subsolver.formula import TRUE_LIT
    from ..subsolver.search import sub_solve

CONGRUENCE_EFFORT = cython.declare(cython.const[cython.double], 0.02)
# A closure runs to its end. This bound only guards against huge gates that change again and again.
MOST_CLOSURE_TICKS_PER_WORD = cython.declare(cython.const[Count], 100)

# The states of a gate.
IN_TABLE = cython.declare(cython.const[cython.uchar], 0)
ON_AGENDA = cython.declare(cython.const[cython.uchar], 1)
MERGED = cython.declare(cython.const[cython.uchar], 2)


@cython.cfunc
@cython.nogil
def find_congruences(s: State) -> Done:
    account = address(s.effort.congruence)
    if not is_resting(account) and begin_effort(s, account, CONGRUENCE_EFFORT, 10):
        found = s.stats.congruent_gates
        close_gates(s)
        rest_unless(account, (s.stats.congruent_gates - found) * 1000 > active_variables(s))
        end_effort(s, account)


@cython.cfunc
@cython.nogil
def find_scoped_congruences(s: State) -> Done:
    """Copies of the clauses without their false literals show the gates. They are never watched."""
    account = address(s.effort.scoped_congruence)
    if s.effort.scoped_revision == s.revision or not begin_effort(
        s, account, CONGRUENCE_EFFORT, 10
    ):
        return DONE
    s.effort.scoped_revision = s.revision
    if enter_all_scopes(s):
        first = s.clauses.size
        for index in range(first):
            clause = clause_at(s, s.clauses.data[index])
            copy_without(s, s.clauses.data[index], NO_LIT)
            if 1 < s.clause.size < clause.size and (s.clause.size == 2 or not clause.redundant):
                store_clause(s, False, 0)
        end = s.clauses.size
        s.stats.ticks += end
        close_gates(s)
        for ref in s.clauses.data[first:end]:
            s.irredundant -= 1
            clause_at(s, ref).redundant = True
            discard_clause(s, ref)
    backtrack(s, 0)
    if s.effort.limit == 0:
        assert_unit(s, current_scope(s))
    collect_under_watches(s)
    if not s.unwatched.pending:
        propagate_root(s)
    end_effort(s, account)


@cython.cfunc
@cython.nogil
def enter_all_scopes(s: State) -> cython.bint:
    """False if propagation refutes them."""
    for selector in s.scopes.selectors.data[: s.scopes.selectors.size]:
        if s.values[selector] != 0:
            return False
        open_level(s, negate(selector))
        if propagate(s) != NO_CLAUSE:
            return False
    return True


@cython.cfunc
@cython.nogil
def close_gates(s: State) -> Done:
    s.effort.limit = s.stats.ticks + MOST_CLOSURE_TICKS_PER_WORD * s.arena.size
    extract_gates(s)
    schedule_gates(s)
    agenda = address(s.work.closure.agenda)
    done: cython.uint = 0
    seen = s.trail.size
    while done < agenda.size and within_effort(s):
        match_gate(s, agenda.data[done])
        done += 1
        for position in range(seen, s.trail.size):
            wake_readers(s, variable_of(s.trail.data[position]), NO_VAR)
        seen = s.trail.size
    release_workspace(s)


@cython.cfunc
@cython.nogil
def schedule_gates(s: State) -> Done:
    """Equivalences go first, or those that substitution had to leave would be derived again."""
    w = address(s.work.closure)
    for lit in range(2 * s.variables):
        push(address(w.parents), lit)
    fill(address(w.links), 2 * s.variables, NO_CLAUSE)
    fill(address(w.readers), s.variables, 0)
    fill(address(w.weights), s.variables, 1)
    fill(address(w.nodes), 2, 0)
    for equivalences in range(1, -1, -1):
        offset: cython.uint = 0
        while offset < w.gates.size and not stopped_at(s, w.agenda.size):
            gate = gate_at(s, offset)
            if (gate.size == 1) == equivalences:
                gate.state = ON_AGENDA
                push(address(w.agenda), offset)
                for lit in inputs_of(gate)[: gate.size]:
                    prepend(s, w.readers.data + variable_of(lit), offset)
                    w.weights.data[variable_of(lit)] += 1
            offset = next_gate(s, offset)
    fill(address(w.buckets), w.agenda.size + 1, 0)


@cython.cfunc
@cython.inline
@cython.nogil
def prepend(s: State, head: cython.pointer[cython.uint], offset: cython.uint) -> Done:
    """Lists of gates are chains of nodes: a gate, and the next node or 0."""
    nodes = address(s.work.closure.nodes)
    push(nodes, offset)
    push(nodes, head[0])
    head[0] = nodes.size - 2


@cython.cfunc
@cython.nogil
def wake_readers(s: State, var: Var, heir: Var) -> Done:
    """Put the gates that read `var` on the agenda, and hand them to `heir` if there is one."""
    w = address(s.work.closure)
    node = w.readers.data[var]
    w.readers.data[var] = 0
    while node != 0:
        gate, following = gate_at(s, w.nodes.data[node]), w.nodes.data[node + 1]
        if gate.state == IN_TABLE:
            gate.state = ON_AGENDA
            push(address(w.agenda), w.nodes.data[node])
        if gate.state != MERGED and heir != NO_VAR:
            w.nodes.data[node + 1] = w.readers.data[heir]
            w.readers.data[heir] = node
        node = following
        s.stats.ticks += 1


@cython.cfunc
@cython.nogil
def match_gate(s: State, offset: cython.uint) -> Done:
    """A node of the table has the gate's hash before it, and stays when the form changes."""
    w = address(s.work.closure)
    gate, form = gate_at(s, offset), address(w.form)
    output = normal_form(s, gate, form)
    gate.state = MERGED
    if form.size <= 2:
        return merge_outputs(s, output, form.data[1] if form.size == 2 else NO_LIT, gate, gate)

    digest: cython.uint = literals_hash(form.data + 1, form.size - 1) + form.data[0] * form.data[1]
    bucket = w.buckets.data + (cast(Count, digest) * w.buckets.size >> 32)
    node = bucket[0]
    while node != 0:
        twin = gate_at(s, w.nodes.data[node])
        if w.nodes.data[node - 1] == digest and twin.state == IN_TABLE:
            other = normal_form(s, twin, address(w.other_form))
            if same_items(form, address(w.other_form)):
                return merge_outputs(s, output, other, gate, twin)
        node = w.nodes.data[node + 1]
        s.stats.ticks += 1
    gate.state = IN_TABLE
    push(address(w.nodes), digest)
    prepend(s, bucket, offset)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def same_items(first: VectorPointer, second: VectorPointer) -> cython.bint:
    return first.size == second.size and memcmp(first.data, second.data, 4 * first.size) == 0


@cython.cfunc
@cython.nogil
def merge_outputs(s: State, first: Lit, second: Lit, gate: GatePointer, twin: GatePointer) -> Done:
    """The two gates make these literals equal. NO_LIT as the second stands for true."""
    w = address(s.work.closure)
    old = representative(s, first)
    new = second if second == NO_LIT else representative(s, second)
    value: Value = 1 if second == NO_LIT else s.values[new]
    if old == new or (value != 0 and s.values[old] == value):
        return DONE
    if value != 0:
        return derive_unit(s, old ^ (value < 0), gate, twin)
    if s.values[old] != 0:
        return derive_unit(s, new ^ (s.values[old] < 0), gate, twin)
    if old == negate(new):
        derive_unit(s, old, gate, twin)
        return derive_unit(s, new, gate, twin)

    if w.weights.data[variable_of(old)] > w.weights.data[variable_of(new)]:
        old, new = new, old
    clauses = s.clauses.size
    for side in range(2):
        w.links.data[old ^ side] = derive_link(s, negate(old) ^ side, new ^ side, gate, twin)
    s.stats.congruent_gates += s.clauses.size > clauses
    w.parents.data[old], w.parents.data[negate(old)] = new, negate(new)
    w.weights.data[variable_of(new)] += w.weights.data[variable_of(old)]
    wake_readers(s, variable_of(old), variable_of(new))


@cython.cfunc
@cython.nogil
def derive_unit(s: State, lit: Lit, gate: GatePointer, twin: GatePointer) -> Done:
    s.stats.congruent_gates += 1
    if s.level > 0:
        derive_in_scope(s, lit, NO_LIT)
    elif justify_by_gates(s, lit, NO_LIT, gate, twin):
        derive_short_clause(s)
        close_environment(s)
        propagate_root(s)


@cython.cfunc
@cython.nogil
def derive_link(
    s: State, first: Lit, second: Lit, gate: GatePointer, twin: GatePointer
) -> ClauseRef:
    link = find_short_clause(s, first, second, NO_LIT)
    if link == NO_CLAUSE and s.level > 0:
        derive_in_scope(s, first, second)
    elif link == NO_CLAUSE and justify_by_gates(s, first, second, gate, twin):
        link = derive_clause(s, True, 1)
        close_environment(s)
        watch_clause(s, link)
    return link


@cython.cfunc
@cython.nogil
def derive_in_scope(s: State, first: Lit, second: Lit) -> Done:
    """Two unassigned literals, or one of any value. A conflict leaves no budget."""
    gather_clause(s, first, second, current_scope(s), NO_LIT, NO_LIT)
    if s.effort.limit > 0:
        s.stats.scoped_congruences += 1
        ref = store_clause(s, True, 1)
        if attach(s, ref) != NO_CLAUSE or (second == NO_LIT and propagate(s) != NO_CLAUSE):
            s.effort.limit = 0


@cython.cfunc
@cython.nogil
def justify_by_gates(
    s: State, first: Lit, second: Lit, gate: GatePointer, twin: GatePointer
) -> cython.bint:
    """Fill `s.clause` with one or two literals, ready to be derived. False if all is refuted."""
    if s.proof.enabled and not s.inconsistent:
        ticks = s.stats.ticks
        open_environment(s, True)
        copy_merged_gate_in(s, gate)
        if twin != gate:
            copy_merged_gate_in(s, twin)
        denied = TRUE_LIT if second == NO_LIT else inner_literal(s, negate(second))
        answer = sub_solve(address(s.sub), inner_literal(s, negate(first)), denied, NO_LIMIT)
        if answer != UNSATISFIABLE:
            with cython.gil:
                raise AssertionError("a bug in Chronosat: gates were merged that are not equal")
        s.stats.ticks, s.sub.ticks = ticks, 0  # a proof must not steer the search
        take_conclusion(s, s.sub.conclusion)
        if s.clause.size == 0:
            refute(s)
        elif s.clause.size == 1 and second != NO_LIT:
            prove_clause(s, s.clause.data, 1)
            hint_unit(s, s.clause.data[0])
    fill(address(s.clause), 1, first)
    if second != NO_LIT:
        push(address(s.clause), second)
    return not s.inconsistent


@cython.cfunc
@cython.nogil
def copy_merged_gate_in(s: State, gate: GatePointer) -> Done:
    copy_gate_in(s, gate)
    copy_links_in(s, gate.output)
    for lit in inputs_of(gate)[: gate.size]:
        copy_links_in(s, lit)


@cython.cfunc
@cython.nogil
def copy_links_in(s: State, lit: Lit) -> Done:
    w = address(s.work.closure)
    while w.parents.data[lit] != lit:
        copy_in(s, w.links.data[lit], NO_LIT)
        copy_in(s, w.links.data[negate(lit)], NO_LIT)
        lit = w.parents.data[lit]
