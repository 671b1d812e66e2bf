"""All gates that the clauses encode, found through the clause index.

Each goes to `s.work.closure.gates` as a `Gate` and its inputs.
"""

import cython
from cython import address, cast, sizeof
from cython.cimports.chronosat.engine.base.machine import count_bits

if not cython.compiled:
    from ..base.clauses import clause_at, literals_of
    from ..base.constants import NO_CLAUSE, NO_LIT
    from ..base.limits import stopped_at
    from ..base.literals import negate
    from ..base.memory import fill, push, release_vector
    from ..base.sorting import push_ranked, rank_at, ranked_item, sort_by_rank
    from ..base.state import State
    from ..base.types import DONE, Clause, ClauseRef, Done, Lit
    from .environment import copy_in
    from .index import (
        clear_index,
        enter_in_index,
        find_clause,
        find_short_clause,
        literal_hash,
        prefetch_slot,
    )
    from .types import Gate, GatePointer, Half

AND_GATE = cython.declare(cython.const[cython.uchar], 0)  # with one input, an equivalence
XOR_GATE = cython.declare(cython.const[cython.uchar], 1)
ITE_GATE = cython.declare(
    cython.const[cython.uchar], 2
)  # its inputs are the condition and the two branches

LONGEST_XOR_CLAUSE = cython.declare(cython.const[cython.uint], 5)
MOST_HALVES = cython.declare(
    cython.const[cython.uint], 8
)  # that are paired for one condition and output
INDEX_AHEAD = cython.declare(cython.const[cython.uint], 8)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def gate_at(s: State, offset: cython.uint) -> GatePointer:
    return cast(GatePointer, s.work.closure.gates.data + offset)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def inputs_of(gate: GatePointer) -> cython.pointer[Lit]:
    return cast(cython.pointer[Lit], gate) + sizeof(Gate) // sizeof(Lit)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def next_gate(s: State, offset: cython.uint) -> cython.uint:
    return offset + sizeof(Gate) // sizeof(Lit) + gate_at(s, offset).size


@cython.cfunc
@cython.inline
@cython.nogil
def begin_gate(s: State, kind: cython.uchar, output: Lit, size: cython.uint) -> Done:
    """The inputs must be pushed next."""
    gates = address(s.work.closure.gates)
    for _ in range(sizeof(Gate) // sizeof(Lit)):
        push(gates, 0)
    gate = gate_at(s, gates.size - sizeof(Gate) // sizeof(Lit))
    gate.kind, gate.output, gate.size = kind, output, size


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def may_define(clause: Clause) -> cython.bint:
    return clause.size == 2 or not clause.redundant


@cython.cfunc
@cython.nogil
def extract_gates(s: State) -> Done:
    """A stop leaves some out."""
    if not index_clauses(s):
        return DONE
    for index in range(s.clauses.size):
        if stopped_at(s, index):
            return DONE
        clause = clause_at(s, s.clauses.data[index])
        if may_define(clause):
            extract_and_gates(s, clause)
            if 2 < clause.size <= LONGEST_XOR_CLAUSE:
                extract_xor_gates(s, clause)
            if clause.size == 3:
                extract_halves(s, clause)
    pair_halves(s)
    release_vector(address(s.work.closure.halves))
    release_vector(address(s.work.closure.counts))


@cython.cfunc
@cython.nogil
def index_clauses(s: State) -> cython.bint:
    """Also count, for each literal, its binary clauses and its longer ones."""
    fill(address(s.work.closure.counts), 4 * s.variables, 0)
    clear_index(s, s.clauses.size)
    for index in range(s.clauses.size):
        if stopped_at(s, index):
            return False
        if index + INDEX_AHEAD < s.clauses.size:
            clause = clause_at(s, s.clauses.data[index + INDEX_AHEAD])
            if may_define(clause):
                prefetch_slot(s, literals_of(clause), clause.size)
        clause = clause_at(s, s.clauses.data[index])
        if may_define(clause):
            enter_in_index(s, s.clauses.data[index])
            for lit in literals_of(clause)[: clause.size]:
                s.work.closure.counts.data[2 * lit + (clause.size > 2)] += 1
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def binary_count(s: State, lit: Lit) -> cython.uint:
    return s.work.closure.counts.data[2 * lit]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def longer_count(s: State, lit: Lit) -> cython.uint:
    return s.work.closure.counts.data[2 * lit + 1]


@cython.cfunc
@cython.inline
@cython.nogil
def extract_and_gates(s: State, clause: Clause) -> Done:
    """The output excludes each other literal of the clause by a binary one."""
    literals = literals_of(clause)
    for lit in literals[: clause.size]:
        if binary_count(s, negate(lit)) == 0:
            return DONE
    for output in literals[: 1 if clause.size == 2 else clause.size]:
        if binary_count(s, negate(output)) + 1 >= clause.size and excludes_rest(s, clause, output):
            begin_gate(s, AND_GATE, output, clause.size - 1)
            for lit in literals[: clause.size]:
                if lit != output:
                    push(address(s.work.closure.gates), negate(lit))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def excludes_rest(s: State, clause: Clause, output: Lit) -> cython.bint:
    for lit in literals_of(clause)[: clause.size]:
        if lit != output and not find_short_clause(s, negate(output), negate(lit), NO_LIT):
            return False
    return True


@cython.cfunc
@cython.inline
@cython.nogil
def extract_xor_gates(s: State, clause: Clause) -> Done:
    """From the one clause that negates no variable, or just the lowest. Each can be the output."""
    literals, size = literals_of(clause), clause.size
    lowest = literals[0]
    negations: cython.uint = 0
    for lit in literals[:size]:
        if min(longer_count(s, lit), longer_count(s, negate(lit))) < 1 << (size - 2):
            return DONE
        lowest = min(lowest, lit)
        negations += lit & 1
    if negations != lowest & 1:
        return DONE
    for flips in range(1, 1 << (size - 1)):
        if find_xor_clause(s, literals, size, flips) == NO_CLAUSE:
            return DONE
    for output in literals[:size]:
        begin_gate(s, XOR_GATE, negate(output), size - 1)
        for lit in literals[:size]:
            if lit != output:
                push(address(s.work.closure.gates), lit)


@cython.cfunc
@cython.nogil
def find_xor_clause(
    s: State, literals: cython.pointer[Lit], size: cython.uint, flips: cython.uint
) -> ClauseRef:
    """The clause with the literals of the bits `flips` negated, and the last to keep the parity."""
    flips |= (count_bits(flips) & 1) << (size - 1)
    s.clause.size = 0
    for index in range(size):
        push(address(s.clause), literals[index] ^ (flips >> index & 1))
    return find_clause(s, s.clause.data, size)


@cython.cfunc
@cython.inline
@cython.nogil
def extract_halves(s: State, clause: Clause) -> Done:
    """A *half* of an if-then-else says that under a condition two literals are equal."""
    literals = literals_of(clause)
    halves = address(s.work.closure.halves)
    for index in range(3):
        shared, first, second = (
            literals[index],
            literals[(index + 1) % 3],
            literals[(index + 2) % 3],
        )
        if (
            min(first, second) & 1
            or min(longer_count(s, shared), longer_count(s, negate(shared))) < 2
        ):
            continue  # the other clause of the pair stands for both
        if longer_count(s, negate(first)) == 0 or longer_count(s, negate(second)) == 0:
            continue
        if find_short_clause(s, shared, negate(first), negate(second)) != NO_CLAUSE:
            for side in range(2):
                output = second if side else first
                push(halves, negate(shared))
                push(halves, output & ~1)
                push(halves, negate(first ^ second ^ output) ^ (output & 1))


@cython.cfunc
@cython.nogil
def pair_halves(s: State) -> Done:
    """Two with opposite conditions and one output are a gate. Exclusive ors are known already."""
    halves = cast(cython.pointer[Half], s.work.closure.halves.data)
    s.keys.size = 0
    for index in range(s.work.closure.halves.size * sizeof(Lit) // sizeof(Half)):
        rank: cython.uint = literal_hash(halves[index].condition | 1) + literal_hash(
            halves[index].output
        )
        push_ranked(s, rank, index)
    sort_by_rank(s)
    s.stats.ticks += s.keys.size
    for index in range(s.keys.size):
        if stopped_at(s, index):
            break
        for later in range(index + 1, min(index + MOST_HALVES, s.keys.size)):
            if rank_at(s, later) != rank_at(s, index):
                break
            then, otherwise = halves[ranked_item(s, index)], halves[ranked_item(s, later)]
            if (
                then.condition == negate(otherwise.condition)
                and then.output == otherwise.output
                and then.value != negate(otherwise.value)
            ):
                begin_gate(s, ITE_GATE, then.output, 3)
                push(address(s.work.closure.gates), then.condition)
                push(address(s.work.closure.gates), then.value)
                push(address(s.work.closure.gates), otherwise.value)


@cython.cfunc
@cython.nogil
def copy_gate_in(s: State, gate: GatePointer) -> Done:
    """Copy the clauses that define it into the environment."""
    inputs, output = inputs_of(gate), gate.output
    if gate.kind == ITE_GATE:
        for side in range(4):
            condition, value = inputs[0] ^ side // 2, inputs[1 + side // 2] ^ side % 2
            ref = find_short_clause(s, negate(condition), value, negate(output) ^ side % 2)
            copy_in(s, ref, NO_LIT)
        return DONE
    base = address(s.pending)
    push(base, output if gate.kind == AND_GATE else negate(output))
    for lit in inputs[: gate.size]:
        push(base, negate(lit) if gate.kind == AND_GATE else lit)
    if gate.kind == AND_GATE:
        copy_in(s, find_clause(s, base.data, base.size), NO_LIT)
        for lit in inputs[: gate.size]:
            copy_in(s, find_short_clause(s, negate(output), lit, NO_LIT), NO_LIT)
    else:
        for flips in range(1 << gate.size):
            copy_in(s, find_xor_clause(s, base.data, base.size, flips), NO_LIT)
    base.size = 0
