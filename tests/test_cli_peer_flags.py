"""The flags that scripts pass to Kissat and CaDiCaL do what Chronosat's own spellings do."""

from pathlib import Path

import pytest

from chronosat.cli.main import main

EXAMPLES = Path(__file__).parent.parent / "examples"
SAT, UNSAT = str(EXAMPLES / "schur-13.cnf"), str(EXAMPLES / "schur-14.cnf")


@pytest.mark.parametrize(
    ("flags", "form"),
    [
        (["--binary"], "drat"),
        (["--no-binary"], "drat-text"),
        (["--lrat"], "lrat"),
        (["--lrat", "--binary"], "lrat"),
        (["--no-binary", "--lrat"], "lrat-text"),
    ],
)
def test_the_proof_has_the_form_asked_for(flags: list[str], form: str, tmp_path: Path) -> None:
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    assert main([UNSAT, str(ours), "--proof-format", form]) == 20
    assert main([*flags, UNSAT, str(theirs)]) == 20
    assert theirs.read_bytes() == ours.read_bytes()
    assert main(["check", UNSAT, str(theirs)]) == 0


@pytest.mark.parametrize(
    ("flag", "enough"),
    [("-t {}", 60), ("--time={}", 60), ("-c {}", 10**6), ("--conflicts={}", 10**6)],
)
def test_a_limit_ends_the_search(flag: str, enough: int) -> None:
    assert main([*flag.format(0).split(), UNSAT]) == 0
    assert main([*flag.format(enough).split(), UNSAT]) == 20


def test_no_witness_leaves_out_the_model(capsys: pytest.CaptureFixture[str]) -> None:
    assert main(["-q", "--no-witness", SAT]) == 10
    assert capsys.readouterr().out == "s SATISFIABLE\n"


@pytest.mark.parametrize("flag", ["-f", "--force"])
def test_force_reads_a_file_with_too_few_clauses(flag: str, tmp_path: Path) -> None:
    short = tmp_path / "short.cnf"
    short.write_text("p cnf 2 3\n1 2 0\n")
    assert main([str(short)]) == 1
    assert main([flag, str(short)]) == 10


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--lrat", "--proof-format", "drat"], "give either --proof-format"),
        (["--no-binary", "--proof-format", "lrat"], "give either --proof-format"),
        (["-t", "soon"], "expected a number of seconds"),
        (["--conflicts=-1"], "expected a whole number"),
    ],
)
def test_bad_usage_is_refused(
    flags: list[str], message: str, capsys: pytest.CaptureFixture[str]
) -> None:
    with pytest.raises(SystemExit) as refusal:
        main([UNSAT, *flags])
    assert refusal.value.code == 2
    assert message in capsys.readouterr().err
