from typing import Any

PyBUF_C_CONTIGUOUS: int
PyBUF_FORMAT: int
PyBUF_RECORDS_RO: int

class Py_buffer:
    buf: Any
    len: int
    itemsize: int
    format: Any
    ndim: int
    shape: Any
    strides: Any

def PyObject_CheckBuffer(item: object) -> bool: ...
def PyObject_GetBuffer(exporter: object, view: Py_buffer, flags: int) -> int: ...
def PyBuffer_Release(view: Py_buffer) -> None: ...
