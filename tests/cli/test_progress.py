"""Progress reports, on a real terminal and through a real pipe."""

import os
import re
import signal
import struct
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from .test_process import PATIENCE, hard, posix_only  # noqa: F401

pytestmark = posix_only

REPORT = rb"\d+ s, [\d,]+ conflicts/s, [\d,]+ variables left, [\d,]+ MiB"
HURRIED = """\
import sys
from chronosat.cli import main, progress
progress._FIRST_PAUSE = progress._REDRAW_PAUSE = progress._LONGEST_PAUSE = 0.001
sys.exit(main.main())"""


@pytest.fixture
def pigeons(request: pytest.FixtureRequest) -> str:
    return request.getfixturevalue("hard")


@contextmanager
def hurried(*arguments: str, output: int = subprocess.PIPE) -> Iterator["subprocess.Popen[bytes]"]:
    command = [sys.executable, "-c", HURRIED, *arguments]
    with subprocess.Popen(command, stdout=output, stderr=output) as process:
        try:
            yield process
        finally:
            process.kill()


def on_terminal(*arguments: str, columns: int = 80, interrupt: bool = False) -> tuple[int, bytes]:
    """The exit status and all that was written. Ctrl-C comes after the second report."""
    import fcntl
    import termios

    screen, terminal = os.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
    written = b""
    with hurried(*arguments, output=terminal) as process, open(screen, "rb", 0) as reader:
        os.close(terminal)
        with suppress(OSError):  # Linux ends a terminal's output with an error
            while chunk := reader.read(4096):
                written += chunk
                if interrupt and written.count(b"conflicts/s") >= 2:
                    process.send_signal(signal.SIGINT)
                    interrupt = False
        return process.wait(PATIENCE), written


def left_on_screen(written: bytes) -> list[bytes]:
    lines = []
    for line in written.split(b"\n"):
        shown = b""
        for stroke in line.split(b"\r"):
            shown = stroke + shown[len(stroke) :]
        lines.append(shown.rstrip())
    return lines


@pytest.mark.parametrize("subcommand", [["solve"], ["models"], ["models", "--count"]])
def test_the_live_line_leaves_no_trace(pigeons: str, subcommand: list[str]) -> None:
    status, written = on_terminal(*subcommand, pigeons, interrupt=True)
    assert status == 130
    assert re.search(b"\r" + REPORT, written)
    *before, answer, prompt = left_on_screen(written)
    assert (answer, prompt) == (b"s UNKNOWN", b"")
    assert all(re.fullmatch(rb"(c|chronosat:) [^/]*", line) for line in before)


def test_the_live_line_fits_a_narrow_terminal(pigeons: str) -> None:
    _, written = on_terminal(pigeons, columns=36, interrupt=True)
    assert max(map(len, re.findall(rb"\r(\d+ s, [^\r]*)", written))) < 36


def test_quiet_means_no_progress(pigeons: str) -> None:
    assert on_terminal(pigeons, "-q", "--conflict-limit", "3000") == (0, b"s UNKNOWN\r\n")


def test_a_pipe_gets_comment_lines(pigeons: str) -> None:
    with hurried(pigeons) as process:
        lines = [process.stdout.readline() for _ in range(4)]
        assert all(re.fullmatch(b"c " + REPORT + b"\n", line) for line in lines[2:])
        process.send_signal(signal.SIGINT)
        assert process.stdout.read().endswith(b"\ns UNKNOWN\n")
        assert (process.wait(PATIENCE), process.stderr.read()) == (130, b"")


def test_reports_never_cut_into_answers(tmp_path: Path) -> None:
    path = tmp_path / "queries.icnf"
    path.write_text("p inccnf\n1 3000 0\n" + "a 1 0\n" * 200)
    with hurried(str(path)) as process:
        output, errors = process.communicate(timeout=PATIENCE)
    assert re.search(REPORT, output)
    answers = re.findall(rb"^s SATISFIABLE\n(?:v[-\d ]+\n)*?v[-\d ]* 0$", output, re.M)
    assert (len(answers), errors) == (200, b"")


@pytest.mark.parametrize("subcommand", ["solve", "models", "count"])
def test_a_reader_that_leaves_ends_the_search_quietly(pigeons: str, subcommand: str) -> None:
    with hurried(subcommand, pigeons) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (1, b"")
