"""`chronosat explain`: its sets against truth tables, the lines that it quotes, and its stops."""

import gzip
import io
import operator
import os
import random
import re
import signal
import subprocess
from collections.abc import Callable
from itertools import combinations, product
from math import prod
from pathlib import Path
from typing import NamedTuple

import pytest

from chronosat import CoreSearchStopped, Result, Solver
from chronosat.cli.selection import load_with_selectors
from chronosat.formats.problems import read_problem

from .test_cli import assert_fails, run  # noqa: F401
from .test_process import COMMAND, PATIENCE, each_signal, hard, posix_only, started  # noqa: F401

# ruff: noqa: F811

UNSAT = "s UNSATISFIABLE\n"
TWO_CLASHES = "p cnf 3 5\n1 0\n3 0\n-1 0\n2 0\n-2 0\n"
# It has 2^40 repairs.
MANY_REPAIRS = "".join(f"{x} 0\n{-x} 0\n" for x in range(1, 41))
TABLE = [{a, b, c} for a, b, c in product((1, -1), (2, -2), (3, -3))]
RELATIONS = {
    ">=": operator.ge,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">": operator.gt,
    "<": operator.lt,
}


@pytest.fixture
def explain(run):
    def explain(text, *flags):
        Path("in").write_bytes(text.encode("utf-8", "surrogateescape"))
        return run("explain", "in", *flags)

    return explain


def sets_in(out):
    return sorted(tuple(map(int, line.split())) for line in re.findall(r"^v(.*) 0$", out, re.M))


def quotes_in(out):
    found = re.findall(r"^c [a-z ]+ (\d+), line (\d+): (.*)$", out, re.M)
    return [(int(number), int(line), text) for number, line, text in found]


class Item(NamedTuple):
    text: str
    holds: Callable[[set[int]], bool]
    cost: int | None = None  # if it is soft
    group: int | None = None
    may_wrap: bool = True


def literals_for(rng, least=0):
    size = max(least, rng.choice([0, *[1] * 12, *[2] * 8, 3, 3, 4]))
    return [rng.choice((1, -1)) * rng.randint(1, 3) for _ in range(size)]


def spelt(*words):
    return " ".join(map(str, words))


def clause(rng, start=(), **fields):
    literals = literals_for(rng)
    return Item(spelt(*start, *literals, 0), lambda true: not true.isdisjoint(literals), **fields)


def xor(rng):
    literals = literals_for(rng, 1)
    return Item("x" + spelt(*literals, 0), lambda true: sum(x in true for x in literals) % 2 == 1)


def at_least(rng):
    literals, bound = literals_for(rng, 2), rng.randint(0, 2)
    text = spelt(f"k\t{bound}", *literals, 0)
    return Item(text, lambda true: sum(x in true for x in literals) >= bound)


def bounded(rng, start=()):
    literals, bound, sign = literals_for(rng, 2), rng.randint(0, 2), rng.choice(["<=", ">="])
    weights, words = [1] * len(literals), literals
    if rng.random() < 0.5:
        weights = [rng.randint(1, 3) for _ in literals]
        words = ["w", *(f"{weight}*{x}" for weight, x in zip(weights, literals, strict=True))]

    def holds(true):
        total = sum(weight for weight, x in zip(weights, literals, strict=True) if x in true)
        return RELATIONS[sign](total, bound)

    return Item(spelt(*start, *words, sign, bound), holds, may_wrap=False)


def polynomial(rng, cost=None):
    scale = rng.choice([1, 1, 2**70])
    terms = [
        (rng.choice([-1, 1, 2]) * scale + rng.randint(0, 1), literals_for(rng, 1)[:2])
        for _ in range(rng.randint(1, 3))
    ]
    sign, bound = rng.choice([*RELATIONS]), rng.randint(0, 2) * scale
    words = [] if cost is None else [f"[{cost}]"]
    for weight, factors in terms:
        words += [f"{weight:+}", *(f"{'~' * (x < 0)}x{abs(x)}" for x in factors)]

    def holds(true):
        total = sum(weight * prod(x in true for x in factors) for weight, factors in terms)
        return RELATIONS[sign](total, bound)

    return Item(spelt(*words, sign, bound, ";"), holds, cost)


def grouped(rng):
    group = rng.choice([0, 1, 2, 2, 4, 5, 5, 7])
    return clause(rng, [f"{{{group}}}"], group=group)


def weighted(rng, hard):
    return clause(rng, [hard]) if rng.random() < 0.7 else clause(rng, [3], cost=3)


# The head of a file of eight items, and the makers of those.
FORMATS = {
    "cnf": ("p cnf 3 8", [clause]),
    "headerless": ("c", [clause]),
    "xor": ("1999 was the year\np cnf 3 8", [clause, xor]),
    "knf": ("p knf 3 8", [clause, at_least]),
    "cnf+": ("p cnf+ 3 8", [clause, bounded]),
    "gcnf": ("p gcnf 3 8 7", [grouped]),
    "wcnf": ("p wcnf 3 8 10", [lambda rng: weighted(rng, 10)]),
    "new wcnf": ("c", [lambda rng: weighted(rng, "h")]),
    "wcnf+": ("p wcnf+ 3 8 10", [lambda rng: weighted(rng, 10), lambda rng: bounded(rng, [10])]),
    "opb": ("* #variable= 3 #constraint= 8\nmin: +1 x1 x2 ;", [polynomial]),
    "wbo": ("soft: ;", [polynomial, lambda rng: polynomial(rng, 2)]),
    "wbo with a top": ("soft: 3 ;", [polynomial, lambda rng: polynomial(rng, rng.randint(0, 3))]),
}


def write(rng, head, items):
    """The file, whose items span and share lines, and the first line of each."""
    comment = "*" if "soft:" in head or "min:" in head else "c"
    text, lines = head + "\n", []
    for item, following in zip(items, [*items[1:], items[0]], strict=True):
        lines.append(text.count("\n") + 1)
        wraps = item.may_wrap and rng.random() < 0.3
        text += item.text.replace(" ", "\n", 1) if wraps else item.text
        endings = ["\n", "\n", f"\n\n{comment} 1 0 {'.' * rng.choice([1, 2000])}\n"]
        text += rng.choice(endings + [" "] * (item.may_wrap and following.may_wrap))
    return text.replace("\n", rng.choice(["\n", "\r\n", "\r"])), lines


def minimal(sets):
    return sorted(each for each in sets if not any({*other} < {*each} for other in sets))


def clashes_and_repairs(items, top):
    owners = [place if item.group is None else item.group for place, item in enumerate(items, 1)]

    def has_model(numbers):
        kept = [item for item, owner in zip(items, owners, strict=True) if owner in {0, *numbers}]
        for true in TABLE:
            costs = [item.cost for item in kept if not item.holds(true)]
            if None not in costs and (top is None or sum(costs) < top):
                return True
        return False

    numbers = sorted({*owners} - {0})
    subsets = [each for size in range(9) for each in combinations(numbers, size)]
    clashes = [each for each in subsets if not has_model(each)]
    return minimal(clashes), minimal([each for each in subsets if has_model({*numbers} - {*each})])


@pytest.mark.parametrize("name", FORMATS)
def test_the_sets_are_those_of_a_truth_table(explain, name):
    head, makers = FORMATS[name]
    unsatisfiable = 0
    for seed in range(25):
        rng = random.Random(seed)
        items = [rng.choice(makers)(rng) for _ in range(8)]
        text, lines = write(rng, head, items)
        clashes, repairs = clashes_and_repairs(items, 3 if "top" in name else None)
        status, out, _ = explain(text)
        assert status == (20 if clashes else 10), text
        if not clashes:
            continue
        unsatisfiable += 1
        (clash,) = sets_in(out)
        assert clash in clashes, text
        assert sets_in(explain(text, "--corrections").out) == repairs, text
        out = explain(text, "--all", "--full").out
        assert sets_in(out) == clashes, text
        for part in out.split("\nv")[1:]:
            quotes = quotes_in(part)
            for number in sets_in("v" + part)[0]:
                places = [at for at in range(8) if items[at].group == number] or [number - 1]
                written = spelt(*(items[at].text for at in places)).replace("\t", " ")
                assert spelt(*(each[2] for each in quotes if each[0] == number)) == written, text
                assert min(each[1] for each in quotes if each[0] == number) == lines[places[0]]
    assert unsatisfiable >= 5


def test_the_answer(explain):
    text = "p cnf 2 5\n1 -1 0\n1  2 0 c either\n1 -1 0 -1 0\n-2 c first\nc between\n0\n"
    status, out, err = explain(text)
    assert (status, err) == (20, "")
    assert out.splitlines()[2:] == [
        "s UNSATISFIABLE",
        "v 2 4 5 0",
        "c clash: these 3 cannot hold together",
        "c clause 2, line 3: 1  2 0 c either",
        "c clause 4, line 4: -1 0",
        "c clause 5, line 5: -2 c first",
        "c clause 5, line 7: 0",
    ]
    assert explain(text, "-q", "--strategy=ncb", "--jobs=2") == (20, UNSAT + "v 2 4 5 0\n", "")


@pytest.mark.parametrize("flags", [(), ("--all",), ("--corrections",)])
@pytest.mark.parametrize(
    "text", ["1 2 0\n", "p cnf 0 0\n", "p gcnf 0 0 3\n", "1 1 0\n1 -1 0\nh 2 0"]
)
def test_a_satisfiable_file_has_nothing_to_explain(explain, text, flags):
    status, out, _ = explain(text, *flags)
    assert (status, "s SATISFIABLE\nc there is nothing to explain" in out) == (10, True)
    assert explain(text, "-q", *flags) == (10, "s SATISFIABLE\n", "")


def test_lists_are_counted_and_limited(explain):
    assert explain(TWO_CLASHES, "--all").out.endswith("c clashes: 2\n")
    assert explain(TWO_CLASHES, "--all", "--corrections").out.endswith("c repairs: 4\n")
    status, out, err = explain(TWO_CLASHES, "--corrections", "--limit", "3")
    assert (status, len(sets_in(out)), out.endswith("c repairs: at least 3\n")) == (20, 3, True)
    assert "stopped early" in err
    assert explain(TWO_CLASHES, "--limit", "3").status == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p gcnf 1 3 1\n{0} 1 0\n{1} 1 0\n{0} -1 0\n", "c group 0 alone is unsatisfiable"),
        ("soft: 0 ;\n[1] +1 x1 >= 1 ;\n", "c the top, line 1: soft: 0 ;"),
    ],
)
def test_what_always_holds_may_fail_alone(explain, text, cause):
    for flags, sets in ((), [()]), (("--all",), [()]), (("--corrections",), []):
        status, out, err = explain(text, *flags)
        assert (status, sets_in(out), cause in out, err) == (20, sets, True, "")


def test_a_top_is_shown_beside_soft_constraints(explain):
    out = explain("soft: 2 ;\n[1] +1 x1 >= 2 ;\n[1] +1 x1 >= 0 ;\n[1] +1 x2 >= 2 ;\n").out
    assert sets_in(out) == [(1, 3)]
    assert out.endswith("3, line 4: [1] +1 x2 >= 2 ;\nc the top, line 1: soft: 2 ;\n")


def test_queries_are_left_out_only_on_request(explain):
    text = "p inccnf\n1 0\na -1 0 2 0\na 0\n-2 0\n"
    assert_fails(explain(text), "--format icnf")
    _, out, err = explain(text, "--format", "icnf")
    assert quotes_in(out) == [(2, 3, "2 0"), (3, 5, "-2 0")]
    assert "no query" in err


@pytest.mark.parametrize(
    ("text", "quotes"),
    [
        ("p cnf 1 2\n1 0\n-1", [(1, 2, "1 0"), (2, 3, "-1")]),
        ("p cnf 1 2\n1 0\n-1 0\n0\n%\n0\n", [(1, 2, "1 0"), (2, 3, "-1 0")]),
        ("p cnf 1 2\n1 0\nw 1 0.5\n-1 0\n", [(1, 2, "1 0"), (2, 4, "-1 0")]),
        ("p cnf+ 1 2\n1 <= 0 0 1 0\n", [(1, 2, "1 <= 0 0"), (2, 2, "1 0")]),
        ("2 1 0 h 1 0\nh -1 0 c no\n", [(2, 1, "h 1 0"), (3, 2, "h -1 0 c no")]),
        (
            '+1 "a;b" ≥ 1; +1 "a;b" = 0 ; * no; never\n',
            [(1, 1, '+1 "a;b" ≥ 1;'), (2, 1, '+1 "a;b" = 0 ; * no; never')],
        ),
        ("c" + " 1 0" * 80_000 + "\n1 0 -1 0", [(1, 2, "1 0"), (2, 2, "-1 0")]),
        ("1 0 " + "10 20 0 " * 40_000 + "-1 0", [(1, 1, "1 0"), (40_002, 1, "-1 0")]),
        ("p cnf 268435455 2\n1 0\n-1 0\n", [(1, 2, "1 0"), (2, 3, "-1 0")]),
        ("p cnf 1 2\nx268435455 0\n-268435455 0", [(1, 2, "x268435455 0"), (2, 3, "-268435455 0")]),
        ("+1 x1 >= 0;\n+1 x268435455 x1 > 1;", [(2, 2, "+1 x268435455 x1 > 1;")]),
        ("{99999999999999999999} 0\n", [(99999999999999999999, 1, "{99999999999999999999} 0")]),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_unusual_files(explain, text, quotes):
    assert quotes_in(explain(text).out) == quotes


def test_the_input_flags_apply(explain):
    assert_fails(explain("p cnf 1 3\n1 0\n-1 0\n"), "cut short")
    assert sets_in(explain("p cnf 1 3\n1 0\n-1 0\n", "--relaxed").out) == [(1, 2)]
    assert explain("1 0\n0\n", "--format", "wcnf").status == 10
    assert explain("p knf 1 1\ng 1 1 1 0\n", "-q")[:2] == (1, "s UNSUPPORTED\n")


def test_text_stays_text(explain):
    out = explain("1 0 c \x1b[2J\vv 7 0\x85s SATISFIABLE\u2028\u202e\udcff größer\n-1 0\n").out
    assert all(line.isprintable() for line in out.split("\n"))
    assert r"1 0 c \x1b[2J\x0bv 7 0\x85s SATISFIABLE\u2028\u202e\xff größer" in out


def test_long_groups_and_lines_are_shortened(explain):
    text = "{1} 2 0\n" * 30 + "{1} 1 0\n{2} -1 0\n{3}" + " -1" * 1000 + " 0\n"
    out = explain(text, "--all").out
    assert "c group 1 goes on to line 31, with 31 clauses in all" in out
    assert "c group 1: 31 clauses, as above" in out
    assert (len(quotes_in(out)), max(map(len, out.splitlines())) < 1100) == (22, True)
    out = explain(text, "--all", "--full").out
    assert (len(quotes_in(out)), " -1" * 1000 in out) == (64, True)


def test_a_compressed_pipe_and_an_ascii_terminal():
    done = subprocess.run(
        [*COMMAND, "explain", "-"],
        input=gzip.compress("1 0 c größer\n-1 0\n".encode("utf-16")),
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
    )
    assert (done.returncode, done.stderr) == (20, b"")
    assert rb"c clause 1, line 1: 1 0 c gr\xf6\xdfer" in done.stdout


def test_a_problem_without_a_layout_has_its_clauses_first():
    selection = load_with_selectors(read_problem(io.BytesIO(b"x1 0\n2 0\n-1 0\n")))
    assert selection.solver.solve(selection.selectors) is Result.UNSAT
    assert selection.numbers_of(selection.solver.minimal_core()) == [2, 3]


def test_a_stop_leaves_a_clash_that_may_not_be_minimal(explain, monkeypatch):
    def stop(solver, time_limit):
        raise CoreSearchStopped(solver.core())

    monkeypatch.setattr(Solver, "minimal_core", stop)
    status, out, err = explain("1 0\n-1 0\n")
    assert (status, sets_in(out)) == (20, [(1, 2)])
    assert "may not be minimal" in out
    assert "may not be minimal" in err


def test_the_time_limit(run, explain, hard):
    assert run("explain", hard, "-qt", "0.1") == (0, "s UNKNOWN\n", "")
    status, out, err = explain(MANY_REPAIRS, "--corrections", "-qt", "0.3")
    assert (status, out.split("\n")[0]) in [(20, "s UNSATISFIABLE"), (0, "s UNKNOWN")]
    assert ("stopped early" in err) == (status == 20)


@posix_only
@each_signal
def test_a_signal_before_the_answer(hard, number, status):
    with started("explain", hard) as process:
        process.stdout.readline()
        process.send_signal(number)
        assert process.stdout.read().endswith(b"s UNKNOWN\n")
        assert process.wait(PATIENCE) == status


@posix_only
@pytest.mark.parametrize("closes", [False, True])
def test_ctrl_c_or_a_closed_pipe_ends_a_list(tmp_path, closes):
    (path := tmp_path / "many.cnf").write_text(MANY_REPAIRS)
    with started("explain", str(path), "-q", "--corrections") as process:
        assert any(line.startswith(b"v ") for line in process.stdout)
        if closes:
            process.stdout.close()
            assert (process.wait(PATIENCE), process.stderr.read()) == (1, b"")
        else:
            process.send_signal(signal.SIGINT)
            assert all(line.endswith(b" 0\n") for line in process.stdout)
            assert process.wait(PATIENCE) == 130
