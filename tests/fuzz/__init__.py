import os

import pytest

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="the fuzzer forks its workers")
needs_threads_after_fork = pytest.mark.skipif(
    not hasattr(os, "fork") or "CHRONOSAT_EMULATOR" in os.environ,
    reason="the fuzzer's forked workers start threads, which QEMU 7 cannot do",
)
