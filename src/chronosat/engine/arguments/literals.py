"""Users' literals, checked and copied before the engine sees any of them."""

from typing import Any

import cython
from cython import address, cast
from cython.cimports.chronosat.engine.base.machine import free, prefetch
from cython.cimports.cpython.buffer import PyBuffer_Release
from cython.cimports.cpython.list import PyList_GET_ITEM, PyList_GET_SIZE
from cython.cimports.cpython.long import PyLong_AsLongLongAndOverflow
from cython.cimports.cpython.number import PyIndex_Check, PyNumber_Index

if not cython.compiled:
    from cython.cimports.cpython.buffer import Py_buffer

    from ..base.constants import HIGHEST_VARIABLE
    from ..base.memory import push
    from ..base.types import Done, Vector, VectorPointer


@cython.final
@cython.cclass
class Literals:
    """Checked literals: a copy, or a view of a buffer that has the right form already."""

    copied: Vector
    view: Py_buffer
    has_view: cython.bint
    data: cython.pointer[cython.int]
    size: cython.size_t

    def __dealloc__(self) -> None:
        free(self.copied.data)
        if self.has_view:
            PyBuffer_Release(address(self.view))


@cython.cfunc
def read_literals(literals: Any) -> Literals:
    result = Literals()
    append_literals(address(result.copied), literals)
    return use_copy(result)


@cython.cfunc
def copy_literals(literals: Any) -> Literals:
    """For those that were checked before. They may be private."""
    result = Literals()
    for literal in literals:
        push(address(result.copied), cast(cython.int, literal))
    return use_copy(result)


@cython.cfunc
def read_variables(variables: Any) -> Literals:
    result = read_literals(variables)
    for variable in result.data[: result.size]:
        if variable < 0:
            raise ValueError(f"expected variables, which are positive, not {variable}")
    return result


@cython.cfunc
def use_copy(result: Literals) -> Literals:
    result.data = cast(cython.pointer[cython.int], result.copied.data)
    result.size = result.copied.size
    return result


@cython.cfunc
def append_clause(target: VectorPointer, literals: Any) -> Done:
    append_literals(target, literals)
    push(target, 0)


@cython.cfunc
def append_literals(target: VectorPointer, literals: Any) -> Done:
    if isinstance(literals, int):
        raise TypeError(f"expected an iterable of literals, not the number {literals!r}")
    if type(literals) is list:
        # Python's integers lie all over the heap. Asking for all at once overlaps the waits.
        for index in range(PyList_GET_SIZE(literals)):
            prefetch(PyList_GET_ITEM(literals, index))
    for item in literals:
        push(target, checked_literal(item))


@cython.cfunc
@cython.inline
@cython.exceptval(0)
def checked_literal(item: Any) -> cython.int:
    if type(item) is not int:
        item = as_integer(item)
    overflow: cython.int = 0
    literal = PyLong_AsLongLongAndOverflow(item, address(overflow))
    if overflow or not is_literal(literal):
        refuse_literal(item)
    return cast(cython.int, literal)


@cython.cfunc
def as_integer(item: Any) -> Any:
    if PyIndex_Check(item):
        number = PyNumber_Index(item)
        # By name, since NumPy's truth values had an index too before its version 2.3.
        if number not in (0, 1) or type(item).__name__ not in ("bool", "bool_"):
            return number
    raise TypeError(f"a literal must be an integer, not {type(item).__name__} {item!r}")


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def is_literal(number: cython.longlong) -> cython.bint:
    return number != 0 and -HIGHEST_VARIABLE <= number <= HIGHEST_VARIABLE


@cython.cfunc
def refuse_literal(number: Any) -> Done:
    if number == 0:
        raise ValueError("0 is not a literal: variables are numbered from 1")
    raise ValueError(f"the literal {number} is beyond the highest variable, {HIGHEST_VARIABLE}")
