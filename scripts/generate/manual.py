"""The tables of options, statistics and features in the manual."""

from collections.abc import Mapping, Sequence
from typing import Any

_OUTSIDE_SCOPES = "only for the clauses inside a scope, whose selector hides their structure"


def with_table(page: str, name: str, rows: list[str]) -> str:
    start = f"<!-- start of the {name} table, which `make generate` writes -->"
    end = f"<!-- end of the {name} table -->"
    before, _, rest = page.partition(start)
    _, found, after = rest.partition(end)
    if not found:
        raise ValueError(f"the page lacks the line {start}, or {end} below it")
    return "\n".join([before + start, "", *rows, "", end + after])


def option_rows(options: Sequence[Any]) -> list[str]:
    return ["| Flag | Default | Meaning |", "|---|---|---|", *map(_option_row, options)]


def statistics_rows(statistics: Mapping[str, str]) -> list[str]:
    rows = [f"| `{name}` | {meaning} |" for name, meaning in statistics.items()]
    return ["| Name | Meaning |", "|---|---|", *rows]


def feature_rows(table: Mapping[str, Any]) -> list[str]:
    rows = ["| Beside | This is off | This is refused |", "|---|---|---|"]
    for feature, phrase in table["FEATURES"].items():
        by_reason: dict[str, list[str]] = {}
        for name, technique in table["TECHNIQUES"].items():
            if feature in technique.obstacles:
                by_reason.setdefault(technique.obstacles[feature], []).append(f"`{name}`")
            elif feature == "scopes" and not technique.sees_into_scopes:
                by_reason.setdefault(_OUTSIDE_SCOPES, []).append(f"`{name}`")
        off = " ".join(f"{', '.join(names)}: {reason}." for reason, names in by_reason.items())
        refused = [table["FEATURES"][b] for a, b in table["REFUSALS"] if a == feature]
        rows.append(f"| {phrase} | {off or 'nothing'} | {'; '.join(refused)} |")
    return rows


def _option_row(option: Any) -> str:
    meaning = option.help[0].upper() + option.help[1:]
    if option.choices:
        meaning += ": " + ", ".join(f"`{choice}`" for choice in option.choices)
    return f"| `--{option.name.replace('_', '-')}` | {_default(option)} | {meaning}. |"


def _default(option: Any) -> str:
    if option.default is None:
        return "none"
    if isinstance(option.default, bool):
        return "on" if option.default else "off"
    return f"`{option.default}`" if option.choices else str(option.default)
