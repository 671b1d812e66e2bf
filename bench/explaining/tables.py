"""One part's table: Chronosat beside the best rival on each file."""

from collections.abc import Sequence

from ..report import table
from .questions import LISTINGS
from .runs import OWN, Heat, Run


def cells(run: Run | None, lists: bool) -> list[str]:
    if run is None or run.fault:
        return ["not run" if run is None else "FAULT", ""]
    if run.seconds is None:
        return [f"> {run.limit:g}", f"{run.count:,}" if lists else "-"]
    return [f"{run.seconds:.4f}", f"{run.count:,}"]


def lead(ours: Run | None, theirs: Run | None) -> str:
    """By the times if one has finished, and else by the sets listed."""
    if ours is None or theirs is None or ours.fault or theirs.fault:
        return "-"
    if ours.seconds is None and theirs.seconds is None:
        return f"{ours.count / theirs.count:,.2f}" if theirs.count else "-"
    sign = "< " if ours.seconds is None else "> " if theirs.seconds is None else ""
    return f"{sign}{(theirs.seconds or theirs.limit) / (ours.seconds or ours.limit):,.2f}"


def report(part: str, heats: Sequence[Heat]) -> str:
    lists, rows = part in LISTINGS, []
    for heat in heats:
        best = heat.best_rival() or "-"
        pair = heat.runs.get(OWN), heat.runs.get(best)
        figures = [cell for run in pair for cell in cells(run, lists)]
        rows.append([heat.path.name, *figures, best, lead(*pair)])
    unit = "sets" if lists else "size"
    return table([part, "Chronosat, s", unit, "PySAT, s", unit, "its best variant", "lead"], rows)
