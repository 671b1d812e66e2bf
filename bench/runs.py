"""One run: a solver on a formula, in a child process that is killed at the time limit."""

import json
import select
import signal
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path

import numpy as np

from . import child
from .contestants import Contestant
from .formulas import Literals
from .instances import Instance


class Answer(Enum):
    SAT = "SAT"
    UNSAT = "UNSAT"
    TIMEOUT = "timeout"
    CRASH = "crash"


@dataclass(frozen=True)
class Problem:
    """An instance as written (shuffle 0), or its copy shuffled with that seed."""

    instance: Instance
    shuffle: int = 0

    def __str__(self) -> str:
        return self.instance.path.name + (f"#{self.shuffle}" if self.shuffle else "")


@dataclass(frozen=True)
class Measurement:
    """Without an answer, `seconds` and `solve_seconds` are the time limit."""

    answer: Answer
    seconds: float  # adding the clauses and solving
    solve_seconds: float
    cpu_seconds: float | None = None  # well below `seconds` when the machine was busy
    memory_bytes: int | None = None  # the peak, above the level before the solver existed
    statistics: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Run:
    problem: Problem
    contestant: Contestant
    measurement: Measurement
    fault: str | None = None  # a crash or a wrong answer, in words

    @property
    def solved(self) -> bool:
        return self.fault is None and self.measurement.answer in (Answer.SAT, Answer.UNSAT)


class Crash(Exception):
    """The child ended badly. The message has its exit status and its last words."""


def measure(
    contestant: Contestant, literals_file: Path, time_limit: float
) -> tuple[Measurement, Literals]:
    """Solves the file of 32-bit literals. The model is empty unless the answer is SAT."""
    job = {
        "peer": contestant.peer,
        "options": contestant.options,
        "literals": str(literals_file),
        "time_limit": time_limit,
    }
    command = [sys.executable, "-X", "faulthandler", child.__file__, json.dumps(job)]
    with (
        tempfile.TemporaryFile() as log,
        # Unbuffered, or `select` would miss a message that was read ahead.
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, bufsize=0) as process,
    ):
        try:
            outcome = _follow(process, time_limit)
        finally:
            process.kill()
        if outcome is None:
            log.seek(0)
            last_words = log.read().decode(errors="replace").splitlines()[-12:]
            raise Crash("\n    ".join([_describe_exit(process.wait()), *last_words]))
        return outcome


def _follow(
    process: "subprocess.Popen[bytes]", time_limit: float
) -> tuple[Measurement, Literals] | None:
    """Reads the child's messages. None if it crashed."""
    assert process.stdout is not None
    first_line = process.stdout.readline()
    if not first_line:
        process.wait()
        return None
    resident = json.loads(first_line)["resident_bytes"]

    def timed_out(peak: int | None) -> tuple[Measurement, Literals]:
        memory = _growth(resident, peak)
        no_model = np.empty(0, np.int32)
        return Measurement(Answer.TIMEOUT, time_limit, time_limit, memory_bytes=memory), no_model

    has_answered, _, _ = select.select([process.stdout], [], [], time_limit)
    if not has_answered:
        return timed_out(child.memory_bytes("VmHWM", process.pid))

    second_line, _, model = process.stdout.read().partition(b"\n")
    if process.wait() != 0 or not second_line:
        return None
    report = json.loads(second_line)
    if report["seconds"] > time_limit:
        return timed_out(report["peak_bytes"])
    measurement = Measurement(
        Answer.SAT if report["satisfiable"] else Answer.UNSAT,
        report["seconds"],
        report["solve_seconds"],
        report["cpu_seconds"],
        _growth(resident, report["peak_bytes"]),
        report["statistics"],
    )
    return measurement, np.frombuffer(model, np.int32)


def _growth(before: int | None, peak: int | None) -> int | None:
    return None if before is None or peak is None else max(0, peak - before)


def _describe_exit(status: int) -> str:
    if status < 0:
        return f"crashed: {signal.strsignal(-status)}"
    return f"crashed with exit status {status}"
