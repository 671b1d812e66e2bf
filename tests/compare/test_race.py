"""`chronosat compare` beside outside commands, which small scripts stand in for."""

import os
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from chronosat.cli.main import main
from chronosat.compare import command_runs

from .test_compare import needs_fork, rows

pytestmark = pytest.mark.skipif(os.name != "posix", reason="whole commands need POSIX")

HONEST = """
lines = open(sys.argv[1]).read().splitlines()
clauses = [set(map(int, line.split())) for line in lines[1:]]
for model in itertools.product(*((v, -v) for v in range(1, int(lines[0].split()[2]) + 1))):
    if all(clause.intersection(model) for clause in clauses):
        print("s SATISFIABLE\\nv", *model, 0)
        sys.exit(10)
print("s UNSATISFIABLE")
sys.exit(20)
"""
ENDLESS = "while True: pass"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("sat.cnf").write_text("c a comment\np cnf 3 3\n1 2 0 -1 0\n-2 3 0\n%\n0\n")
    Path("unsat.cnf").write_text("p cnf 1 2\n1 0\n-1 0\n")


def script(code, name="rival", words=""):
    Path(f"{name}.py").write_text(f"import itertools, os, signal, sys\n{code}")
    return f"--command={name}={shlex.quote(sys.executable)} -S {name}.py {words}"


@pytest.fixture
def race(capsys):
    def run(*words, own="none", path="sat.cnf"):
        status = main(["compare", path, "--strategies", own, "--csv", "runs.csv", *words])
        return status, *capsys.readouterr()

    return run


def test_entries_take_turns_and_the_race_resumes(race):
    words = script(HONEST), "--per-file", "--plots", "charts"
    status, out, _ = race(*words, own="lscb:seed=3", path=".")
    assert status == 0
    assert [(row["configuration"], row["result"], row["solves"]) for row in rows()] == [
        ("lscb:seed=3", "SAT", "1"),
        ("rival", "SAT", ""),
        ("rival", "UNSAT", ""),
        ("lscb:seed=3", "UNSAT", "1"),
    ]
    for text in ("all: 2 problems", "\nsatisfiable: 1", "unsatisfiable: 1", "Ratios are to rival"):
        assert text in out
    assert out.splitlines()[1].split()[:2] == ["sat.cnf", "SAT"]
    assert sorted(os.listdir("charts")) == ["scatter.png", "solved.png"]
    assert race(*words, own="lscb:seed=3", path=".")[:2] == (0, out)
    assert len(rows()) == 4


def test_a_search_does_not_stand_in_for_a_whole_command(race):
    race(own="ncb")
    assert race("--whole-commands", own="ncb")[0] == 0
    assert [bool(row["peak_memory_bytes"]) for row in rows()] == [False, True]


def test_all_get_the_same_strict_shuffled_file(race):
    copy = "open(sys.argv[2], 'a').write(open(sys.argv[1]).read())" + HONEST
    entries = (script(copy, name, f"{{file}} {name}.txt") for name in "ab")
    assert race(*entries, "--shuffles", "3")[0] == 0
    assert Path("a.txt").read_text() == Path("b.txt").read_text()
    before, *files = Path("a.txt").read_text().split("p cnf 3 3\n")
    assert (before, [file.count("\n") for file in files]) == ("", [3, 3, 3])
    assert len(set(files)) > 1


def test_a_result_file_is_read(race):
    code = "open(sys.argv[2], 'w').write('SAT\\n-1 2 3 0\\n')"
    assert race(script(code, words="{file} {result}"))[0] == 0
    assert rows()[0]["result"] == "SAT"


@pytest.mark.parametrize(
    ("code", "complaint"),
    [
        ("print('s SATISFIABLE\\nv 1 2 3 0')", "does not satisfy clause 2"),
        ("print('s SATISFIABLE\\nv -1 1 2 3 0')", "holds both"),
        ("print('s SATISFIABLE\\nv x 0')", "expected a literal"),
        ("print('s SATISFIABLE')", "has no values"),
        ("print('s UNSATISFIABLE'); sys.exit(10)", "but with exit status 10"),
        ("print('s MAYBE')", "no single, known answer"),
        ("print('hello')", "gave no answer"),
        ("sys.exit('no room')", "crashed (exit status 1): no room"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "crashed (signal 9)"),
    ],
)
def test_wrong_answers_and_crashes_are_errors(race, code, complaint):
    status, _, err = race(script(code), "--per-file")
    assert (status, rows()) == (1, [])
    assert complaint in err


def test_a_program_that_cannot_start_is_named(race):
    Path("text").write_text("no program")
    Path("text").chmod(0o755)
    assert "cannot start ./text" in race("--command=rival=./text")[2]


def test_sat_against_unsat_is_an_error(race):
    status, _, err = race(script("print('s UNSATISFIABLE')"), own="lscb")
    assert status == 1
    assert "SAT by lscb; UNSAT by rival" in err


def test_answers_are_checked_against_a_table(race):
    Path("known.tsv").write_text("file\tanswer\nsat.cnf\tSAT\nunsat.cnf\tunknown\n")
    status, _, err = race(script("print('s UNSATISFIABLE')"), "--answers", "known.tsv", path=".")
    assert (status, err.count("SAT by the table of answers; UNSAT by rival")) == (1, 1)
    assert "columns file and answer" in race(script(""), "--answers", "sat.cnf")[2]


@pytest.mark.parametrize(
    "code",
    [
        ENDLESS,
        f"if os.fork(): os.wait(); sys.exit(1)\n{ENDLESS}",
        f"signal.signal(signal.SIGPROF, signal.SIG_IGN)\n{ENDLESS}",
    ],
)
def test_the_limit_ends_a_command(race, code):
    status, out, _ = race(script(code), "--time-limit", "0.3")
    assert (status, rows()[0]["result"]) == (0, "UNKNOWN")
    assert "nobody solved the file: 1 of 1" in out


def test_waiting_does_not_count_against_the_limit(race):
    assert race(script("import time; time.sleep(1.2)" + HONEST), "-t", "1")[0] == 0
    assert rows()[0]["result"] == "SAT"


@needs_fork
def test_a_command_that_only_waits_is_ended(race, monkeypatch):
    monkeypatch.setattr(command_runs, "patience", lambda limit: 0.1)
    status, _, err = race(script("signal.pause()"))
    assert (status, "did not reach the limit" in err) == (1, True)


@pytest.mark.skipif("CHRONOSAT_EMULATOR" in os.environ, reason="an emulator adds its own memory")
def test_memory_is_the_commands_own(race):
    ballast = b"x" * 100_000_000  # a forked worker inherits it
    race(script("b'x' * 50_000_000" + HONEST, "hungry"), script(HONEST, "frugal"))
    hungry, frugal = (int(row["peak_memory_bytes"]) for row in rows())
    assert frugal < 30_000_000 < 50_000_000 < hungry < len(ballast)


def test_a_command_stays_text_in_the_csv(race):
    entry = script(HONEST, words="{file} '=1+1,\"\n'")
    race(entry)
    race(entry)
    assert [row["options"][:8] for row in rows()] == ["command:"]


def test_a_csv_without_the_memory_column_resumes_but_takes_no_race(race):
    race(own="ncb")
    log = Path("runs.csv")
    log.write_text("".join(line.rpartition(",")[0] + "\n" for line in log.read_text().splitlines()))
    status, _, err = race(own="ncb,lscb")
    assert (status, "1 of 2 runs" in err) == (0, True)
    assert [list(row)[-1] for row in rows()] == ["seconds"] * 2
    before = log.read_text()
    status, _, err = race(script(HONEST))
    assert (status, "name a new file" in err, log.read_text()) == (1, True, before)


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["--command=sh"], "NAME=COMMAND"),
        (["--command=+1=sh"], "a name is a letter"),
        (["--command=a="], "is empty"),
        (["--command=a=sh '"], "no closing quotation"),
        (["--command=a=./absent"], "no executable program './absent'"),
        (["--command=lscb=sh"], "two entries are named lscb"),
        (["--command=a=sh", "--cluster", "unused"], "this machine only"),
        (["--shift", "0"], "--shift"),
    ],
)
def test_bad_usage_names_its_cause(race, capsys, words, complaint):
    with pytest.raises(SystemExit) as stop:
        race(*words, own="lscb")
    assert (stop.value.code, complaint in capsys.readouterr().err) == (2, True)


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_stopping_leaves_no_command_and_no_file(tmp_path, name):
    stop = signal.Signals[name]
    os.mkfifo("alive")
    os.mkdir("scratch")
    entry = script("pipe = open('alive', 'w'); os.fork(); signal.pause()")
    command = [sys.executable, "-m", "chronosat", "compare", "sat.cnf", "--strategies=none", entry]
    environment = {**os.environ, "TMPDIR": str(tmp_path / "scratch")}
    with (
        subprocess.Popen(
            command, stderr=subprocess.PIPE, start_new_session=True, env=environment
        ) as process,
        open("alive") as alive,
    ):
        os.killpg(process.pid, stop)
        assert alive.read() == ""  # the pipe ends only when the command and its child have
        assert process.communicate(timeout=30)[1] == b""
    assert process.returncode == (130 if stop == signal.SIGINT else -stop)
    assert os.listdir("scratch") == []
