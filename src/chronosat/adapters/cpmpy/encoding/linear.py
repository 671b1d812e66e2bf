"""Comparisons of a `Sum` with 0, as constraints and as literals.

One on a single variable is a literal. The others wait for `encode_waiting`, because their best
encoding depends on how many there are, and on how else their integers are used.
"""

from collections.abc import Callable, Hashable, Sequence
from itertools import zip_longest
from math import prod

from .budget import Budget, suits_digits
from .formula import FALSE, TRUE, Formula, Need, Unless, opposite
from .integer import BASE, LARGEST_SPELT_OUT, Integer
from .ladders import encode_in_ladders
from .sums import Sum, Term, size_of

_LONGEST_LADDER_IN_SUMS = 16

Waiting = tuple[Sum, Unless]


class Linear:
    def __init__(self) -> None:
        self.formula = Formula()
        self._undefined: dict[Integer, None] = {}
        self._named: dict[Hashable, Integer] = {}
        self._inequalities: list[Waiting] = []
        self._equalities: list[Waiting] = []
        self._budget = Budget()

    def new_integer(self, values: Sequence[int]) -> Integer:
        return Integer(self.formula, self._undefined, values)

    def new_between(self, low: int, high: int) -> Sum:
        if high - low == 1:
            return Sum.of_literal(self.formula.new_variable()) + low
        return Sum.of_integer(self.new_integer(range(low, high + 1))).folded()

    def single(self, total: Sum) -> Sum:
        """The same value, with one term at most."""
        if len(total.weights) < 2:
            return total
        divisor = total.divisor()
        reduced = Sum(0, {term: weight // divisor for term, weight in total.weights.items()})
        if (integer := self._named.get(reduced.key())) is None:
            low, high = reduced.bounds()
            integer = self.new_integer(range(low, high + 1))
            self.require_zero(reduced - Sum.of_integer(integer), ())
            self._named[reduced.key()] = integer
        return Sum(total.constant, {integer: divisor})

    def within(self, total: Sum, low: int, high: int) -> Sum:
        """Require these bounds. The result has the same value, and no other values than those."""
        least, most = total.bounds()
        if low <= least and most <= high:
            return total
        result = self.new_between(min(max(low, least), high), max(min(high, most), low))
        self.require_zero(total - result, ())
        return result

    def size(self, total: Sum) -> int:
        """The values of `single`."""
        if len(total.weights) < 2:
            return prod(map(size_of, total.weights))
        low, high = total.bounds()
        return (high - low) // abs(total.divisor()) + 1

    def cases(self, total: Sum) -> dict[int, int]:
        """A literal for each of its values."""
        if not (total := self.single(total)).weights:
            return {total.constant: TRUE}
        ((term, weight),) = total.weights.items()
        if isinstance(term, int):
            return {total.constant: -term, total.constant + weight: term}
        return {total.constant + weight * value: term.equals(value) for value in term.values}

    # Literals

    def at_most_zero(self, excess: Sum, need: Need = None) -> int:
        low, high = excess.bounds()
        if high <= 0 or low > 0:
            return TRUE if high <= 0 else FALSE
        if (divisor := excess.divisor()) < 0:
            return -self.at_most_zero(-excess + 1, opposite(need))
        bound = -excess.constant // divisor
        if len(excess.weights) == 1:
            (term,) = excess.weights
            return -term if isinstance(term, int) else -term.at_least(bound + 1)
        excess = Sum(-bound, {term: weight // divisor for term, weight in excess.weights.items()})

        def require(truth: bool, unless: Unless) -> None:
            self.require_at_most_zero(excess if truth else -excess + 1, unless)

        return self.formula.define(("<=", excess.key()), need, require)

    def is_zero(self, total: Sum, need: Need = None) -> int:
        low, high = total.bounds()
        if not low <= 0 <= high or low == high:
            return TRUE if low == high == 0 else FALSE
        if total.constant % (divisor := total.divisor()):
            return FALSE
        value = -total.constant // divisor
        if len(total.weights) == 1:
            return _equals(next(iter(total.weights)), value)
        total = Sum(-value, {term: weight // divisor for term, weight in total.weights.items()})

        def require(truth: bool, unless: Unless) -> None:
            (self.require_zero if truth else self.require_nonzero)(total, unless)

        return self.formula.define(("==", total.key()), need, require)

    # Constraints

    def require_at_most_zero(self, excess: Sum, unless: Unless) -> None:
        low, high = excess.bounds()
        if high <= 0 or TRUE in unless:
            return
        if low > 0 or len(excess.weights) == 1:
            self.formula.add_clause([*unless, self.at_most_zero(excess)])
        elif _has_integers(excess):
            self._inequalities.append((excess, unless))
        elif min(map(abs, excess.weights.values())) >= high:
            terms = self._terms(excess)[0]
            self.formula.add_clause([*unless, *(-x if weight > 0 else x for x, weight in terms)])
        else:
            self._add_native(excess, False, unless)

    def require_zero(self, total: Sum, unless: Unless) -> None:
        low, high = total.bounds()
        if len(total.weights) < 2 or not low <= 0 <= high or total.constant % total.divisor():
            self.formula.add_clause([*unless, self.is_zero(total)])
        elif _has_integers(total):
            self._equalities.append((total, unless))
        elif len(total.weights) > 2:
            self._add_native(total, True, unless)
        else:
            self.require_at_most_zero(total, unless)
            self.require_at_most_zero(-total, unless)

    def require_nonzero(self, total: Sum, unless: Unless) -> None:
        low, high = total.bounds()
        if len(total.weights) < 2 or not low <= 0 <= high or total.constant % total.divisor():
            self.formula.add_clause([*unless, -self.is_zero(total)])
        elif len(total.weights) == 2 and min(map(size_of, total.weights)) <= LARGEST_SPELT_OUT:
            for one, other in _matches(total, min(total.weights, key=size_of)):
                self.formula.add_clause([*unless, -one, -other])
        elif (pairs := _aligned_bits(total)) is not None:
            differences = self.formula.new_variables(len(pairs))
            for differs, (one, other) in zip(differences, pairs, strict=True):
                self.formula.add_clause([-differs, one, other])
                self.formula.add_clause([-differs, -one, -other])
            self.formula.add_clause([*unless, *differences])
        else:
            below = self.at_most_zero(total + 1, True)
            self.require_at_most_zero(-total + 1, [*unless, below])

    # Encoding

    def encode_waiting(self, is_over: Callable[[], bool]) -> bool:
        """False if it ran out of time. The next call then goes on from there."""
        self._budget.share([total for total, _ in self._inequalities + 2 * self._equalities])
        self._inequalities.reverse()
        self._equalities.reverse()
        while self._inequalities or self._equalities or self._undefined:
            if is_over():
                return False
            # Each leaves its list only when it is done, as Ctrl-C may strike.
            if waiting := self._inequalities or self._equalities:
                place = len(waiting) - 1
                encode = self._encode_at_most if self._inequalities else self._encode_equality
                encode(*waiting[place])
                del waiting[place]
            else:
                for integer in [*self._undefined][:1000]:
                    integer.define()
        return True

    def _encode_at_most(self, excess: Sum, unless: Unless) -> None:
        if self._budget.allows_ladders(excess):
            encode_in_ladders(self.formula, excess, unless)
        elif suits_digits(excess):
            self._encode_in_digits(excess, unless)
        else:
            self._add_native(excess, False, unless)

    def _encode_equality(self, total: Sum, unless: Unless) -> None:
        integers = [term for term in total.weights if isinstance(term, Integer)]
        if len(total.weights) == 2 and all(each.wants_direct for each in integers):
            for term in total.weights:
                for one, other in _matches(total, term):
                    self.formula.add_clause([*unless, -one, other])
            if not all(each.has_order for each in integers):
                return
        if self._budget.allows_ladders(total) or suits_digits(total):
            self.require_at_most_zero(total, unless)
            self.require_at_most_zero(-total, unless)
        else:
            self._add_native(total, True, unless)

    def _encode_in_digits(self, excess: Sum, unless: Unless) -> None:
        """The compact order encoding (Tanjo, Tamura and Banbara, SAT 2012).

        The high digits are compared, and the low ones only where those leave it open.
        """
        highs, lows = Sum(), Sum(excess.constant)
        for term, weight in excess.weights.items():
            if isinstance(term, Integer) and term.has_digits:
                low, high = map(Sum.of_integer, term.digits)
                highs, lows = highs + high * weight, lows + (low + term.low) * weight
            else:
                lows += Sum(0, {term: weight})
        least, most = lows.bounds()
        self.require_at_most_zero(highs - -least // BASE, unless)
        for height in range(-most // BASE + 1, -least // BASE + 1):
            is_lower = self.at_most_zero(highs - height + 1, True)
            self.require_at_most_zero(lows + BASE * height, [*unless, is_lower])

    def _add_native(self, total: Sum, is_equality: bool, unless: Unless) -> None:
        terms, constant = self._terms(total)
        self.formula.add_sum(terms, -constant if is_equality else None, -constant, unless)

    def _terms(self, total: Sum) -> tuple[list[tuple[int, int]], int]:
        return weighed_literals(total, _LONGEST_LADDER_IN_SUMS)


def weighed_literals(total: Sum, longest_ladder: int) -> tuple[list[tuple[int, int]], int]:
    """The sum as pairs of a literal and its weight, and a constant."""
    terms, constant = [], total.constant
    for term, factor in total.weights.items():
        if isinstance(term, int):
            terms.append((term, factor))
        else:
            terms += [(x, factor * weight) for x, weight in term.terms(longest_ladder)]
            constant += factor * term.low
    return terms, constant


def _has_integers(total: Sum) -> bool:
    return not all(isinstance(term, int) for term in total.weights)


def _equals(term: Term, value: int) -> int:
    if isinstance(term, Integer):
        return term.equals(value)
    return term if value == 1 else -term if value == 0 else FALSE


def _matches(total: Sum, term: Term) -> list[tuple[int, int]]:
    """For a sum of two terms: each value of this one, and the other's that makes the sum 0."""
    (other,) = total.weights.keys() - {term}
    pairs = []
    for value in (0, 1) if isinstance(term, int) else term.values:
        match, rest = divmod(-total.constant - total.weights[term] * value, total.weights[other])
        pairs.append((_equals(term, value), FALSE if rest else _equals(other, match)))
    return pairs


def _aligned_bits(total: Sum) -> list[tuple[int, int]] | None:
    """The bits of its two integers, if the sum is 0 just when they are the same."""
    integers = [term for term in total.weights if isinstance(term, Integer) and term.has_digits]
    if len(integers) != 2 or len(total.weights) != 2 or sum(total.weights.values()) != 0:
        return None
    if total.constant + sum(total.weights[each] * each.low for each in integers) != 0:
        return None
    return [*zip_longest(integers[0].bits(), integers[1].bits(), fillvalue=FALSE)]
