"""Large formulas that are made on the spot, as flat arrays of literals."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

ROWS_PER_WRITE = 100_000


def random_3sat(clauses: int, ratio: float = 4.0) -> np.ndarray:
    """No locality at all: the worst case for caches."""
    rng = np.random.default_rng(1)
    rows = rng.integers(1, int(clauses / ratio), (clauses, 4), dtype=np.int32)
    rows *= rng.choice(np.array([-1, 1], np.int32), rows.shape)
    rows[:, 3] = 0
    return rows.ravel()


def circuit(clauses: int, window: int = 5000) -> np.ndarray:
    """AND gates whose inputs are among the latest wires, as in an unrolled design."""
    rng = np.random.default_rng(1)
    out = np.arange(window + 1, window + 1 + clauses // 3, dtype=np.int32)
    a, b = ((out - rng.integers(1, window, len(out))) * rng.choice([-1, 1], len(out)) for _ in "ab")
    end = np.zeros_like(out)
    return np.stack([-out, a, end, -out, b, end, out, -a, -b, end], axis=1).astype(np.int32).ravel()


FAMILIES: dict[str, Callable[[int], np.ndarray]] = {"random": random_3sat, "circuit": circuit}


def write_dimacs(literals: np.ndarray, path: Path) -> None:
    with path.open("w") as file:
        file.write(f"p cnf {abs(literals).max()} {np.count_nonzero(literals == 0)}\n")
        for part in np.array_split(literals, len(literals) // ROWS_PER_WRITE + 1):
            file.write("".join([f"{x} " if x else "0\n" for x in part.tolist()]))
