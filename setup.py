"""Compiles the native units. Everything else about the package is in pyproject.toml."""

import os
import sys
from glob import glob

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.modified import newer_group

sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))  # pip leaves it out
from scripts.compiling import DIRECTIVES, flags, widen_inferred_integers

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


class ReportingBuild(build_ext):
    """Names each unit that it compiles, also under -q."""

    def build_extension(self, ext: Extension) -> None:
        target = self.get_ext_fullpath(ext.name)
        if newer_group([*ext.sources, *ext.depends], target, "newer"):
            sys.stdout.write(f"Compiling {ext.name} to machine code\n")
            sys.stdout.flush()
        super().build_extension(ext)


def is_translation_stale() -> bool:
    """Cython looks at the sources' dates, but not at those of its own settings."""
    translated = glob("build/cython/**/*.c", recursive=True)
    return any(newer_group(["scripts/compiling.py"], each) for each in translated)


def extensions() -> list[Extension]:
    # The Makefile compiles in a step of its own, as pip would compile all afresh each time.
    if os.environ.get("CHRONOSAT_SKIP_COMPILE"):
        return []
    widen_inferred_integers()
    compiling, linking = flags()
    settings = {
        "include_dirs": ["src"],
        "extra_compile_args": compiling,
        "extra_link_args": linking,
        "depends": ["setup.py", "scripts/compiling.py", "src/chronosat/engine/base/machine.h"],
    }
    return cythonize(
        [Extension(name, [path], **settings) for name, path in UNITS.items()],
        compiler_directives=DIRECTIVES,
        build_dir="build/cython",
        include_path=["src"],
        force=is_translation_stale(),
    )


setup(
    cmdclass={"build_ext": ReportingBuild},
    options={"build_ext": {"parallel": os.cpu_count()}},
    ext_modules=extensions(),
)
