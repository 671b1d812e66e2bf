"""The printed report: one table for all problems, and one for each answer if both occur."""

from collections.abc import Iterator
from statistics import fmean

from .results import ANSWERS, Results
from .scores import Ratio

_HEADINGS = ["configuration", "solved", "PAR-2, s", "propagations", "reimplications"]
_RATIO_HEADINGS = ["PAR-2 ratio", "propagation ratio"]


def report_lines(results: Results) -> Iterator[str]:
    parts = {word: results.with_answer(answer) for answer, word in ANSWERS.items()}
    if not all(part.heats for part in parts.values()):
        parts = {}
    for title, part in {"all": results, **parts}.items():
        yield from _table(title, part)
        yield ""
    yield f"PAR-2 is the total time, with twice the limit of {results.time_limit:g} s if unsolved."
    yield "Propagations and reimplications are means over the problems solved by all."
    if results.rivals:
        yield f"Ratios are to {results.baseline}, with paired 95% confidence intervals;"
        yield "that of propagations is over the problems that both solved."


def _table(title: str, results: Results) -> Iterator[str]:
    common = results.solved_by(*results.names)
    rows = [_HEADINGS + (_RATIO_HEADINGS if results.rivals else [])]
    for name in results.names:
        row = [name, str(len(results.solving_times(name))), f"{results.par2(name):,.3f}"]
        row += [_mean(common.counts(name, each)) for each in ("propagations", "reimplications")]
        if name != results.baseline:
            row += [_ratio(results.par2_ratio(name)), _ratio(results.propagation_ratio(name))]
        elif results.rivals:
            row += ["baseline", "baseline"]
        rows.append(row)

    count = len(results.heats)
    yield f"{title}: {count} problem{'s' * (count != 1)}, {len(common.heats)} solved by all"
    name_width, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    for name, *cells in rows:
        yield "  ".join([name.ljust(name_width), *map(str.rjust, cells, widths)])


def _mean(counts: list[float]) -> str:
    return f"{fmean(counts):,.1f}" if counts else "-"


def _ratio(ratio: Ratio | None) -> str:
    if ratio is None:
        return "-"
    if ratio.interval is None:
        return f"{ratio.value:.3f}"
    low, high = ratio.interval
    return f"{ratio.value:.3f} [{low:.3f}, {high:.3f}]"
