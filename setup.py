"""Compiles the native units. Everything else about the package is in pyproject.toml."""

import os
import sys

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.modified import newer_group

UNITS = {
    "chronosat.engine._native": "src/chronosat/engine/_native.pyx",
    "chronosat.formats._scanner": "src/chronosat/formats/_scanner.py",
    "chronosat.formats._proof_scanner": "src/chronosat/formats/_proof_scanner.py",
    "chronosat.formats._proof_writer": "src/chronosat/formats/_proof_writer.py",
    "chronosat.checking._model": "src/chronosat/checking/_model.py",
    "chronosat.checking._proofs": "src/chronosat/checking/_proofs.pyx",
    "chronosat.checking._invariants": "src/chronosat/checking/_invariants.py",
    "chronosat.counting._circuit": "src/chronosat/counting/_circuit.py",
}

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "infer_types": True,
    "auto_pickle": False,
}

# Python's own flags include -fwrapv, which keeps the compiler from widening loop counters.
# A watch that is packed into a vector register reaches the branch on its blocker late.
GNU_FLAGS = ["-O3", "-fno-wrapv", "-fno-tree-slp-vectorize", "-Wno-sign-compare"]
GNU_FLAGS += ["-Wno-unused-const-variable"]  # every choice of an option gets a constant
FLAGS = ["/O2"] if sys.platform == "win32" else GNU_FLAGS
LINK_FLAGS = []

if sanitizers := os.environ.get("CHRONOSAT_SANITIZE"):  # set by the Makefile
    LINK_FLAGS = [f"-fsanitize={sanitizers}", "-fno-sanitize-recover=all"]
    FLAGS += ["-O1", "-g1", "-fno-omit-frame-pointer", *LINK_FLAGS]


class ReportingBuild(build_ext):
    """Names each unit that it compiles, also under -q."""

    def build_extension(self, ext: Extension) -> None:
        target = self.get_ext_fullpath(ext.name)
        if newer_group([*ext.sources, *ext.depends], target, "newer"):
            sys.stdout.write(f"Compiling {ext.name} to machine code\n")
            sys.stdout.flush()
        super().build_extension(ext)


def extensions() -> list[Extension]:
    # The Makefile compiles in a step of its own, as pip would compile all afresh each time.
    if os.environ.get("CHRONOSAT_SKIP_COMPILE"):
        return []
    settings = {"extra_compile_args": FLAGS, "extra_link_args": LINK_FLAGS, "depends": ["setup.py"]}
    return cythonize(
        [Extension(name, [path], **settings) for name, path in UNITS.items()],
        compiler_directives=DIRECTIVES,
        build_dir="build/cython",
        include_path=["src"],
    )


setup(
    cmdclass={"build_ext": ReportingBuild},
    options={"build_ext": {"parallel": os.cpu_count()}},
    ext_modules=extensions(),
)
