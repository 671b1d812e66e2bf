"""Reads a counting problem: a file of any format, with its projection, its weights and its type."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, NamedTuple

from .diagnosis import quote
from .directives import Directive, watch, words_before_comment
from .problems import Problem, read_problem_blocks
from .projection import Projection
from .reader import Reader
from .sources import Source, name_of, open_chunks
from .text import text_blocks

if TYPE_CHECKING:
    from fractions import Fraction

    from .weights import Weights

_KINDS = ("mc", "wmc", "pmc", "pwmc")
_LIKE_A_KIND = re.compile(r"[a-z]{0,3}mc(-\w+)?")  # any other `c t` line is a plain comment


class CountingProblem(NamedTuple):
    problem: Problem  # its formula holds all warnings
    over: list[int] | None  # in order; None stands for all variables
    weights: dict[int, Fraction] | None  # of the counted literals; one that is missing weighs 1
    kind: str  # mc, wmc, pmc or pwmc


def read_counting_problem(
    source: Source,
    *,
    format: str | None = None,
    relaxed: bool = False,
    over: Iterable[int] | Literal["all"] | None = None,
) -> CountingProblem:
    """As `read_problem`. If `over` is given, it replaces the file's projection."""
    reader = _CountingReader(name_of(source), relaxed, projects=over is None)
    with open_chunks(source) as chunks:
        blocks = watch(text_blocks(chunks), reader.take)
        problem = read_problem_blocks(
            blocks, reader.name, relaxed, False, format, on_weight=reader.take_cachet
        )
    return reader.finish(problem, None if over is None or isinstance(over, str) else {*over})


class _CountingReader(Reader):
    def __init__(self, name: str, relaxed: bool, *, projects: bool) -> None:
        super().__init__(name, relaxed)
        self.projection = Projection(name, relaxed) if projects else None
        self.weights: Weights | None = None
        self.declared = ""  # the kind that a `c t` line names
        self.declared_on = 0

    def take(self, directive: Directive) -> None:
        if directive.kind == "c t":
            self.take_kind(directive)
        elif directive.kind == "c p weight":
            self.take_weight(directive)
        elif self.projection is not None:
            self.projection.take(directive)

    def take_cachet(self, line: int, text: bytes) -> None:
        self.take_weight(Directive(line, "w", words_before_comment(text)[1:], text))

    def take_weight(self, directive: Directive) -> None:
        if self.weights is None:
            from .weights import Weights  # `fractions` is slow to import

            self.weights = Weights(self.name, self.relaxed, directive)
        self.weights.take(directive)

    def take_kind(self, directive: Directive) -> None:
        line, _, words, _ = directive
        if not words or not _LIKE_A_KIND.fullmatch(kind := words[0].decode("latin-1").lower()):
            return
        if kind not in _KINDS:
            cause = f"the type {quote(words[0])} is not supported, only {', '.join(_KINDS)}"
            raise self.unsupported(line, cause)
        if self.declared not in ("", kind):
            cause = f"the type is {kind} here, but {self.declared} on line {self.declared_on}"
            raise self.error(line, cause)
        self.declared, self.declared_on = kind, line

    def finish(self, problem: Problem, chosen: set[int] | None) -> CountingProblem:
        formula = problem.formula
        over = None if chosen is None else sorted(chosen)
        if self.projection is not None:
            over = self.projection.finish(formula)
            if self.declared:
                over = self.agreed_projection(self.projection, over, formula.variables)
        weights: dict[int, Fraction] | None = {} if "w" in self.declared else None
        if self.weights is not None:
            if self.declared and weights is None:
                raise self.contradiction(f"line {self.weights.first.line} gives a weight")
            weights = self.weights.finish(formula.variables, over)
            formula.warnings.extend(self.weights.warnings)
        kind = "p" * (over is not None) + "w" * (weights is not None) + "mc"
        return CountingProblem(problem, over, weights, kind)

    def agreed_projection(
        self, projection: Projection, over: list[int] | None, variables: int
    ) -> list[int] | None:
        advice = "--over (over=) says what to count on"
        if self.declared.startswith("p"):
            if over is None:  # some counters take that for all variables, and some for none
                raise self.contradiction(f"there is no 'c p show' line; {advice}")
            return over
        if over is not None and not len(over) == variables == max(over, default=0):
            raise self.contradiction(f"line {min(projection.highest_by_line)} projects; {advice}")
        return None

    def contradiction(self, fact: str) -> Exception:
        return self.error(self.declared_on, f"the type is {self.declared}, but {fact}")
