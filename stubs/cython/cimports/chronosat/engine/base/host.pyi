from collections.abc import Callable
from typing import Any, TypeAlias

HAS_PYTHON: bool

def fatal(format: bytes, *values: object) -> None: ...

Terminate: TypeAlias = Callable[[Any], int]
Learn: TypeAlias = Callable[[Any, Any], None]

class Client:
    terminate: Terminate
    terminate_data: Any
    learn: Learn
    learn_data: Any
    longest_learned: int
