"""Tries the Chronosat that is installed beside this Python, away from the checkout.

`make check-wheel` and cibuildwheel run it in an environment that holds only the wheel.
"""

import shutil
import subprocess
import sys
import sysconfig
from importlib.metadata import files
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent
_SHIPPED_SUFFIXES = {".py", ".pyi", ".typed", ".js", ".css", ".html"}

# Arguments, exit status and a part of the output. Together they load every compiled unit,
# and the scripts and styles of the trace page.
_RUNS = [
    ("schur-13.cnf --check-invariants", 10, "s SATISFIABLE"),
    ("schur-14.cnf proof.drat", 20, "s UNSATISFIABLE"),
    ("check schur-14.cnf proof.drat", 0, "s VERIFIED"),
    ("models schur-13.cnf --count", 10, "s mc 18"),
    ("count schur-13.cnf --samples 1", 10, "c s exact arb int 18"),
    ("explain schur-14.cnf", 20, "cannot hold together"),
    ("trace schur-13.cnf -o trace.html", 0, "steps 0 to"),
]


def check_files() -> None:
    """Compare with the checkout, as a file that only a rare path needs is easily left out."""
    source = ROOT / "src"
    paths = (source / "chronosat").rglob("*")
    wanted = {p.relative_to(source).as_posix() for p in paths if p.suffix in _SHIPPED_SUFFIXES}
    if missing := wanted - {path.as_posix() for path in files("chronosat") or ()}:
        sys.exit(f"not installed: {', '.join(sorted(missing))}")


def check_command(folder: str) -> None:
    command = shutil.which("chronosat", path=sysconfig.get_path("scripts"))
    if command is None:
        sys.exit("the command chronosat is not installed")
    for arguments, status, text in _RUNS:
        words = [command, *arguments.split()]
        done = subprocess.run(words, cwd=folder, capture_output=True, text=True, timeout=60)
        if done.returncode != status or text not in done.stdout:
            sys.exit(f"chronosat {arguments}: status {done.returncode}\n{done.stdout}{done.stderr}")
        print(f"ok: chronosat {arguments}")


def main() -> None:
    check_files()
    with TemporaryDirectory() as folder:
        for formula in (ROOT / "examples").glob("*.cnf"):
            shutil.copy(formula, folder)
        check_command(folder)


if __name__ == "__main__":
    main()
