"""Looks through the C that Cython has written for what would differ from platform to platform.

python -m scripts.check_generated_c build/cython
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

# Our own functions and structs, and not Cython's helpers: from a line that begins with a letter
# and ends with a brace, to the next brace in the first column.
_DEFINITION = re.compile(
    r"^\w[^\n;(]*\b__pyx_(?:f|pf|gb|t|obj)_\d[^\n;]*\{\n.*?^\}", re.MULTILINE | re.DOTALL
)
# Cython quotes the source above each statement, and marks the statement's own line.
_QUOTE = re.compile(r'/\* "([^"\n]+)":(\d+)\n.*?\*/', re.DOTALL)
_NOT_CODE = re.compile(r'/\*.*?\*/|"(?:[^"\\\n]|\\.)*"', re.DOTALL)
_VARIABLE = re.compile(r"^ +(?:CYTHON_UNUSED )?([\w ]+) (\w*__pyx_v_\w+);", re.MULTILINE)
_UNSIGNED = re.compile(r"unsigned .*|size_t|\w+_(?:Count|Key|Bits|Var|Lit|Level|ClauseRef)")

_RULES = {
    "C's long has 32 bits on Windows": r"(?<!long )\blong\b(?! long| double)|_long\(|\blabs\(",
    "C's char is unsigned on ARM": r"(?<!signed )\bchar (?:const )?\w+[;,)\[]|\(char\)",
    "C's long double differs from processor to processor": r"\blong double\b",
    "C libraries round this function differently; see engine/base/elementary.py": (
        r"\b(?:exp|exp2|expm1|log|log2|log10|log1p|pow|cbrt|hypot|erf|a?(?:sin|cos|tan)h?)f?\("
    ),
}
_NEGATED = "an unsigned variable is given a negated number; annotate it, or cast"


class Finding(NamedTuple):
    place: str
    problem: str
    code: str


def findings(text: str) -> Iterator[Finding]:
    definitions = _DEFINITION.findall(text)
    if not definitions:
        raise ValueError("found no function to check: has Cython's output changed its form?")
    for definition in definitions:
        unsigned = {n for kind, n in _VARIABLE.findall(definition) if _UNSIGNED.fullmatch(kind)}
        first, *rest = _QUOTE.split(definition)
        places = [f"{file}:{line}" for file, line in zip(rest[::3], rest[1::3], strict=True)]
        start = places[0] if places else first.split("\n")[0]
        for place, piece in zip([start, *places], [first, *rest[2::3]], strict=True):
            for line in _NOT_CODE.sub("", piece).splitlines():
                for problem in _problems(line.strip(), unsigned):
                    yield Finding(place, problem, line.strip())


def _problems(line: str, unsigned: set[str]) -> Iterator[str]:
    yield from (problem for problem, pattern in _RULES.items() if re.search(pattern, line))
    assignment = re.match(r"(\w+) = \(*-", line)
    if assignment and assignment[1] in unsigned:
        yield _NEGATED


def main(folder: Path) -> None:
    files = sorted(folder.rglob("*.c"))
    if not files:
        sys.exit(f"no C files in {folder}")
    found = [each for file in files for each in findings(file.read_text(encoding="utf-8"))]
    for place, problem, code in found:
        print(f"{place}: {problem}\n    {code}")
    if found:
        sys.exit(f"{len(found)} problems in the generated C")
    print(f"{len(files)} generated C files are portable")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
