"""Makes the calls that count, weigh and compile, and holds each against a scale.

A *scale* weighs the models that a call should find. Weights of 0 turn that into any other
question: a count under assumptions, a marginal, or whether a sample is a model.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm, prod
from random import Random

from chronosat import EnumerationStopped, Solver

from .judge import expect
from .shapes import signed

Number = int | Fraction | float
Weights = Mapping[int, int]
Scale = Callable[[Weights], int]

ROUNDING = Fraction(1, 10**11)  # relative to the sum of the models' absolute weights
MOST_MARGINALS = 12
TIME_LIMITS = (*[None] * 12, 0, 0.0002, 0.001)


def scale_of(models: Collection[Sequence[int]]) -> Scale:
    return lambda weights: sum(prod(weights.get(x, 1) for x in model) for model in models)


def given(literals: Iterable[int]) -> Weights:
    return {-literal: 0 for literal in literals}


def draw_weights(rng: Random, variables: Iterable[int]) -> dict[int, Number]:
    """Equal weights, and pairs that add up to 1 or 0, invite shortcuts."""
    draws: list[Callable[[], Number]] = [
        lambda: rng.randint(1, 4),
        lambda: rng.randint(-2, 3),
        lambda: Fraction(rng.randint(1, 9), 10),
        lambda: Fraction(rng.randint(-5, 9), rng.randint(1, 7)),
        lambda: rng.getrandbits(70),
        rng.random,
        lambda: rng.uniform(-1, 2),
        lambda: rng.random() * 10.0 ** rng.randint(-300, 30),
    ]
    draws, share = rng.sample(draws, rng.choice((1, 1, 2))), rng.choice((0.1, 0.5, 1))
    weights: dict[int, Number] = {}
    for literal in (signed(rng, variable) for variable in variables if rng.random() < share):
        weights[literal] = weight = rng.choice(draws)()
        if rng.random() < 0.8:
            others = rng.choice(draws)(), weight, 1 - weight, -weight
            (weights[-literal],) = rng.choices(others, (20, 10, 10, 1))
    return weights


def as_integers(weights: Mapping[int, Number], variables: Iterable[int]) -> tuple[Weights, int]:
    """And the factor by which that has raised each model's weight. Fractions would be slow."""
    whole, factor = dict[int, int](), 1
    for variable in variables:
        pair = {x: Fraction(weights.get(x, 1)) for x in (variable, -variable)}
        common = lcm(*(weight.denominator for weight in pair.values()))
        whole |= {x: int(weight * common) for x, weight in pair.items()}
        factor *= common
    return whole, factor


@dataclass
class Tally:
    """One question. `variables` are those that `over` stands for."""

    rng: Random
    solver: Solver
    over: Sequence[int] | None
    variables: Sequence[int]
    assumptions: Sequence[int]
    scale: Scale
    counts: Counter[str]

    def any_call(self) -> None:
        """`compile` takes no assumptions."""
        calls = [self.count, self.weigh, *[self.compile] * (2 * (not self.assumptions))]
        time_limit = self.rng.choice(TIME_LIMITS)
        try:
            self.rng.choice(calls)(time_limit)
        except EnumerationStopped:
            expect(time_limit is not None, "a stop without a limit")
            self.counts["stopped_counts"] += 1

    def count(self, time_limit: float | None) -> None:
        rng, expected, bounds = self.rng, self.scale({}), list[int]()
        limit = rng.choice((*[None] * 9, expected // 2, expected, expected + 1))
        patience = rng.choice((None, None, None, 1, 2))  # the bounds before an interrupt

        def on_bound(bound: int) -> None:
            bounds.append(bound)
            if len(bounds) == patience:
                self.solver.interrupt()
                self.counts["interrupts"] += 1

        try:
            found = self.solver.count_models(
                self.over, self.assumptions, limit=limit, time_limit=time_limit, on_bound=on_bound
            )
        except EnumerationStopped as stop:
            interrupted = patience is not None and len(bounds) >= patience
            expect(interrupted or time_limit is not None, "a stop without a limit")
            expect(stop.count <= expected, f"a stop's count is too high: {stop.count} {expected}")
            expect(stop.count >= max(bounds, default=0), "a stop's count is below a bound")
            self.counts["stopped_counts"] += 1
        else:
            wanted = expected if limit is None else min(expected, limit)
            expect(found == wanted, f"the count is wrong: {found}, not {wanted}")
            self.counts["exact_counts"] += 1
        expect(bounds == sorted({*bounds}), f"the bounds do not rise: {bounds}")
        expect(max(bounds, default=0) <= expected, f"a bound is too high: {bounds} {expected}")
        self.counts["reported_bounds"] += len(bounds)

    def weigh(self, time_limit: float | None) -> None:
        weights = draw_weights(self.rng, range(1, self.solver.variables + 1))
        found = self.solver.weighted_count(
            weights, self.over, self.assumptions, time_limit=time_limit
        )
        whole, divisor = as_integers(weights, self.variables)
        expected = Fraction(self.scale(whole), divisor)
        error = abs(found - expected) * divisor
        rounds = any(isinstance(weight, float) for weight in weights.values())
        if error and rounds:
            margin = ROUNDING * self.scale({x: abs(weight) for x, weight in whole.items()})
            expect(error <= margin, "the weighted count is off by more than rounding")
        elif error:
            expect(False, f"the weighted count is wrong: {found}, not {expected}")
        expect(isinstance(found, Fraction), "the weighted count is no Fraction")
        self.counts["rounded_counts" if rounds else "weighted_counts"] += 1

    def compile(self, time_limit: float | None) -> None:
        rng, variables = self.rng, sorted(self.variables)
        form = self.solver.compile(self.over, time_limit=time_limit)
        for size in (0, rng.randint(1, 4) if variables else 0):
            chosen = [signed(rng, variable) for variable in rng.choices(variables, k=size)]
            expected, marginals = self.scale(given(chosen)), form.marginals(chosen)
            expect(form.count(chosen) == expected, "the compiled form's count is wrong")
            expect(sorted(marginals) == variables, "the marginals are of other variables")
            for variable in rng.sample(variables, min(len(variables), MOST_MARGINALS)):
                models = self.scale(given([*chosen, variable]))
                expect(marginals[variable] == models, "a marginal is wrong")
                self.counts["marginals"] += 1
            for sample in form.sample(3, chosen, seed=rng.getrandbits(32)) if expected else ():
                expect(sorted(map(abs, sample)) == variables, "a sample has other variables")
                expect(self.scale(given([*chosen, *sample])) == 1, "a sample is no model")
                self.counts["samples"] += 1
