"""Tells whether a file holds a formula, before an output replaces it."""

import os
from contextlib import suppress

from ..errors import FormatError
from .dimacs import has_header

_FORMULA_SUFFIXES = (".cnf", ".dimacs", ".icnf", ".wcnf")
_COMPRESSION_SUFFIXES = (".gz", ".bz2", ".xz", ".lzma", ".zst")


def holds_formula(path: str | os.PathLike[str]) -> bool:
    """A pipe or a device has no content to lose, and looking into it might block."""
    # Without a header a formula looks just like a text proof, so the name counts too.
    stem, suffix = os.path.splitext(os.fsdecode(path).lower())
    if suffix in _COMPRESSION_SUFFIXES:
        suffix = os.path.splitext(stem)[1]
    with suppress(OSError, FormatError):
        has_content = os.path.isfile(path) and os.path.getsize(path) > 0
        return has_content and (suffix in _FORMULA_SUFFIXES or has_header(path))
    return False
