"""All that the fuzzer and the tests know of the inside of the solver for CPMpy.

Its thresholds are shrunk, so that tiny domains get the encodings of large ones.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from random import Random
from typing import Any
from unittest.mock import patch

_PACKAGE = "chronosat.adapters.cpmpy"

SHRUNK: dict[str, tuple[float, ...]] = {
    "DIGIT_BITS": (1, 2),
    "LARGEST_SPELT_OUT": (2, 4),
    "_LARGEST_TABLE": (1, 6),
    "_MOST_TASK_TIMES": (0,),
    "_BUDGET_FOR_LADDERS": (0, 0, 0, 10),
    "_BUDGET_BESIDE_DIGITS": (0, 0, 10),
    "_ALWAYS_IN_LADDERS": (2, 4),
    "_LONGEST_LADDER_IN_SUMS": (2, 3),
    "_LONGEST_IN_PYTHON": (0,),
    "_CONFLICTS_BEFORE_COPYING": (0,),
    "_SECONDS_OF_FIRST_TURN": (1e-4,),
    "_ROUNDS_PER_NODE": (0,),
    "_LITERALS_PER_BLOCK": (4,),
}
# For each counter, the function or method whose calls it counts.
ENCODERS = {
    "ladders": "encode_in_ladders",
    "digits": "Linear._encode_in_digits",
    "bits": "Integer.bits",
    "direct_encodings": "Integer.choices",
    "tables": "tabulated",
    "subtour_cuts": "subtour_cuts",
    "patched_tours": "patched",
    "node_orders": "order_nodes",
    "automata": "accepted",
    "descents": "Minimization._descend",
    "native_sums": "Linear._add_native",
}


def draw_thresholds(rng: Random) -> dict[str, float]:
    share = rng.choice((0, 0.5, 0.8, 1))
    return {name: rng.choice(values) for name, values in SHRUNK.items() if rng.random() < share}


@contextmanager
def encodings(thresholds: dict[str, float], counts: Counter[str]) -> Iterator[None]:
    """Set these thresholds, and count the uses of each encoding."""

    def counted(counter: str, function: Any) -> Any:
        def call(*given: Any, **named: Any) -> Any:
            counts[counter] += 1
            return function(*given, **named)

        return call

    if "DIGIT_BITS" in thresholds:
        thresholds = thresholds | {"BASE": 2 ** thresholds["DIGIT_BITS"]}
    with ExitStack() as patches:
        for name, value in thresholds.items():
            for module in _modules_with(name):
                patches.enter_context(patch.object(module, name, value))
        for counter, path in ENCODERS.items():
            kind, _, name = path.rpartition(".")
            modules = _modules_with(kind or name)
            for owner in [getattr(modules[0], kind)] if kind else modules:
                spy = counted(counter, getattr(owner, name))
                patches.enter_context(patch.object(owner, name, spy))
        yield


def _modules_with(name: str) -> list[Any]:
    """Those that import it too, as each has its own reference."""
    __import__(_PACKAGE)
    modules = [module for path, module in sys.modules.items() if path.startswith(_PACKAGE)]
    if not (found := [module for module in modules if name in vars(module)]):
        raise LookupError(f"{_PACKAGE} no longer has {name}")
    return found
