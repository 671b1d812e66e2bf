"""What a fresh clone does: the steps of the Makefile, and the guards around the tests."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs make and POSIX signals")

NOTE_THE_CALL = """echo "$CHRONOSAT_SKIP_COMPILE $*" >>calls
[ "$2" != scripts.build_ipasir ] || { mkdir -p "$3" && touch "$3/libipasirchronosat.a"; }"""


@pytest.fixture
def make(tmp_path):
    """Runs the Makefile beside tools that only note their calls, and gives those and its output."""
    for name in ("Makefile", "setup.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    for name in ("examples", "scripts"):
        shutil.copytree(ROOT / name, tmp_path / name)
    for folder in ("src/chronosat", ".venv/bin"):
        (tmp_path / folder).mkdir(parents=True)
    for name in (
        "unit.pyx",
        "chronosat/options.py",
        "chronosat/statistics.py",
        "chronosat/features.py",
    ):
        (tmp_path / "src" / name).touch()
    for name, status in {"pip": 0, "python": 0, "chronosat": 10}.items():
        tool = tmp_path / ".venv/bin" / name
        tool.write_text(f"#!/bin/sh\n{NOTE_THE_CALL}\nexit {status}\n")
        tool.chmod(0o755)

    def run(target):
        (tmp_path / "calls").write_text("")
        environment = {"PATH": os.environ["PATH"]}  # without the settings of an outer make
        output = subprocess.check_output(["make", target], cwd=tmp_path, env=environment, text=True)
        return (tmp_path / "calls").read_text().splitlines(), output

    return run


def compilations(calls):
    by_pip = [call for call in calls if "pip install" in call and not call.startswith("1 ")]
    return len(by_pip) + sum("build_ext" in call for call in calls)


def test_make_test_after_make_demo_compiles_only_the_ipasir_library(make):
    assert compilations(make("demo")[0]) == 1
    calls, _ = make("test")
    assert compilations(calls) == 0 and any(".[dev]" in call for call in calls)
    assert " -m scripts.build_ipasir build/ipasir" in calls
    assert make("test")[0] == [" -m pytest --numprocesses 2 --dist loadfile"]


@pytest.mark.parametrize(
    ("changed", "count"), [("src/unit.pyx", 1), ("setup.py", 1), ("pyproject.toml", 0)]
)
def test_only_a_change_to_what_is_compiled_compiles_again(make, tmp_path, changed, count):
    make("build")
    later = (tmp_path / ".venv/.compiled").stat().st_mtime + 10
    os.utime(tmp_path / changed, (later, later))
    assert compilations(make("build")[0]) == count


def test_the_demo_names_its_steps_and_the_readme_activates_its_environment(make):
    _, output = make("demo")
    assert "==> Installing" in output and "==> Compiling" in output
    assert output.endswith(". .venv/bin/activate\n")
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    steps = ["\nmake demo", "\n. .venv/bin/activate", "\nchronosat "]
    assert sorted(steps, key=readme.index) == steps


def run_pytest(folder, body, *words):
    """One test under the project's settings, started as a background job is."""
    for name in ("pyproject.toml", "tests/conftest.py"):
        shutil.copy(ROOT / name, folder)
    (folder / "test_one.py").write_text(f"import signal, time\ndef test_one(): {body}\n")
    command = [sys.executable, "-m", "pytest", "-p", "timeout", "test_one.py", *words]
    return subprocess.run(
        ["sh", "-c", f'trap "" {signal.SIGINT:d}; exec "$@"', "sh", *command],
        cwd=folder,
        env={**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
    )


def test_ctrl_c_reaches_tests_although_it_was_ignored(tmp_path):
    done = run_pytest(tmp_path, "signal.raise_signal(signal.SIGINT)")
    assert done.returncode == pytest.ExitCode.INTERRUPTED


def test_a_test_that_hangs_is_ended_although_it_takes_sigalrm(tmp_path, pytestconfig):
    assert float(pytestconfig.getini("timeout")) > 0
    body = "signal.signal(signal.SIGALRM, signal.SIG_IGN); time.sleep(200)"
    done = run_pytest(tmp_path, body, "--timeout=0.2")
    assert done.returncode == 1 and "Timeout" in done.stdout
