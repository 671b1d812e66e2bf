"""Builds the IPASIR library: shared, static, and with its header. It obeys CC, AR and CFLAGS.

python -m scripts.build_ipasir FOLDER
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from Cython.Compiler.Main import compile as run_cython

from .compiling import DIRECTIVES, flags, widen_inferred_integers

ROOT = Path(__file__).parents[1]
SOURCES, PACKAGES = ROOT / "ipasir", ROOT / "src"
NAME = "libipasirchronosat"

# A symbol of Python's that is left over must fail the build, and not the user's program.
if sys.platform == "darwin":
    SHARED, LINKING = f"{NAME}.dylib", ["-dynamiclib", f"-Wl,-install_name,@rpath/{NAME}.dylib"]
else:
    SHARED, LINKING = f"{NAME}.so", ["-shared", f"-Wl,-soname,{NAME}.so", "-Wl,-z,defs"]


def translate(target: Path) -> None:
    widen_inferred_integers()
    result = run_cython(  # type: ignore[no-untyped-call]
        str(SOURCES / "library.pyx"),
        output_file=str(target),
        full_module_name="chronosat_ipasir",  # a few global symbols of the archive bear this name
        include_path=[str(PACKAGES)],
        compiler_directives=DIRECTIVES,
    )
    if result.num_errors > 0:
        sys.exit("Cython could not translate the IPASIR library")
    # After a result of -1, Cython asks Python whether that was an exception. Here it never is.
    text = target.read_text(encoding="utf-8")
    target.write_text(text.replace("__Pyx_ErrOccurredWithGIL()", "0"), encoding="utf-8")


def version() -> str:
    text = (PACKAGES / "chronosat" / "__init__.py").read_text(encoding="utf-8")
    return str(re.findall(r'__version__ = "(.*)"', text)[0])


def run(variable: str, default: str, *arguments: object) -> None:
    command = [*shlex.split(os.environ.get(variable, default)), *map(str, arguments)]
    if subprocess.run(command, check=False).returncode != 0:
        sys.exit(f"this failed: {shlex.join(command)}")


def main(folder: Path) -> None:
    source, unit = folder / "unit" / "library.c", folder / "unit" / "library.o"
    source.parent.mkdir(parents=True, exist_ok=True)
    translate(source)
    compiling, linking = flags()
    compiling += ["-fPIC", "-fvisibility=hidden", "-DNDEBUG"]
    compiling += [f'-DCHRONOSAT_SIGNATURE="chronosat-{version()}"']
    compiling += [f"-I{each}" for each in (SOURCES, PACKAGES, sysconfig.get_path("include"))]
    users = shlex.split(os.environ.get("CFLAGS", ""))
    run("CC", "cc", *users, *compiling, "-c", source, "-o", unit)
    shutil.copy(SOURCES / "ipasir.h", folder)
    run("CC", "cc", *linking, *LINKING, unit, "-lm", "-o", folder / SHARED)
    run("AR", "ar", "rcs", folder / f"{NAME}.a", unit)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
