"""Which column enters the basis: the ratio test with long steps (Fourer, 1994; Harris, 1973).

As the step grows, reduced costs change sign one by one. Such a column can go to its other bound,
which takes its *slope* off the excess of the leaving column. The one that uses the rest up enters.
"""

import cython
from cython import cast
from cython.cimports.libc.math import INFINITY

if not cython.compiled:
    from ..base.state import State
    from .basis import PRIMAL_TOLERANCE
    from .factors import NOT_BASIC
    from .types import Breakpoint, SimplexPointer

LEAST_PIVOT = cython.declare(cython.const[cython.double], 1e-7)
FIRST_BREAKPOINTS = cython.declare(
    cython.const[cython.uint], 32
)  # before the far ones are sifted out
PIVOT_SHARE = cython.declare(cython.const[cython.double], 0.01)  # of the largest that it passes


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def choose_entering(s: State, x: SimplexPointer, excess: cython.double) -> cython.uint:
    """Or NOT_BASIC. The first `passed` breakpoints must go to their other bound."""
    points, entries, reduced, inwards = x.breakpoints, x.entries, x.reduced, x.inwards
    count: cython.uint = 0
    most: cython.uint = FIRST_BREAKPOINTS
    limit: cython.double = 1e200  # no step is longer
    excess -= PRIMAL_TOLERANCE
    for number in x.touched.data[: x.touched.size]:
        entry, margin = inwards[number] * entries[number], inwards[number] * reduced[number]
        if min(entry - LEAST_PIVOT, limit * entry - margin) >= 0:
            slope = entry * (x.columns[number].upper - x.columns[number].lower)
            points[count] = Breakpoint(max(margin, 0.0) / entry, slope, number)
            count += 1
            if slope >= excess:
                limit = min(limit, (max(margin, 0.0) + x.tolerance) / entry)
            if count == most:
                limit = min(limit, longest_step(x, count, excess))
                count = keep_breakpoints(points, count, limit)
                most = 2 * count + FIRST_BREAKPOINTS
                s.stats.ticks += 2 * most
    s.stats.ticks += x.touched.size // 4 + 2 * count
    count = keep_breakpoints(points, count, limit)
    step = longest_step(x, count, excess)
    return NOT_BASIC if x.passed == count else largest_near_step(x, count, step)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def keep_breakpoints(
    points: cython.pointer[Breakpoint], count: cython.uint, limit: cython.double
) -> cython.uint:
    kept: cython.uint = 0
    for point in points[:count]:
        points[kept] = point
        kept += point.ratio <= limit
    return kept


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def longest_step(x: SimplexPointer, count: cython.uint, excess: cython.double) -> cython.double:
    """That leaves those which are not passed within the tolerance."""
    x.passed = pass_breakpoints(x.breakpoints, count, excess)
    step: cython.double = INFINITY
    for point in x.breakpoints[x.passed : count]:
        if point.ratio < step:
            step = min(step, point.ratio + x.tolerance / abs(x.entries[point.column]))
    return step


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def pass_breakpoints(
    points: cython.pointer[Breakpoint], count: cython.uint, excess: cython.double
) -> cython.uint:
    """Select the nearest to the front, as many as leave some excess. Return how many."""
    low, high = cast(cython.uint, 0), count
    while low < high:
        ratio = points[(low + high) // 2].ratio
        less, more, at = low, high, low
        slope: cython.double = 0
        while at < more:
            point = points[at]
            if point.ratio < ratio:
                points[at], points[less] = points[less], point
                less, at, slope = less + 1, at + 1, slope + point.slope
            elif point.ratio > ratio:
                more -= 1
                points[at], points[more] = points[more], point
            else:
                at += 1
        if slope >= excess and less > low:
            high = less
            continue
        for point in points[less:more]:
            slope += point.slope
        if slope >= excess:
            return less
        low, excess = more, excess - slope
    return low


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def largest_near_step(x: SimplexPointer, count: cython.uint, step: cython.double) -> cython.uint:
    """The largest entry among the next breakpoints. If that is small, it steps back."""
    points = x.breakpoints
    chosen = points[x.passed]
    largest: cython.double = 0
    for point in points[x.passed : count]:
        if point.ratio <= step and abs(x.entries[point.column]) > largest:
            chosen, largest = point, abs(x.entries[point.column])
    least: cython.double = 0
    for point in points[: x.passed]:
        least = max(least, PIVOT_SHARE * abs(x.entries[point.column]))
    if largest < least:
        chosen.ratio = -1
        for point in points[: x.passed]:
            if point.ratio > chosen.ratio and abs(x.entries[point.column]) >= least:
                chosen = point
        passed, x.passed = x.passed, 0
        for point in points[:passed]:
            points[x.passed] = point
            x.passed += point.ratio < chosen.ratio
    return chosen.column
