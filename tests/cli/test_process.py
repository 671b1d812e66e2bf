"""The command as a process: signals, limits, pipes and start-up."""

import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pytest

from ..formulas import COUNTLESS, lopsided_pigeonhole

COMMAND = [sys.executable, "-m", "chronosat"]
PATIENCE = 60  # seconds; reached only if the command hangs

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and pipes")
each_signal = pytest.mark.parametrize(
    ("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 0)]
)

UNCOUNTABLE = "p cnf 300 600\n" + "".join(f"{a} {b} {c} 0\n" for a, b, c in COUNTLESS)


@pytest.fixture
def hard(tmp_path: Path) -> str:
    """Twenty-one pigeons in twenty holes: resolution never gets to the end of it."""
    clauses = lopsided_pigeonhole(20)
    path = tmp_path / "pigeons.cnf"
    path.write_text("".join(" ".join(map(str, [*clause, "0\n"])) for clause in clauses))
    return str(path)


@contextmanager
def started(*arguments: str) -> Iterator["subprocess.Popen[bytes]"]:
    pipe = subprocess.PIPE
    with subprocess.Popen([*COMMAND, *arguments], stdin=pipe, stdout=pipe, stderr=pipe) as process:
        try:
            yield process
        finally:
            process.kill()


def assert_gives_up(process: "subprocess.Popen[bytes]", status: int) -> None:
    # Read first, as a pipe on Windows holds less than the statistics.
    (watchdog := threading.Timer(PATIENCE, process.kill)).start()
    lines, ending = process.stdout.read().splitlines(), process.wait()
    watchdog.cancel()
    assert ending == status
    *comments, answer = lines
    assert answer == b"s UNKNOWN"
    assert any(line.startswith(b"c conflicts") for line in comments)
    assert process.stderr.read() == b""


@pytest.mark.parametrize("limit", [("--time-limit", "0.1"), ("--conflict-limit", "100")])
def test_limits(hard: str, limit: tuple[str, str]) -> None:
    with started(hard, *limit) as process:
        assert_gives_up(process, 0)


@posix_only
def test_the_time_limit_covers_input_that_never_comes() -> None:
    with started("--time-limit", "0.1") as process:
        assert_gives_up(process, 0)


@posix_only
@each_signal
def test_a_signal_during_the_search(hard: str, number: int, status: int) -> None:
    with started(hard) as process:
        process.stdout.readline()  # the first comment is printed once the formula is loaded
        process.send_signal(number)
        assert_gives_up(process, status)


@posix_only
@each_signal
def test_a_signal_during_loading(number: int, status: int) -> None:
    with started() as process:
        process.stdin.write(b"1 2 0\n" * 400_000)  # more than a pipe holds, so reading has begun
        process.stdin.flush()
        process.send_signal(number)
        assert_gives_up(process, status)


@posix_only
def test_a_closed_pipe_ends_the_command_quietly() -> None:
    with started() as process:
        process.stdout.close()
        process.stdin.write(b"1 0\n")
        process.stdin.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (1, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_full_standard_output() -> None:
    with open("/dev/full", "wb") as full:
        done = subprocess.run(COMMAND, input=b"1 0\n", stdout=full, stderr=subprocess.PIPE)
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1
    assert b"standard output" in line


def test_a_plain_run_imports_nothing_slow() -> None:
    program = (
        "import sys; before = set(sys.modules); from chronosat.cli.main import main;"
        "assert main([]) == 10; print(*set(sys.modules) - before, file=sys.stderr)"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], input="1 0\n", text=True, capture_output=True, check=True
    )
    slow = {"bz2", "dataclasses", "inspect", "json", "lzma", "pathlib", "shutil", "zstandard"}
    assert slow.isdisjoint(done.stderr.split())


@posix_only
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    ("text", "status"), [("h 400000 0\n1 -1 0\n", 30), ("p cnf 400000 1\n1 0\n", 10)]
)
def test_a_first_signal_lets_the_answer_be_printed(monkeypatch, number, unbuffered, text, status):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    with started("-q") as process:
        process.stdin.write(text.encode())
        process.stdin.close()
        next(line for line in process.stdout if line.startswith(b"s "))
        process.stdout.peek()  # the model has begun, and is more than a pipe holds
        process.send_signal(number)
        words = process.stdout.read().replace(b"v ", b"").split()
        assert process.wait(PATIENCE) == status
    assert len(words) == 400_001 if status == 10 else len(b"".join(words)) == 400_000
