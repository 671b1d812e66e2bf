"""The commands on files with constraints: solving, checking and listing models."""

from pathlib import Path

import pytest

from chronosat.cli.main import main

# Each has one model.
FILES = {
    "p cnf 3 3\nx1 2 3 0\nx-1 2 0\n-2 0\n": "v -1 -2 3 0",
    "p knf 3 2\nk 2 1 -2 3 0\n-1 0\n": "v -1 -2 3 0",
    "p cnf+ 3 2\n1 2 -3 <= 0\n1 -1 >= 1\n": "v -1 -2 3 0",
    "+2 x1 +3 ~x2 +4 x3 = 7;\n": "v -x1 -x2 x3",
    "+1*up -1*x0 +1*x1 >= 2;\n": "v x1 up -x0",
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run the command on a file named `problem`. Return the status, the lines and the errors."""
    monkeypatch.chdir(tmp_path)

    def run(text, *words):
        Path("problem").write_text(text)
        status = main([*words, "-q"])
        out, err = capsys.readouterr()
        return status, out.splitlines(), err

    return run


@pytest.mark.parametrize("flags", [(), ("--expansion", "0"), ("--jobs", "2")])
@pytest.mark.parametrize("text", FILES)
def test_solving_and_listing(run, text, flags):
    assert run(text, "problem", *flags) == (10, ["s SATISFIABLE", FILES[text]], "")
    assert run(text, "problem", "-n", *flags) == (10, ["s SATISFIABLE"], "")
    assert run(text, "models", "problem", *flags) == (10, [FILES[text], "s SATISFIABLE"], "")
    assert run(text, "models", "problem", "--count", *flags) == (10, ["s mc 1"], "")


@pytest.mark.parametrize("text", ["x1 2 0\nx-1 2 0\n", "k 3 1 2 0\n", "1 -1 <= 0\n", ">= 1;\n"])
def test_unsatisfiable(run, text):
    assert run(text, "problem") == (20, ["s UNSATISFIABLE"], "")


@pytest.mark.parametrize("text", FILES)
def test_check_accepts_only_the_model(run, text):
    Path("right").write_text(f"s SATISFIABLE\n{FILES[text]}\n")
    Path("wrong").write_text(FILES[text].replace("-1", "1").replace("-x", "x"))
    assert run(text, "check", "problem", "--model", "right")[:2] == (0, ["s VERIFIED"])
    assert run(text, "check", "problem", "--model", "wrong")[:2] == (1, ["s NOT VERIFIED"])


@pytest.mark.parametrize(
    ("text", "output", "reason"),
    [
        ("x1 2 0", "v 1 0", "variable 2 has no value"),
        ("x1 2 0", "v 1 2 0", "constraint 1"),
        ("+1 x1 +1 a >= 1;", "v x1", "variable a has no value"),
        ("+1 x1 >= 1;", "v x1 -x1", "both"),
        ("+1 x1 >= 1;", "v x1 b", "no variable 'b'"),
        ("+1 x1 >= 1;", "s SATISFIABLE", "no 'v' line"),
    ],
)
def test_check_says_what_is_wrong(run, text, output, reason):
    Path("output").write_text(output)
    status, _, errors = run(text, "check", "problem", "--model", "output")
    assert (status, reason in errors) == (1, True)


def test_projection_lines_count_beside_constraints(run):
    text = "p knf 4 1\nc p show 1 2 0\nk 3 1 2 3 4 0\n"
    assert run(text, "models", "problem", "--count")[1] == ["s mc 3"]
    assert run(text, "models", "problem", "--count", "--over", "all")[1] == ["s mc 5"]


@pytest.mark.parametrize("text", [*[*FILES][:4], "h 1 0\n2 -1 0\n"])
@pytest.mark.parametrize("words", [("problem", "proof"), ("trace", "problem", "-o", "out.json")])
def test_proofs_and_traces_refuse_more_than_clauses(run, text, words):
    status, lines, errors = run(text, *words)
    assert (status, lines) == (1, [])
    assert "cannot justify" in errors or "not plain CNF" in errors


@pytest.mark.parametrize("text", [*FILES, "h 1 0\n2 -1 0\n"])
def test_a_cluster_refuses_them_before_it_connects(run, monkeypatch, text):
    monkeypatch.setattr("chronosat.cli.cluster.cluster_client", None)
    status, lines, errors = run(text, "problem", "--cluster", "unused")
    assert (status, lines, "cluster" in errors) == (1, [], True)


@pytest.mark.parametrize(
    ("text", "output", "reason"),
    [
        ("h 1 0\n2 -1 0\n1 3 0\n", "o 2\nv 1\nv 0\nv 1\n", None),
        ("h 1 0\n2 -1 0\n1 3 0\n", "o 2\nv 10\nv 0\n", "costs 3"),
        ("h 1 0\n0.5 -1 0\n", "o 0.50\nv 1\n", None),
        ("max: +3 x1 x2;", "o 3\nv x1 x2\n", None),
        ("max: +3 x1 x2;", "o -3\nv x1 x2\n", "is worth 3"),
        ("+1 x1 x2 != 1;", "v x1 x2\n", "constraint 1"),
        ("soft: 3;\n[2] +1 x1 >= 1;\n[1] +1 x2 >= 1;", "o 2\nv -x1 x2\n", None),
        ("soft: 3;\n[2] +1 x1 >= 1;\n[1] +1 x2 >= 1;", "o 3\nv -x1 -x2\n", "not below the top"),
        (f"+{2**70} x1 +1 x2 >= {2**70 + 1};", "v x1 -x2\n", "constraint 1"),
        ("p gcnf 2 2 1\n{0} 1 0\n{1} -2 0\n", "v 1 2 0\n", "clause 2"),
        ("1 2 0\na -1 0\n", "s SATISFIABLE\nv -1 2 0\n", None),
        ("1 2 0\na -1 0\n", "s SATISFIABLE\nv 1 2 0\n", "lacks the assumption -1"),
    ],
)
def test_check_knows_every_format(run, text, output, reason):
    Path("output").write_text(output)
    status, _, errors = run(text, "check", "problem", "--model", "output")
    assert (status, errors) == (0, "") if reason is None else status == 1 and reason in errors


@pytest.mark.parametrize("words", [("problem",), ("models", "problem")])
def test_a_valid_file_that_cannot_be_handled_gets_an_answer_that_says_so(run, words):
    status, lines, errors = run("p knf 3 1\ng 1 3 1 2 0\n", *words)
    assert (status, lines) == (1, ["s UNSUPPORTED"]) and "'g'" in errors


def test_a_number_after_the_file_is_seconds_only_with_an_objective(run):
    assert run("h 1 0\n2 -1 0\n", "problem", "60")[:2] == (30, ["o 2", "s OPTIMUM FOUND", "v 1"])
    assert run("min: +1 x1;", "problem", "0")[:2] == (0, ["s UNKNOWN"])
    assert sorted(path.name for path in Path().iterdir()) == ["problem"]
    assert run("1 0\n-1 0\n", "problem", "60")[0] == 20 and Path("60").stat().st_size > 0


def test_numbers_past_the_interpreters_limit_are_printed_and_checked(run):
    text = f"min: +{'9' * 5000} x1;\n+1 x1 >= 1;"
    status, lines, _ = run(text, "problem")
    assert (status, lines[0]) == (30, f"o {'9' * 5000}")
    Path("output").write_text("\n".join(lines))
    assert run(text, "check", "problem", "--model", "output")[0] == 0
    assert len(run("p cnf 20000 0\n", "models", "problem", "--count")[1][0]) == len("s mc ") + 6021
