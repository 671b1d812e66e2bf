"""The exceptions and warnings of the package."""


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


class FormatWarning(UserWarning):
    """A file departs from its format, but what it means is clear."""


class InvariantError(AssertionError):
    """With `check_invariants`: the engine broke an invariant that its strategy promises."""
