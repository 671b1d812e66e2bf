"""What keeps a run the same on every platform. `make test-arm` and its kin compare whole runs."""

import math
import subprocess
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from random import Random

import pytest

from scripts.check_generated_c import findings

pytest.importorskip("Cython")

ROOT = Path(__file__).parents[1]
TRANSLATE = """
import sys
from Cython.Compiler.Main import compile
from scripts.compiling import DIRECTIVES, widen_inferred_integers
if sys.argv[2] == "widened":
    widen_inferred_integers()
sys.exit(compile(sys.argv[1], compiler_directives=DIRECTIVES).num_errors)
"""


def problems(folder, code, how="widened"):
    """In a process of its own, since widening changes Cython for good."""
    source = folder / "sample.pyx"
    source.write_text(f"from libc.math cimport exp\n{code}")
    subprocess.run([sys.executable, "-c", TRANSLATE, source, how], cwd=ROOT, check=True)
    return {each.problem for each in findings(source.with_suffix(".c").read_text())}


INFERRED = "cdef int f(int n):\n  last = 0\n  for i in range(n):\n    last = i + 1\n  return last"


def test_an_inferred_long_is_found_unless_it_was_widened(tmp_path):
    assert problems(tmp_path, INFERRED, "plain") == {"C's long has 32 bits on Windows"}
    assert problems(tmp_path, INFERRED) == set()


def test_what_differs_between_processors_is_found(tmp_path):
    code = (
        "cdef int f(char c):\n  return c\n"
        "cdef double g(long double x):\n  return exp(x)\n"
        "cdef unsigned h(int n):\n  cdef unsigned u = -n\n  return u\n"
    )
    found = problems(tmp_path, code)
    for cause in ("char is unsigned", "long double", "round this function", "negated"):
        assert any(cause in problem for problem in found)


def test_c_without_our_functions_is_not_called_portable():
    with pytest.raises(ValueError, match="no function to check"):
        list(findings("int main(void) {\n}\n"))


@pytest.fixture(scope="module")
def elementary(tmp_path_factory):
    folder = tmp_path_factory.mktemp("elementary")
    code = (ROOT / "src/chronosat/engine/base/elementary.py").read_text()
    (folder / "sample.py").write_text(f"{code}\ndef both(x):\n    return exp(x), log(x)\n")
    command = [sys.executable, "-m", "Cython.Build.Cythonize", "--inplace", "sample.py"]
    subprocess.run([*command, "-X", "cdivision=True,infer_types=True"], cwd=folder, check=True)
    (built,) = [*folder.glob("*.so"), *folder.glob("*.pyd")]
    spec = spec_from_file_location("sample", built)
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def test_exp_and_log_have_about_fourteen_digits(elementary):
    rng = Random(1)
    for _ in range(20_000):
        x = rng.uniform(-700, 700) / 10 ** rng.randrange(12)
        assert math.isclose(elementary.both(x)[0], math.exp(x), rel_tol=2e-14)
        y = math.exp(x)
        assert math.isclose(elementary.both(y)[1], math.log(y), rel_tol=2e-14)
    assert elementary.both(0.0) == (1, -math.inf)
    assert elementary.both(math.inf) == (math.inf, math.inf)
    assert elementary.both(-1000.0)[0] == elementary.both(1.0)[1] == 0
