"""Shifted geometric means of two columns, and their ratio."""

from collections.abc import Sequence
from math import expm1, log1p
from statistics import fmean

from chronosat.compare.scores import paired_ratio
from chronosat.compare.tables import ratio_cell

from .runs import Run

SHIFT = 1  # seconds


def charged(run: Run, limit: float) -> float:
    return limit if run.seconds is None else run.seconds


def ratio_of_means(
    files: Sequence[Sequence[tuple[float, float]]], shift: float, keeps_shift: bool = False
) -> str:
    """With a 95% interval. A file's shuffles are not independent, so whole files are resampled.

    A mean that may be 0 keeps its shift.
    """
    points = [
        (fmean(log1p(a / shift) for a, _ in pairs), fmean(log1p(b / shift) for _, b in pairs))
        for pairs in files
        if pairs
    ]
    if not points:
        return "-"
    return ratio_cell(paired_ratio(points, lambda total: expm1(total / len(points)) + keeps_shift))
