"""Tells what a file's name promises, and whether it holds a formula that must not be replaced."""

import os
from contextlib import suppress

from ..errors import FormatError
from .dimacs import has_header

_FORMATS = {
    **dict.fromkeys((".cnf", ".dimacs", ".xnf"), "cnf"),
    **dict.fromkeys((".cnfp", ".cnf+"), "cnf+"),
    **dict.fromkeys((".wcnf", ".wcnfp", ".wcnf+"), "wcnf"),
    **{f".{name}": name for name in ("icnf", "knf", "opb", "wbo", "gcnf")},
}
_COMPRESSION_SUFFIXES = (".gz", ".bz2", ".xz", ".lzma", ".zst")


def split_suffixes(path: str | os.PathLike[str]) -> tuple[str, str]:
    """The suffixes of the content and of the compression, in lower case. Either may be empty."""
    stem, suffix = os.path.splitext(os.fsdecode(path).lower())
    if suffix in _COMPRESSION_SUFFIXES:
        return os.path.splitext(stem)[1], suffix
    return suffix, ""


def format_by_suffix(path: str | os.PathLike[str]) -> str | None:
    return _FORMATS.get(split_suffixes(path)[0])


def holds_formula(path: str | os.PathLike[str]) -> bool:
    """A pipe or a device has no content to lose, and looking into it might block."""
    # Without a header a formula looks just like a text proof, so the name counts too.
    with suppress(OSError, FormatError):
        has_content = os.path.isfile(path) and os.path.getsize(path) > 0
        return has_content and (format_by_suffix(path) is not None or has_header(path))
    return False
