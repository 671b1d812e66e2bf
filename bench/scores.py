"""Sums up the runs of one contestant."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import geometric_mean

from .runs import Run


@dataclass(frozen=True)
class Score:
    """A run that is not solved counts as the time limit, and in `par2` as twice that."""

    runs: int
    solved: int
    seconds: float
    solve_seconds: float
    par2: float
    shifted_mean: float
    memory_bytes: int | None  # of the hungriest run
    # For Chronosat only, over its solved runs: each peer counts propagations in its own way.
    seconds_per_propagation: float | None
    reimplications: float | None


def score(runs: Sequence[Run], time_limit: float, shift: float) -> Score:
    solved = [run.measurement for run in runs if run.solved]
    unsolved = len(runs) - len(solved)
    seconds = [measurement.seconds for measurement in solved] + [time_limit] * unsolved
    solve_seconds = sum(measurement.solve_seconds for measurement in solved)
    memories = [run.measurement.memory_bytes for run in runs]

    def total(statistic: str) -> float | None:
        if runs[0].contestant.peer:
            return None
        return sum(measurement.statistics[statistic] for measurement in solved)

    propagations = total("propagations")
    return Score(
        runs=len(runs),
        solved=len(solved),
        seconds=sum(seconds),
        solve_seconds=solve_seconds + unsolved * time_limit,
        par2=sum(seconds) + unsolved * time_limit,
        shifted_mean=shifted_geometric_mean(seconds, shift),
        memory_bytes=max((memory for memory in memories if memory is not None), default=None),
        seconds_per_propagation=solve_seconds / propagations if propagations else None,
        reimplications=total("reimplications"),
    )


def shifted_geometric_mean(values: Sequence[float], shift: float) -> float:
    """A mean that long runs do not dominate; the shift keeps very short ones from doing so."""
    return geometric_mean(value + shift for value in values) - shift
