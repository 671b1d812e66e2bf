"""`chronosat models` obeys `c p show` and `c ind` lines, and never loses its count."""

import gzip
import re
import signal
from pathlib import Path

import pytest

from .test_cli import run  # noqa: F401
from .test_process import PATIENCE, UNCOUNTABLE, posix_only
from .test_progress import hurried

# ruff: noqa: F811

HEADER, CLAUSES = "p cnf 4 2\n", "1 2 0\n3 4 0\n"
FORMULA = HEADER + CLAUSES


@pytest.fixture
def count(run):
    def count(content, *flags):
        Path("in").write_bytes(content if isinstance(content, bytes) else content.encode())
        return run("models", "in", "-q", "--count", *flags)

    return count


@pytest.mark.parametrize(
    ("content", "models"),
    [
        ("c t pmc\n" + HEADER + "c p show 1 2 0\n" + CLAUSES, 3),
        ("c ind 1 2 0\n" + FORMULA, 3),
        (FORMULA + "c ind 1 2 0", 3),
        (FORMULA + "%\nc ind 1 2 0\n", 3),
        ("c ind 1 0\n" + HEADER + "1 2 0\nc p show 3 1 0\n3 4 0\nc ind 2 0\n", 6),
        (" C\tP  SHOW +1 002 0 c inputs\n" + FORMULA, 3),
        (("c ind 1 2 0\n" + FORMULA).replace("\n", "\r"), 3),
        (gzip.compress((FORMULA + "c ind 1 2 0\r\n").encode("utf-16"), mtime=0), 3),
        ("c ind" + " 1" * 200_000 + " 2 0\n" + FORMULA, 3),
        ("c p show 0\n" + FORMULA, 1),
        ("c p show 0\n1 0 -1 0\n", 0),
        ("c independent 1 0\nc ind100.cnf\nc see c ind 1 0\n" + FORMULA, 9),
    ],
    ids=range(12),
)
def test_the_count_is_projected(count, content, models):
    assert count(content) == (10 if models else 20, f"s mc {models}\n", "")


def test_the_list_is_projected(run):
    Path("in").write_text("c ind 2 1 0\n" + FORMULA)
    lines = sorted(run("models", "in", "-q").out.splitlines())
    assert lines == ["s SATISFIABLE", "v -1 2 0", "v 1 -2 0", "v 1 2 0"]


def test_over_overrides_the_file_and_solve_ignores_it(run, count):
    assert count("c ind 1 x 0\n" + FORMULA, "--over", "3") == (10, "s mc 2\n", "")
    assert count("c ind 1 x 0\n" + FORMULA, "--over", "all") == (10, "s mc 9\n", "")
    assert run("-qn", "in") == (10, "s SATISFIABLE\n", "")


@pytest.mark.parametrize(
    ("line", "out", "message"),
    [
        ("c ind 1 2", "s mc 3\n", "lacks its closing 0"),
        ("c ind 1 2 9 0", "s mc 6\n", "variable 9 is not in the formula"),
        ("c ind means independent", "s mc 9\n", "does not list variables"),
        ("c p weight 1 0.5 0", "s mc 9\n", "ignored the weights"),
        ("c p show 1 -2 0", "", "'c p show' line, found '-2'"),
        ("c ind x1 0", "", "'c ind' line, found 'x1'"),
        ("c ind 268435456 0", "", "found '268435456'"),
        ("c ind 1 0 2 0", "", "goes on after its closing 0"),
    ],
)
def test_a_bad_line_is_named(count, line, out, message):
    outcome = count(FORMULA + "\r\n" * 200_000 + line + "\n")
    assert (outcome.status, outcome.out) == (10 if out else 1, out)
    (complaint,) = outcome.err.splitlines()
    assert "in, line 200004: " in complaint
    assert message in complaint


@pytest.mark.parametrize("limit", [1, 2, 3, 1000])
def test_a_limit_is_met_exactly(count, limit):
    assert f"more models than {limit}\n" in count("p cnf 12 0\n", f"--limit={limit}").err
    assert count("p cnf 12 0\n", f"--limit={4096 + limit}").out == "s mc 4096\n"


@posix_only
@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 10)])
def test_progress_shows_the_count_and_a_signal_keeps_it(tmp_path, number, status):
    (path := tmp_path / "uncountable.cnf").write_text(UNCOUNTABLE)
    with hurried("models", str(path), "--count") as process:
        reports = (re.search(rb" s, over 2\^(\d+) models", line) for line in process.stdout)
        shown = 2 ** int(next(filter(None, reports))[1])
        process.send_signal(number)
        assert int(re.search(rb"c models: at least (\d+)", process.stdout.read())[1]) >= shown
        assert process.wait(PATIENCE) == status
