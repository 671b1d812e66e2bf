"""What holds for every test."""

import multiprocessing
import os
import signal

import pytest

# The benchmarks measure with `fork` and `resource`, which only POSIX has.
collect_ignore = [] if os.name == "posix" else ["bench"]


def pytest_configure(config: pytest.Config) -> None:
    # Under nohup or as a background job SIGINT may be ignored, which child processes inherit.
    # The tests of Ctrl-C would then wait for ever.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})
    if "CHRONOSAT_EMULATOR" in os.environ:
        # QEMU 7 crashes if a forked process starts a thread. So do as on macOS and Windows.
        from chronosat.compare import pool

        pool._CONTEXT = multiprocessing.get_context("spawn")
