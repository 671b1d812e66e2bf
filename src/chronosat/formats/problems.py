"""Reads a file of any format. docs/formats.md describes them, and how one is chosen."""

from collections.abc import Callable, Iterator

from ..errors import FormatError
from .content import Content, recognise
from .dimacs import Formula
from .extended import ExtendedReader, WeightedClauses
from .problem import Problem as Problem
from .recognition import format_by_suffix
from .scanned_text import short_blocks
from .sources import Source, name_of, open_chunks
from .text import text_blocks

# Each format, with the words that may follow `p` in its header. A `+` after them does not count.
_HEADERS = {
    "cnf": ("cnf", "xnf", "xcnf"),
    "icnf": ("inccnf", "cnf"),
    "knf": ("knf", "cnf"),
    "cnf+": ("cnf",),
    "wcnf": ("wcnf",),
    "opb": (),
    "wbo": (),
    "gcnf": ("gcnf",),
}
FORMATS = tuple(_HEADERS)


def read_problem(
    source: Source,
    *,
    format: str | None = None,
    relaxed: bool = False,
    takes_queries: bool = False,
    with_layout: bool = False,
) -> Problem:
    """Read from a path or a binary file, or raise `FormatError`.

    `relaxed` accepts a file with fewer clauses or constraints than its header declares.
    `with_layout` keeps the text, so that the problem's `layout` can quote it.
    """
    with open_chunks(source) as chunks:
        blocks = text_blocks(chunks)
        return read_problem_blocks(
            blocks, name_of(source), relaxed, takes_queries, format, with_layout=with_layout
        )


def read_clauses(source: Source, *, format: str | None = None, relaxed: bool = False) -> Formula:
    """For a task that takes only clauses, in whichever format they come."""
    problem = read_problem(source, format=format, relaxed=relaxed)
    if problem.style != "cnf" or problem.constraints:
        kinds = {"wcnf": "weighted MaxSAT (WCNF)", "opb": "pseudo-Boolean input (OPB)"}
        kind = kinds.get(problem.style, "a formula with XOR or cardinality constraints")
        raise FormatError(name_of(source), None, f"this is {kind}, not plain CNF")
    return problem.formula


def read_problem_blocks(
    blocks: Iterator[bytes],
    name: str,
    relaxed: bool,
    takes_queries: bool,
    format: str | None = None,
    on_weight: Callable[[int, bytes], None] | None = None,
    with_layout: bool = False,
) -> Problem:
    """`on_weight` gets the number and the text of each of Cachet's `w` lines."""
    if format is not None and format not in FORMATS:
        raise ValueError(f"the format must be one of {', '.join(FORMATS)}, not {format!r}")
    content, blocks = recognise(blocks)
    if format is not None and content.header_line and content.kind not in _HEADERS[format]:
        cause = f"the header says {content.kind}, but the format {format} was asked for"
        raise FormatError(name, content.header_line, cause)
    chosen = format or _choose(content, format_by_suffix(name))
    if chosen in ("opb", "wbo"):
        from .opb import OpbReader

        return OpbReader(name, relaxed, with_layout=with_layout).read(blocks)
    if with_layout:
        blocks = short_blocks(blocks)
    if chosen == "gcnf":
        from .gcnf import GcnfReader

        return GcnfReader(name, relaxed, with_layout=with_layout).read_problem(blocks)
    if chosen == "wcnf":
        from .wcnf import WcnfReader

        weighted = WcnfReader(name, relaxed, with_layout=with_layout)
        if content.header_line:
            return weighted.read_with_header(blocks)
        return weighted.read_headerless((), 1, blocks)
    takes_queries = takes_queries and format in (None, "icnf")
    reader = ExtendedReader(name, relaxed, takes_queries=takes_queries, with_layout=with_layout)
    reader.headerless = not content.header_line
    reader.may_be_weighted = reader.headerless and format is None
    reader.on_weight = on_weight
    try:
        return reader.read_problem(blocks)
    except WeightedClauses as turn:
        return _read_as_weighted(reader, turn)


def _choose(content: Content, promised: str | None) -> str:
    """The suffix has a say only where the first lines allow what it promises."""
    if content.kind in ("opb", "wcnf", "gcnf"):
        return content.kind
    if content.kind == "groups":
        return "gcnf"
    if promised == "wcnf" and not content.header_line:
        return promised
    return promised if promised in ("opb", "wbo") and not content.kind else "cnf"


def _read_as_weighted(reader: ExtendedReader, turn: WeightedClauses) -> Problem:
    """Without an `h`, the weight that gave it away may instead be a fault in a CNF file."""
    from .wcnf import WcnfReader

    weighted = WcnfReader(reader.name, reader.relaxed, with_layout=reader.layout is not None)
    is_named = format_by_suffix(reader.name) is not None
    needs_hard_mark = turn.fault is not None and (turn.is_doubtful or is_named)
    try:
        problem = weighted.read_headerless(reader.scanner.literals, turn.line, turn.blocks)
    except FormatError:
        if weighted.has_hard_marks or not needs_hard_mark:
            raise
    else:
        if weighted.has_hard_marks or not needs_hard_mark:
            return problem
    raise reader.error(turn.line, f"{turn.fault}; if it is a weight, give the format wcnf")
