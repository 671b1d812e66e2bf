"""The compiled part of the proof reader: it turns all four forms into one layout of steps.

A step is a run of 64-bit integers: its kind, its place in the file, its identifier, the number
of its literals, the number of its references, the literals, and the references. These are LRAT's
hints, or the clauses that it deletes. DRAT has neither identifiers nor references.
"""

import cython
from cython import cast, pointer
from cython.cimports.cpython.mem import PyMem_RawFree, PyMem_RawRealloc
from cython.cimports.libc.string import memmove

from ..errors import FormatError
from ._scanner import LARGEST_VARIABLE
from .diagnosis import quote

KIND = cython.declare(cython.const[cython.int], 0)
PLACE = cython.declare(cython.const[cython.int], 1)
IDENTIFIER = cython.declare(cython.const[cython.int], 2)
LITERAL_COUNT = cython.declare(cython.const[cython.int], 3)
REFERENCE_COUNT = cython.declare(cython.const[cython.int], 4)
STEP_HEADER = cython.declare(cython.const[cython.int], 5)

# What the scanner expects next. Within a step that is IDENTIFIER or one of the two counts.
NEW_STEP = cython.declare(cython.const[cython.int], 0)

ADDITION = cython.declare(cython.const[cython.uchar], 97)  # "a"
DELETION = cython.declare(cython.const[cython.uchar], 100)  # "d"
LINE_FEED = cython.declare(cython.const[cython.uchar], 10)
RETURN = cython.declare(cython.const[cython.uchar], 13)
ZERO = cython.declare(cython.const[cython.uchar], 48)

LARGEST_NUMBER = cython.declare(cython.const[cython.longlong], 0x7FFFFFFFFFFFFFFF)
_LARGEST_VARIABLE = cython.declare(cython.longlong, LARGEST_VARIABLE)


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def is_white_space(byte: cython.uchar) -> cython.bint:
    return byte == ord(" ") or ord("\t") <= byte <= RETURN


@cython.final
@cython.cclass
class ProofScanner:
    """Reads one proof, as far as its empty clause."""

    place = cython.declare(cython.longlong, visibility="readonly")  # a line or a byte, from 1
    finished = cython.declare(cython.bint, visibility="readonly")  # by the empty clause

    name: str
    lrat: cython.bint
    binary: cython.bint
    dsr: cython.bint  # a binary step may start with 1 for "a", or 2 for "d"
    expected: cython.int
    in_comment: cython.bint  # a comment may go on in the next block
    code: cython.ulonglong  # and so may a binary number
    shift: cython.int
    words: pointer[cython.longlong]
    capacity: cython.Py_ssize_t
    size: cython.Py_ssize_t
    complete: cython.Py_ssize_t  # the words before this are whole steps

    def __init__(self, name: str, lrat: bool, binary: bool, dsr: bool = False) -> None:
        self.name, self.lrat, self.binary, self.dsr = name, lrat, binary, dsr
        self.place = 0 if binary else 1
        self.make_room()

    def __dealloc__(self) -> None:
        PyMem_RawFree(self.words)

    def open_step(self) -> int | None:
        """The place of a step that has begun but not ended."""
        return None if self.expected == NEW_STEP else self.words[self.complete + PLACE]

    def scan(self, block: bytes) -> bytes:
        """The steps that end in `block`. Text must be cut as `text.text_blocks` does it."""
        if self.binary:
            self.scan_binary(block)
        else:
            self.scan_text(block)
        steps: bytes = cast(cython.p_char, self.words)[: 8 * self.complete]
        if self.complete:
            self.size -= self.complete
            memmove(self.words, self.words + self.complete, 8 * self.size)
            self.complete = 0
        return steps

    @cython.cfunc
    def scan_binary(self, block: bytes) -> cython.void:
        data = cast(pointer[cython.uchar], cast(cython.p_char, block))
        byte: cython.uchar
        for byte in data[: len(block)]:
            if self.finished:
                break
            self.place += 1
            if self.expected == NEW_STEP:
                if self.dsr and 1 <= byte <= 2:
                    byte = ADDITION if byte == 1 else DELETION
                if byte != ADDITION and byte != DELETION:
                    raise self.error(f"expected 'a' or 'd', found {quote(bytes([byte]))}")
                self.begin_step(byte)
                continue
            if self.shift == 63 and byte > 1:
                raise self.error("a number has more than 64 bits")
            self.code |= cast(cython.ulonglong, byte & 127) << self.shift
            self.shift += 7
            if byte < 128:
                self.take(cast(cython.longlong, self.code >> 1), self.code & 1 != 0)
                self.code = 0
                self.shift = 0

    @cython.cfunc
    def scan_text(self, block: bytes) -> cython.void:
        # Every look ahead ends at the NUL that Python keeps behind the content of a bytes object.
        text = cast(pointer[cython.uchar], cast(cython.p_char, block))
        position: cython.Py_ssize_t = 0
        while position < len(block) and not self.finished:
            byte = text[position]
            if byte == LINE_FEED or (byte == RETURN and text[position + 1] != LINE_FEED):
                self.place += 1
                self.in_comment = False
            elif self.in_comment or is_white_space(byte):
                pass
            elif byte == ord("c") or byte == ord("C"):
                self.in_comment = True
            elif byte == DELETION and is_white_space(text[position + 1]):
                self.take_deletion_mark()
            else:
                length = self.take_decimal(text + position)
                if length == 0:
                    token = block[position:].split(maxsplit=1)[0]
                    raise self.error(f"expected a number of at most 63 bits, found {quote(token)}")
                position += length - 1
            position += 1

    @cython.cfunc
    @cython.exceptval(-1)
    def take_decimal(self, token: pointer[cython.uchar]) -> cython.Py_ssize_t:
        """The length of the token, or 0 if it is no number."""
        negative: cython.bint = token[0] == ord("-")
        start: cython.Py_ssize_t = 1 if negative or token[0] == ord("+") else 0
        end: cython.Py_ssize_t = start
        magnitude: cython.longlong = 0
        while ZERO <= token[end] <= ZERO + 9:
            digit: cython.int = token[end] - ZERO
            if end > 17 and magnitude > (LARGEST_NUMBER - digit) // 10:
                return 0
            magnitude = 10 * magnitude + digit
            end += 1
        if end == start or not is_white_space(token[end]):
            return 0
        if self.expected == NEW_STEP:
            self.begin_step(ADDITION)
        self.take(magnitude, negative)
        return end

    @cython.cfunc
    def take_deletion_mark(self) -> cython.void:
        """DRAT's "d" opens a step. LRAT's follows an identifier, which means nothing."""
        step = self.words + self.complete
        after_identifier: cython.bint = self.expected == LITERAL_COUNT and step[LITERAL_COUNT] == 0
        if not (after_identifier if self.lrat else self.expected == NEW_STEP):
            raise self.error("a 'd' is out of place")
        self.size = self.complete
        self.begin_step(DELETION)

    @cython.cfunc
    def begin_step(self, kind: cython.uchar) -> cython.void:
        self.make_room()
        step = self.words + self.size
        step[KIND], step[PLACE] = kind, self.place
        step[IDENTIFIER] = step[LITERAL_COUNT] = step[REFERENCE_COUNT] = 0
        self.size += STEP_HEADER
        if not self.lrat:
            self.expected = LITERAL_COUNT
        else:
            self.expected = IDENTIFIER if kind == ADDITION else REFERENCE_COUNT

    @cython.cfunc
    @cython.inline
    def take(self, magnitude: cython.longlong, negative: cython.bint) -> cython.void:
        self.make_room()
        step = self.words + self.complete
        if negative and (
            magnitude == 0 or self.expected == IDENTIFIER or (self.lrat and step[KIND] == DELETION)
        ):
            raise self.error(f"-{magnitude} cannot stand here")
        if self.expected == IDENTIFIER:
            step[IDENTIFIER] = magnitude
            self.expected = LITERAL_COUNT
        elif magnitude != 0:
            if self.expected == LITERAL_COUNT and magnitude > _LARGEST_VARIABLE:
                raise self.error(f"variable {magnitude} is above the limit of {LARGEST_VARIABLE:,}")
            step[self.expected] += 1
            self.words[self.size] = -magnitude if negative else magnitude
            self.size += 1
        elif self.lrat and self.expected == LITERAL_COUNT:
            self.expected = REFERENCE_COUNT
        else:
            self.finished = step[KIND] == ADDITION and step[LITERAL_COUNT] == 0
            self.complete = self.size
            self.expected = NEW_STEP

    @cython.cfunc
    @cython.inline
    def make_room(self) -> cython.void:
        """For a header or a number."""
        if self.size + STEP_HEADER > self.capacity:
            capacity: cython.Py_ssize_t = 2 * self.capacity + 1024
            larger = PyMem_RawRealloc(self.words, 8 * capacity)
            if larger == cython.NULL:
                raise MemoryError
            self.words, self.capacity = cast(pointer[cython.longlong], larger), capacity

    def error(self, cause: str) -> FormatError:
        if self.binary:
            return FormatError(self.name, None, f"byte {self.place}: {cause}")
        return FormatError(self.name, self.place, cause)
