"""The process of one run. It prints the fields of a `Run` as JSON, as it learns them."""

import json
import sys
from collections.abc import Callable, Iterable, Sequence
from hashlib import sha256

from chronosat import EnumerationStopped

from ..counting.child import processor_time, tell, timed
from . import ours, rivals
from .checks import objection
from .questions import BACKBONE, LISTINGS, Question, read
from .runs import OWN

REPEATS, REPEATING_SECONDS = 5, 0.5
SLACK = 1.5  # Chronosat's own limit is by the wall clock, which runs ahead on a busy machine

Sets = list[tuple[int, ...]]


def digest(sets: Iterable[Iterable[int]]) -> str:
    return sha256(repr(sorted(map(sorted, sets))).encode()).hexdigest()


def repeat(work: Callable[[], object], first: float, limit: float) -> None:
    """A short time is the best of a few."""
    times = [first]
    while len(times) < REPEATS and sum(times) < REPEATING_SECONDS:
        times.append(timed(work, limit + REPEATING_SECONDS)[0])
        tell(seconds=min(times))


def answer_once(question: Question, part: str, variant: str, limit: float) -> None:
    def work() -> rivals.Answer:
        if variant == OWN:
            return (ours.backbone if part == BACKBONE else ours.core)(question)
        return (rivals.backbone if part == BACKBONE else rivals.core)(question, variant)

    seconds, (literals, _) = timed(work, limit)
    tell(seconds=seconds, count=len(literals), digest=digest([literals]) * (part == BACKBONE))
    if variant == OWN and part != BACKBONE:
        check(question, part, [literals])
    repeat(work, seconds, limit)


def list_with_pysat(question: Question, variant: str, limit: float) -> None:
    """These tools have no time limit, so the count is out before the timer ends the process."""

    def work() -> list[list[int]]:
        sets = []
        for each in rivals.listing(question, variant):
            sets.append(each)
            if len(sets) % (1 + len(sets) // 500) == 0:  # printing each would slow the rival down
                tell(count=len(sets))
        return sets

    seconds, sets = timed(work, limit)
    tell(seconds=seconds, count=len(sets), digest=digest(sets))
    repeat(lambda: [*rivals.listing(question, variant)], seconds, limit)


def list_with_chronosat(question: Question, part: str, limit: float) -> None:
    sets: Sets = []
    start, is_complete = processor_time(), False
    try:
        for each in ours.listing(question, part, SLACK * limit):
            if processor_time() - start > limit:
                break
            sets.append(tuple(each))
        else:
            is_complete = True
    except EnumerationStopped:
        pass
    seconds = processor_time() - start
    tell(count=len(sets))
    check(question, part, sets)
    if is_complete and seconds <= limit:
        before = question.selectors().start - 1
        tell(seconds=seconds, digest=digest([x - before for x in each] for each in sets))
        repeat(lambda: [*ours.listing(question, part, SLACK * limit + 1)], seconds, limit)


def check(question: Question, part: str, sets: Sequence[Sequence[int]]) -> None:
    tell(fault="UNCHECKED: the check did not end")
    wrong = objection(question, part, sets)
    tell(fault=wrong and f"WRONG: {wrong}")


def main(part: str, path: str, variant: str, limit: float) -> None:
    question = read(path, part)
    if part not in LISTINGS:
        answer_once(question, part, variant, limit)
    elif variant == OWN:
        list_with_chronosat(question, part, limit)
    else:
        list_with_pysat(question, variant, limit)


if __name__ == "__main__":
    main(*json.loads(sys.argv[1]))
