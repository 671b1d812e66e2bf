"""What holds for every test."""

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
