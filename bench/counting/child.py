"""The process of one run. It prints the fields of a `Run` as JSON, stage by stage."""

import json
import signal
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from random import Random
from resource import RUSAGE_SELF, getrusage
from time import thread_time
from typing import Any, NamedTuple, TypeVar

from chronosat import CompilationTooLarge, Dnnf, Solver
from chronosat.compare.problems import shuffled
from chronosat.formats.counting import read_counting_problem
from chronosat.formats.dimacs import Formula

from .runs import CLICKS, COUNT, GANAK

CLICK_COUNT = 30
SAMPLES = 1000

Value = TypeVar("Value")


class Question(NamedTuple):
    formula: Formula
    over: list[int] | None
    weights: dict[int, float] | None


def read(path: str, shuffle: int) -> Question:
    problem, shown, weights, _ = read_counting_problem(path)
    if problem.has_constraints:
        raise ValueError("this benchmark takes only clauses")
    formula = problem.formula
    names = [*range(formula.variables + 1)]
    if shuffle:
        formula = shuffled(formula, shuffle)
        names[1:] = Random(shuffle).sample(names[1:], formula.variables)  # as `shuffled` draws them
    over = None if shown is None else sorted(names[variable] for variable in shown)
    if weights is None:
        return Question(formula, over, None)
    counted = set(names if over is None else over)
    floats = {names[abs(x)] * (1 if x > 0 else -1): float(w) for x, w in weights.items()}
    return Question(formula, over, {x: w for x, w in floats.items() if abs(x) in counted})


def tell(**fields: object) -> None:
    print(f"\n{json.dumps(fields)}", flush=True)


def tell_count(seconds: float, count: float | Fraction, **fields: object) -> None:
    tell(seconds=seconds, digits=[*map(hex, count.as_integer_ratio())], **fields)


def processor_time() -> float:
    """Under a processor-time timer, Linux moves `time.process_time` in steps of milliseconds."""
    usage = getrusage(RUSAGE_SELF)
    return usage.ru_utime + usage.ru_stime


def timed(work: Callable[[], Value], limit: float) -> tuple[float, Value]:
    """At the limit, the timer's signal ends the process."""
    signal.setitimer(signal.ITIMER_PROF, limit)
    start = processor_time()
    value = work()
    seconds = processor_time() - start
    signal.setitimer(signal.ITIMER_PROF, 0)
    return seconds, value


def clauses_of(formula: Formula) -> Iterator[list[int]]:
    start = 0
    for end, literal in enumerate(formula.literals):
        if literal == 0:
            yield formula.literals[start:end].tolist()
            start = end + 1


def count_with_ganak(question: Question, options: dict[str, Any], limit: float) -> None:
    import pyganak  # type: ignore[import-not-found]

    formula, over, weights = question
    clauses = [*clauses_of(formula)]

    def count() -> Any:
        counter = pyganak.Counter() if weights is None else pyganak.WeightedCounter()
        counter.new_vars(formula.variables)
        counter.add_clauses(clauses)
        if over is not None:
            counter.set_sampling_set(over)
        for literal, weight in (weights or {}).items():
            counter.set_lit_weight(literal, weight)
        return counter.count(), counter  # freeing it is not timed

    seconds, (value, _) = timed(count, limit)
    tell_count(seconds, value)


def load(formula: Formula, options: dict[str, Any]) -> Solver:
    solver = Solver(formula.literals, **options)
    solver.declare_variables(formula.variables)
    return solver


def count_with_chronosat(question: Question, options: dict[str, Any], limit: float) -> None:
    formula, over, weights = question

    def count() -> tuple[int | Fraction, Solver]:
        solver = load(formula, options)
        if weights is None:
            return solver.count_models(over), solver
        return solver.weighted_count(weights, over), solver

    seconds, (value, solver) = timed(count, limit)
    counters = {name: n for name, n in solver.stats.items() if n and isinstance(n, int)}
    tell_count(seconds, value, statistics=counters)


def click_through(form: Dnnf) -> list[float]:
    """Each click settles an open feature. When none is left, a new product begins."""
    rng, chosen = Random(0), list[int]()
    seconds: dict[frozenset[int], float] = {}
    for _ in range(CLICK_COUNT):
        start = thread_time()
        count, marginals = form.count(chosen), form.marginals(chosen)
        seconds.setdefault(frozenset(chosen), thread_time() - start)  # a repeat is not timed
        features = [variable for variable, models in marginals.items() if 0 < models < count]
        chosen = [*chosen, rng.choice(features) * rng.choice((1, -1))] if features else []
    return [*seconds.values()]


def compile_and_click(question: Question, options: dict[str, Any], limit: float) -> None:
    try:
        seconds, form = timed(lambda: load(question.formula, options).compile(question.over), limit)
    except CompilationTooLarge:
        return tell(too_large=True)
    tell(seconds=seconds)
    tell(clicks=timed(lambda: click_through(form), limit)[1])
    if question.weights is None:
        tell_count(seconds, form.count())
    if form.count():
        tell(sampling=timed(lambda: form.sample(SAMPLES, seed=0), limit)[0])


WORK = {GANAK: count_with_ganak, COUNT: count_with_chronosat, CLICKS: compile_and_click}


def main(work: str, path: str, shuffle: int, options: dict[str, Any], limit: float) -> None:
    question = read(path, shuffle)
    tell(weighted=question.weights is not None, projected=question.over is not None)
    WORK[work](question, options, limit)


if __name__ == "__main__":
    main(*json.loads(sys.argv[1]))
