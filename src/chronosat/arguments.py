"""Checks of the limits and counts that users pass."""

from operator import index


def checked_seconds(seconds: float) -> float:
    if isinstance(seconds, bool) or not hasattr(seconds, "__float__"):
        raise TypeError(f"time_limit must be a number of seconds, not {seconds!r}")
    if not seconds >= 0:
        raise ValueError(f"time_limit must be 0 or more, not {seconds!r}")
    return float(seconds)


def checked_count(name: str, count: int) -> int:
    if isinstance(count, bool) or not hasattr(count, "__index__"):
        raise TypeError(f"{name} must be an integer, not {count!r}")
    if count < 0:
        raise ValueError(f"{name} must be 0 or more, not {count}")
    return index(count)
