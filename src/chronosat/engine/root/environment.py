"""The *environment*: the clauses that are copied into the sub-solver, and what comes back.

A copy's tag is the clause's reference, or NO_CLAUSE for a unit. No clause of the environment may
change until it is closed, since the proof of a conclusion cites them.
"""

import cython
from cython import address, cast

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import NO_CLAUSE, NO_VAR
    from ..base.literals import positive, variable_of, with_sign
    from ..base.memory import fill, pop, push
    from ..base.state import State
    from ..base.types import ClauseRef, Count, Done, Lit
    from ..output.hints import clause_id, hint
    from ..output.proof import prove_clause, put_deletion
    from ..subsolver.formula import sub_add_variable, sub_clause, sub_clear, sub_literals
    from ..subsolver.search import sub_add_clause, sub_find_core
    from ..subsolver.types import SubClausePointer


@cython.cfunc
@cython.nogil
def open_environment(s: State, tracking: cython.bint) -> Done:
    w = address(s.work.environment)
    if w.inside.size < s.variables:
        fill(address(w.inside), s.variables, 0)
    fill(address(w.variables), 1, NO_VAR)
    sub_clear(address(s.sub), tracking)


@cython.cfunc
@cython.inline
@cython.nogil
def inner_literal(s: State, lit: Lit) -> Lit:
    """The sub-solver's form of `lit`. A variable that is new to it enters with its value."""
    w = address(s.work.environment)
    var = variable_of(lit)
    if w.inside.data[var] == 0:
        w.inside.data[var] = sub_add_variable(address(s.sub))
        push(address(w.variables), var)
        if s.values[lit] != 0:
            fill(address(s.sub.clause), 1, with_sign(w.inside.data[var], s.values[positive(var)]))
            sub_add_clause(address(s.sub), NO_CLAUSE)
    return positive(w.inside.data[var]) | lit & 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def outer_literal(s: State, lit: Lit) -> Lit:
    return positive(s.work.environment.variables.data[variable_of(lit)]) | lit & 1


@cython.cfunc
@cython.nogil
def copy_in(s: State, ref: ClauseRef, dropped: Lit) -> Done:
    """A proof can follow only if no literal is dropped."""
    clause = clause_at(s, ref)
    for lit in literals_of(clause)[: clause.size]:
        if lit != dropped:
            inner_literal(s, lit)
    s.sub.clause.size = 0
    for lit in literals_of(clause)[: clause.size]:
        if lit != dropped:
            push(address(s.sub.clause), inner_literal(s, lit))
    sub_add_clause(address(s.sub), ref)


@cython.cfunc
@cython.nogil
def take_conclusion(s: State, conclusion: cython.uint) -> Done:
    """Fill `s.clause` with it, ready to be derived: the proof gets the lemmas that it rests on."""
    k = address(s.sub)
    w = address(s.work.environment)
    if s.proof.enabled:
        sub_find_core(k, conclusion)
        for ref in k.core.data[: k.core.size]:
            if sub_clause(k, ref).antecedents > 0:
                copy_out(s, ref)
                prove_clause(s, s.clause.data, s.clause.size)
                sub_clause(k, ref).tag = w.identifiers.size
                push(address(w.identifiers), cast(cython.uint, s.proof.current_id))
                push(address(w.identifiers), s.proof.current_id >> 32)
                push(address(w.lemmas), ref)
    copy_out(s, conclusion)


@cython.cfunc
@cython.nogil
def copy_out(s: State, ref: cython.uint) -> Done:
    lemma = sub_clause(address(s.sub), ref)
    copy_literals_out(s, lemma)
    if s.proof.lrat:
        for index in range(lemma.antecedents, 0, -1):
            hint(s, identifier_of(s, sub_literals(lemma)[lemma.size + index - 1]))


@cython.cfunc
@cython.inline
@cython.nogil
def copy_literals_out(s: State, clause: SubClausePointer) -> Done:
    s.clause.size = 0
    for lit in sub_literals(clause)[: clause.size]:
        push(address(s.clause), outer_literal(s, lit))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def identifier_of(s: State, ref: cython.uint) -> Count:
    clause = sub_clause(address(s.sub), ref)
    if clause.antecedents > 0:
        words = s.work.environment.identifiers.data + clause.tag
        return cast(Count, words[1]) << 32 | words[0]
    if clause.tag == NO_CLAUSE:
        return s.proof.unit_ids[outer_literal(s, sub_literals(clause)[0])]
    return clause_id(s, clause.tag)


@cython.cfunc
@cython.nogil
def close_environment(s: State) -> Done:
    w = address(s.work.environment)
    for ref in w.lemmas.data[: w.lemmas.size]:
        copy_literals_out(s, sub_clause(address(s.sub), ref))
        if s.clause.size > 1 and not s.inconsistent:
            put_deletion(s, s.clause.data, s.clause.size, identifier_of(s, ref))
    w.lemmas.size = w.identifiers.size = 0
    while w.variables.size > 1:
        w.inside.data[pop(address(w.variables))] = 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def charge_for_subsolver(s: State) -> cython.void:
    s.stats.ticks += s.sub.ticks
    s.sub.ticks = 0
