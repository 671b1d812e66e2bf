"""DRAT, binary or text, buffered on its way to the proof file."""

from typing import Any

import cython
from cython import address, cast

if not cython.compiled:
    from ..core.constants import NO_CLAUSE
    from ..core.layout import DONE, ClauseRef, Count, Done, Lit
    from ..core.memory import reallocate
    from ..core.names import export_literal
    from ..core.state import State


DRAT_BINARY = cython.declare(cython.const[cython.int], 0)
PROOF_BUFFER_BYTES = cython.declare(cython.const[cython.uint], 65536)
LONGEST_TOKEN = cython.declare(cython.const[cython.uint], 32)


@cython.cfunc
@cython.nogil
def start_proof(s: State) -> Done:
    block = reallocate(cython.NULL, PROOF_BUFFER_BYTES + LONGEST_TOKEN, 1)
    s.proof.buffer = cast(cython.pointer[cython.uchar], block)
    s.proof.binary = s.options.proof_format == DRAT_BINARY
    s.proof.enabled = True


@cython.cfunc
@cython.inline
@cython.nogil
def prove_clause(s: State, literals: cython.pointer[Lit], size: cython.uint) -> Done:
    if s.proof.enabled:
        if s.proof.binary:
            put_byte(s, ord("a"))
        put_literals(s, literals, size)


@cython.cfunc
@cython.nogil
def prove_unit(s: State, lit: Lit, reason: ClauseRef) -> Done:
    """`reason` implies `lit` at level 0. With NO_CLAUSE, the unit is in the proof already."""
    if reason != NO_CLAUSE:
        prove_clause(s, cast(cython.pointer[Lit], address(lit)), 1)


@cython.cfunc
@cython.inline
@cython.nogil
def prove_deletion(s: State, literals: cython.pointer[Lit], size: cython.uint) -> Done:
    if s.proof.enabled:
        put_byte(s, ord("d"))
        if not s.proof.binary:
            put_byte(s, ord(" "))
        put_literals(s, literals, size)


@cython.cfunc
@cython.nogil
def put_literals(s: State, literals: cython.pointer[Lit], size: cython.uint) -> Done:
    for lit in literals[:size]:
        put_number(s, export_literal(s, lit))
    put_number(s, 0)
    if not s.proof.binary:
        s.proof.buffer[s.proof.size - 1] = ord("\n")


@cython.cfunc
@cython.inline
@cython.nogil
def put_number(s: State, number: cython.longlong) -> Done:
    if s.proof.size >= PROOF_BUFFER_BYTES:
        flush_proof(s)
    rest: Count = number if number >= 0 else -number
    if s.proof.binary:
        rest = 2 * rest + (number < 0)
        while rest > 127:
            put_byte(s, rest & 127 | 128)
            rest >>= 7
        put_byte(s, rest)
        return DONE
    if number < 0:
        put_byte(s, ord("-"))
    power: Count = 1
    while power * 10 <= rest:
        power *= 10
    while power > 0:
        put_byte(s, ord("0") + rest // power % 10)
        power //= 10
    put_byte(s, ord(" "))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def put_byte(s: State, byte: cython.uchar) -> cython.void:
    s.proof.buffer[s.proof.size] = byte
    s.proof.size += 1


@cython.cfunc
@cython.nogil
def flush_proof(s: State) -> Done:
    if s.proof.size > 0:
        with cython.gil:
            write_proof_buffer(s)


@cython.cfunc
def write_proof_buffer(s: State) -> Done:
    """The file is unbuffered, and so may take only a part at a time."""
    file: Any = s.proof_file
    chunk = cast(cython.p_char, s.proof.buffer)[: s.proof.size]
    s.proof.size = 0
    while chunk:
        chunk = chunk[file.write(chunk) :]
