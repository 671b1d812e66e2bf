"""The bytes of a proof, binary or text, buffered on their way to the file."""

from typing import Any

import cython
from cython import cast

if not cython.compiled:
    from ..base.memory import reallocate
    from ..base.state import State
    from ..base.types import Count, Done

PROOF_BUFFER_BYTES = cython.declare(cython.const[cython.uint], 65536)
LONGEST_TOKEN = cython.declare(cython.const[cython.size_t], 21)
TOKENS_AROUND_STEP = cython.declare(cython.const[cython.size_t], 4)


@cython.cfunc
@cython.inline
@cython.nogil
def begin_step(s: State, numbers: cython.size_t) -> Done:
    """Only whole steps are written, so that several threads can use one file."""
    if cython.unlikely(s.proof.size >= PROOF_BUFFER_BYTES):
        flush_proof(s)
    needed = PROOF_BUFFER_BYTES + (numbers + TOKENS_AROUND_STEP) * LONGEST_TOKEN
    if cython.unlikely(needed > s.proof.capacity):
        s.proof.buffer = cast(cython.pointer[cython.uchar], reallocate(s.proof.buffer, needed, 1))
        s.proof.capacity = needed


@cython.cfunc
@cython.inline
@cython.nogil
def put_number(s: State, number: cython.longlong) -> Done:
    rest: Count = number if number >= 0 else -number
    if not s.proof.binary:
        return put_decimal(s, rest, number < 0)
    out = s.proof.buffer + s.proof.size
    rest = 2 * rest + (number < 0)
    while rest > 127:
        out[0] = rest & 127 | 128
        out += 1
        rest >>= 7
    out[0] = rest
    s.proof.size = out + 1 - s.proof.buffer


@cython.cfunc
@cython.nogil
def put_decimal(s: State, number: Count, negative: cython.bint) -> Done:
    if negative:
        put_byte(s, ord("-"))
    rest = number
    while rest >= 10:
        s.proof.size += 1
        rest //= 10
    digit = s.proof.buffer + s.proof.size
    while number >= 10:
        digit[0] = ord("0") + number % 10
        digit -= 1
        number //= 10
    digit[0] = ord("0") + number
    s.proof.size += 1
    put_byte(s, ord(" "))


@cython.cfunc
@cython.inline
@cython.nogil
def end_step(s: State) -> Done:
    put_number(s, 0)
    if not s.proof.binary:
        s.proof.buffer[s.proof.size - 1] = ord("\n")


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
