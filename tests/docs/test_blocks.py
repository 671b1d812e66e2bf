"""Runs every code block of the README and the docs, in a folder with a copy of examples/.

A block is left out if its fence says `text`, or the line above is `<!-- not run: REASON -->`.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

import pytest

ROOT = Path(__file__).parents[2]
# Their commands are measurements, which need a corpus and hours.
MEASUREMENTS = {"performance.md", "experiments.md"}
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

FENCED = re.compile(r"^ *```(?P<language>[^\n]*)\n(?P<code>.*?)^ *```$", re.M | re.S)
NOT_RUN = re.compile(r" *<!-- not run: \S.* -->")
# Anything else, such as make or pip, could change the machine that runs the tests.
RUNNABLE = re.compile(r"(^|\| *)chronosat |^python examples/")
ADVICE = "call its fence `text`, or put <!-- not run: REASON --> on the line above it"


class Block(NamedTuple):
    place: str
    language: str
    code: str


def blocks_to_run(name: str, page: str) -> Iterator[Block]:
    for match in FENCED.finditer(page):
        above = ["", *page[: match.start()].splitlines()]
        if match["language"] != "text" and not NOT_RUN.fullmatch(above[-1]):
            yield Block(f"{name}:{len(above)}", match["language"], dedent(match["code"]))


def run_block(block: Block, folder: Path) -> None:
    code = block.code
    if block.language == "python":
        # A process of its own, as a block may register a solver or start workers.
        (folder / "block.py").write_text(code, encoding="utf-8")
        done = run([sys.executable, "block.py"], folder)
        assert done.returncode == 0, done.stderr
    elif block.language == "console":
        before, *sessions = re.split(r"^\$ ", code.replace("\\\n", ""), flags=re.M)
        assert not before, "a console block starts with '$ '"
        for session in sessions:
            command, _, output = session.partition("\n")
            assert run_command(command, folder).split() == output.split()
    else:
        assert block.language in ("", "sh", "bash"), f"cannot run {block.language}: {ADVICE}"
        for line in code.replace("\\\n", "").splitlines():
            if line.strip() and not line.startswith("#"):
                run_command(line, folder)


def run_command(command: str, folder: Path) -> str:
    assert RUNNABLE.search(command), f"will not run {command!r}: {ADVICE}"
    assert "--cluster" not in command, f"will not contact a scheduler: {ADVICE}"
    if os.name != "posix":
        pytest.skip("needs a POSIX shell")
    python = f"command {shlex.quote(sys.executable)}"
    names = f'python() {{ {python} "$@"; }}; chronosat() {{ python -m chronosat "$@"; }}'
    done = run(["sh", "-c", f"{names}; {command}"], folder)
    assert done.returncode in (0, 10, 20, 30), f"{command}\n{done.stderr}"
    return done.stdout


def run(words: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120
    )


BLOCKS = [
    block
    for page in PAGES
    if page.name not in MEASUREMENTS
    for block in blocks_to_run(page.name, page.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize("block", BLOCKS, ids=lambda block: block.place)
def test_a_block_runs(block: Block, tmp_path: Path) -> None:
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    run_block(block, tmp_path)


def test_only_marked_blocks_are_left_out() -> None:
    page = (
        "```python\na\n```\n"
        "```text\nb\n```\n"
        "<!-- not run: slow -->\n```sh\nc\n```\n"
        "<!-- not run: -->\n  ```\n  d\n  ```\n"
    )
    assert list(blocks_to_run("p", page)) == [("p:1", "python", "a\n"), ("p:12", "", "d\n")]


@pytest.mark.parametrize(
    ("language", "code"),
    [
        ("python", "assert 1 == 2\n"),
        ("sh", "chronosat absent.cnf\nchronosat --version\n"),
        ("sh", "true\n"),
        ("console", "$ printf '1 0\\n' | chronosat -q\ns UNSATISFIABLE\n"),
        ("json", "{}\n"),
    ],
)
def test_a_wrong_block_fails(language: str, code: str, tmp_path: Path) -> None:
    with pytest.raises(AssertionError):
        run_block(Block("", language, code), tmp_path)
