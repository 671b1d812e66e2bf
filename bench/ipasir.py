"""Replays recorded incremental use from C, through Chronosat's IPASIR library and others'.

    python -m bench.ipasir FOLDER --library 'cadical=/path/to/libcadical.a -lstdc++'

The streams are those of bench.queries. One program, bench/replay.c, is linked with each library.
"""

import argparse
import lzma
import shlex
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from .report import table

ROOT = Path(__file__).parents[1]
OURS = ROOT / "build" / "ipasir"


def link(program: Path, library: Sequence[str]) -> Path:
    source = ROOT / "bench" / "replay.c"
    command = [
        "cc",
        "-O2",
        f"-I{ROOT / 'ipasir'}",
        str(source),
        *library,
        "-lm",
        "-o",
        str(program),
    ]
    subprocess.run(command, check=True)
    return program


def replay(program: Path, path: Path, reading: bool) -> float:
    """The processor's seconds. It ends the benchmark at a wrong answer."""
    stream = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    command = [str(program), *["--read"] * reading]
    output = subprocess.run(command, input=stream, capture_output=True, check=True).stdout
    name, answers, seconds = output.decode().splitlines()
    if answers != path.with_name(path.name.split(".icnf")[0] + ".answers").read_text().strip():
        sys.exit(f"WRONG ANSWER from {name} on {path}")
    return float(seconds)


def summary(seconds: dict[str, Counter[str]], names: Sequence[str]) -> str:
    rows = []
    for family, times in (seconds | {"all": sum(seconds.values(), Counter())}).items():
        ours, *others = (times[name] for name in names)
        ratio = f"{ours / min(others):.3f}" if others else "-"
        rows.append([family, *(f"{each:.3f}" for each in (ours, *others)), ratio])
    return table(["seconds", *names, "to the fastest other"], rows)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--library", action="append", default=[], metavar="NAME=LINKER_ARGUMENTS")
    parser.add_argument("--read", action="store_true", help="read each model and core too")
    parser.add_argument("--per-file", action="store_true")
    options = parser.parse_args(arguments)
    if not (paths := sorted(options.folder.glob("*-*.icnf*"))):
        sys.exit(f"no *-*.icnf streams in {options.folder}")

    libraries = {"chronosat": [f"-L{OURS}", f"-Wl,-rpath,{OURS}", "-lipasirchronosat"]}
    for name, _, words in (each.partition("=") for each in options.library):
        libraries[name] = shlex.split(words)
    seconds: dict[str, Counter[str]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as folder:
        programs = {name: link(Path(folder, name), words) for name, words in libraries.items()}
        for path in paths:
            times = {name: replay(each, path, options.read) for name, each in programs.items()}
            if options.per_file:
                print(path.name, *(f"{each:.3f}" for each in times.values()), flush=True)
            seconds[path.name.split("-")[0]].update(times)
    print(summary(seconds, [*libraries]))


if __name__ == "__main__":
    main()
