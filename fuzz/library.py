"""The IPASIR library through ctypes. CHRONOSAT_IPASIR names its folder, if that is elsewhere."""

import os
import sys
from collections.abc import Callable, Iterable
from ctypes import CDLL, CFUNCTYPE, POINTER, c_char_p, c_int, c_void_p
from functools import cache
from itertools import takewhile
from pathlib import Path
from typing import Any

FOLDER = Path(os.environ.get("CHRONOSAT_IPASIR", Path(__file__).parents[1] / "build" / "ipasir"))
PATH = FOLDER / f"libipasirchronosat.{'dylib' if sys.platform == 'darwin' else 'so'}"

_TERMINATE = CFUNCTYPE(c_int, c_void_p)
_LEARN = CFUNCTYPE(None, c_void_p, POINTER(c_int))
_FUNCTIONS: dict[str, tuple[Any, ...]] = {  # the result's type, and then the arguments'
    "signature": (c_char_p,),
    "init": (c_void_p,),
    "release": (None, c_void_p),
    "add": (None, c_void_p, c_int),
    "assume": (None, c_void_p, c_int),
    "solve": (c_int, c_void_p),
    "val": (c_int, c_void_p, c_int),
    "failed": (c_int, c_void_p, c_int),
    "set_terminate": (None, c_void_p, c_void_p, _TERMINATE),
    "set_learn": (None, c_void_p, c_void_p, c_int, _LEARN),
}


@cache
def library() -> CDLL:
    loaded = CDLL(str(PATH))
    for name, (result, *arguments) in _FUNCTIONS.items():
        function = getattr(loaded, f"ipasir_{name}")
        function.restype, function.argtypes = result, arguments
    return loaded


class Ipasir:
    """One solver. It holds its callbacks, which ctypes would otherwise free."""

    def __init__(self) -> None:
        self._library = library()
        self._solver = self._library.ipasir_init()

    def add(self, clauses: Iterable[Iterable[int]]) -> None:
        for clause in clauses:
            for literal in (*clause, 0):
                self._library.ipasir_add(self._solver, literal)

    def solve(self, assumptions: Iterable[int] = ()) -> int:
        for literal in assumptions:
            self._library.ipasir_assume(self._solver, literal)
        return int(self._library.ipasir_solve(self._solver))

    def val(self, literal: int) -> int:
        return int(self._library.ipasir_val(self._solver, literal))

    def failed(self, literal: int) -> int:
        return int(self._library.ipasir_failed(self._solver, literal))

    def set_terminate(self, terminate: Callable[[], bool] | None) -> None:
        self._terminate = _TERMINATE(lambda _: terminate()) if terminate else _TERMINATE()
        self._library.ipasir_set_terminate(self._solver, None, self._terminate)

    def set_learn(self, longest: int, learn: Callable[[list[int]], object] | None) -> None:
        def report(_: object, clause: Iterable[int]) -> None:
            assert learn is not None
            learn([*takewhile(bool, clause)])

        self._learn = _LEARN(report) if learn else _LEARN()
        self._library.ipasir_set_learn(self._solver, None, longest, self._learn)

    def close(self) -> None:
        self._library.ipasir_release(self._solver)
