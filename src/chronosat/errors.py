"""The exceptions and warnings of the package."""

from .numerals import represented


class SolverStateError(RuntimeError):
    """The solver cannot do that now: it is busy or closed, or has no such model or core."""


class FormatError(ValueError):
    """A file cannot be read. `line` is None when the fault belongs to no one line."""

    def __init__(self, file: str, line: int | None, cause: str) -> None:
        super().__init__(file, line, cause)
        self.file = file
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}, line {self.line}"
        return f"{place}: {self.cause}"


class UnsupportedError(FormatError):
    """A file may well be valid, but has a feature or a size that Chronosat cannot handle."""


class FormatWarning(UserWarning):
    """A file departs from its format, but what it means is clear."""


class InvariantError(AssertionError):
    """With `check_invariants`: the engine broke an invariant that its strategy promises."""


class PropagatorError(ValueError):
    """A propagator gave a wrong explanation, or keeps rejecting a model without ruling it out."""


class EnumerationStopped(RuntimeError):
    """A time limit or `interrupt` ended a search for results. There are `count` at least."""

    def __init__(self, count: int = 0) -> None:
        super().__init__(count)
        self.count = count

    def __str__(self) -> str:
        return "a time limit or an interrupt ended the enumeration; there may be more results"

    def __repr__(self) -> str:
        return f"{type(self).__name__}({represented(self.count)})"


class CompilationTooLarge(MemoryError):
    """`compile` gave up, as the compiled form outgrew the option `cache_memory`."""


class CoreSearchStopped(RuntimeError):
    """A time limit or `interrupt` ended `minimal_core`. `core` is the smallest it had found."""

    def __init__(self, core: list[int]) -> None:
        super().__init__(core)
        self.core = core

    def __str__(self) -> str:
        size = len(self.core)
        return f"a time limit or an interrupt ended the search; a core of {size} may not be minimal"
