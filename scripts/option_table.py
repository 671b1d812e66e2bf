"""Rewrites the option table in docs/command.md from `chronosat.options`. Run by `make docs`."""

from pathlib import Path

from chronosat.options import OPTIONS, Option

MANUAL = Path(__file__).parent.parent / "docs" / "command.md"
START = "<!-- start of the option table, which `make docs` writes from options.py -->"
END = "<!-- end of the option table -->"


def with_current_table(page: str) -> str:
    before, _, rest = page.partition(START)
    _, end, after = rest.partition(END)
    if not end:
        raise ValueError(f"the page lacks the line {START}, or {END} below it")
    rows = ["| Flag | Default | Meaning |", "|---|---|---|", *map(_row, OPTIONS.values())]
    return "\n".join([before + START, "", *rows, "", END + after])


def _row(option: Option) -> str:
    meaning = option.help[0].upper() + option.help[1:]
    if option.choices:
        meaning += ": " + ", ".join(f"`{choice}`" for choice in option.choices)
    return f"| `--{option.name.replace('_', '-')}` | {_default(option)} | {meaning}. |"


def _default(option: Option) -> str:
    if option.default is None:
        return "none"
    if isinstance(option.default, bool):
        return "on" if option.default else "off"
    return f"`{option.default}`" if option.choices else str(option.default)


if __name__ == "__main__":
    MANUAL.write_text(with_current_table(MANUAL.read_text(encoding="utf-8")), encoding="utf-8")
