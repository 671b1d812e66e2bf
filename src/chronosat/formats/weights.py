"""The weights of literals: the competition's `c p weight -1 0.4 0`, and Cachet's `w 1 0.6`."""

import re
from collections.abc import Collection
from fractions import Fraction

from .diagnosis import quote
from .directives import Directive
from .reader import Reader

_LITERAL = re.compile(rb"([-+]?)0*([1-9]\d{0,19})")
# `Reader.number` stops at exponents of three digits, but a probability may be far smaller.
_LONG_EXPONENT = re.compile(rb"([-+]?[\d.]+)[eE]([-+]?\d{4,5})")
_HALF = Fraction(1, 2)


class Weights(Reader):
    def __init__(self, name: str, relaxed: bool, first: Directive) -> None:
        super().__init__(name, relaxed)
        self.first = first
        self.is_cachet = first.kind == "w"
        self.given: dict[int, Fraction] = {}  # by literal, as they were written
        self.lines: dict[int, int] = {}
        self.parsed: dict[bytes, Fraction] = {}  # a file repeats its weights, and these are slow
        self.causes: set[str] = set()

    def take(self, directive: Directive) -> None:
        line = directive.line
        if directive.kind != self.first.kind:
            earlier, later = sorted([self.first, directive])
            cause = f"'{later.kind}' lines do not go with the '{earlier.kind}' of line"
            raise self.error(later.line, f"{cause} {earlier.line}: their rules differ")
        literal, weight = (self.read_cachet if self.is_cachet else self.read_weight)(directive)
        earlier_weight = self.given.setdefault(literal, weight)
        if earlier_weight is not weight and earlier_weight != weight:
            raise self.error(line, f"{literal} has another weight on line {self.lines[literal]}")
        self.lines.setdefault(literal, line)

    def read_weight(self, directive: Directive) -> tuple[int, Fraction]:
        line, _, words, text = directive
        if len(words) == 2 and words[1] != b"0":  # a 0 could be the weight or the end
            self.warn_once(line, "this 'c p weight' line lacks its closing 0")
        elif words[2:] != [b"0"]:
            raise self.error(line, f"expected 'c p weight LITERAL WEIGHT 0', found {quote(text)}")
        return self.literal(line, words[0]), self.weight(line, words[1])

    def read_cachet(self, directive: Directive) -> tuple[int, Fraction]:
        """Other tools write `w -1 0.4` or `w 1 0.6 0`, and differ on the variables left out."""
        line, _, words, text = directive
        advice = "for other weights, write 'c p weight LITERAL WEIGHT 0'"
        if len(words) != 2 or (variable := self.literal(line, words[0])) < 0:
            cause = f"expected Cachet's 'w VARIABLE WEIGHT', found {quote(text)}"
            raise self.error(line, f"{cause}; {advice}")
        weight = self.weight(line, words[1])
        if not _is_probability(weight) and weight != -1:
            cause = f"expected -1 or a weight from 0 to 1, found {quote(words[1])}"
            raise self.error(line, f"{cause}; {advice}")
        return variable, weight

    def literal(self, line: int, word: bytes) -> int:
        if (match := _LITERAL.fullmatch(word)) is None:
            raise self.error(line, f"expected a literal before the weight, found {quote(word)}")
        return int(match[1] + match[2])

    def weight(self, line: int, word: bytes) -> Fraction:
        if word not in self.parsed:
            match = _LONG_EXPONENT.fullmatch(word)
            if (number := self.number(line, match[1] if match else word)) is None:
                expected = "a weight such as 0.4, 1.2e-4 or 3/10"
                raise self.error(line, f"expected {expected}, found {quote(word)}")
            weight = number if isinstance(number, Fraction) else Fraction(number)
            self.parsed[word] = weight * Fraction(10) ** int(match[2]) if match else weight
        return self.parsed[word]

    def finish(self, variables: int, over: Collection[int] | None) -> dict[int, Fraction]:
        """The weights of both literals of the counted variables, unless they weigh 1 by default."""
        counted = range(1, variables + 1) if over is None else set(over)
        weights: dict[int, Fraction] = {}
        for literal, weight in self.given.items():
            line, variable = self.lines[literal], abs(literal)
            if variable > variables and variable not in counted:
                cause = f"variable {variable} has a weight, but the formula has only {variables}"
                raise self.error(line, cause)
            if self.is_cachet and weight == -1:
                continue
            if variable in counted:
                weights[literal] = weight
                if -literal not in self.given:
                    weights[-literal] = self.rest_of_one(line, literal, weight)
            elif weight != 1:
                self.warn_once(line, "ignored the weights of variables outside the projection")
        if self.is_cachet:
            for variable in counted:
                if variable not in self.given:
                    weights[variable] = weights[-variable] = _HALF
        return weights

    def rest_of_one(self, line: int, literal: int, weight: Fraction) -> Fraction:
        if not _is_probability(weight):
            cause = f"the weight of {literal} is not from 0 to 1, so {-literal} needs one too"
            raise self.error(line, cause)
        if weight == 1 and not self.is_cachet:  # its writer may have meant both to weigh 1
            self.warn_once(line, "a weight of 1 for one literal only leaves 0 to its negation")
        return Fraction(weight.denominator - weight.numerator, weight.denominator)

    def warn_once(self, line: int, cause: str) -> None:
        if cause not in self.causes:
            self.causes.add(cause)
            self.warn(line, cause)


def _is_probability(weight: Fraction) -> bool:
    return 0 <= weight.numerator <= weight.denominator
