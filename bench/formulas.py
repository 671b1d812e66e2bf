"""Formulas as flat arrays of literals, each clause ended by a zero.

The reader shares no code with Chronosat's, so a bug in one cannot hide behind the other.
"""

import bz2
import gzip
import lzma
import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Literals = NDArray[np.int32]

DECOMPRESSORS = {".xz": lzma.decompress, ".gz": gzip.decompress, ".bz2": bz2.decompress}

_COMMENT_OR_HEADER = re.compile(rb"^[ \t]*[cp].*", re.MULTILINE)


class UnreadableFormula(Exception):
    """The file is damaged, or is not DIMACS CNF."""


def read_dimacs(path: Path) -> Literals:
    try:
        text = path.read_bytes()
        if path.suffix in DECOMPRESSORS:
            text = DECOMPRESSORS[path.suffix](text)
        # SATLIB closes its files with "%" and a "0" that is not an empty clause.
        clauses, _, _ = _COMMENT_OR_HEADER.sub(b"", text).partition(b"%")
        literals = np.fromiter(map(int, clauses.split()), np.int32)
    except (OSError, EOFError, ValueError, OverflowError, lzma.LZMAError) as error:
        raise UnreadableFormula(f"{path}: {error}") from error
    last_clause_is_open = literals.size > 0 and literals[-1] != 0
    return np.append(literals, np.int32(0)) if last_clause_is_open else literals


def highest_variable(literals: Literals) -> int:
    return int(np.abs(literals).max(initial=0))


def clause_numbers(literals: Literals) -> NDArray[np.int64]:
    """For each position, the clause it belongs to, counted from 0. A zero belongs to its clause."""
    is_end = literals == 0
    return np.cumsum(is_end) - is_end


def shuffled(literals: Literals, seed: int) -> Literals:
    """The same problem with its variables renamed and its clauses reordered. Signs are kept."""
    random = np.random.default_rng(seed)
    new_name = np.concatenate(([0], 1 + random.permutation(highest_variable(literals))))
    renamed = np.sign(literals) * new_name[np.abs(literals)]
    new_place = random.permutation(np.count_nonzero(literals == 0))
    order = np.argsort(new_place[clause_numbers(literals)], kind="stable")
    return renamed[order].astype(np.int32)
