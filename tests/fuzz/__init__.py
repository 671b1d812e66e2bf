import os

import pytest

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="the fuzzer forks its workers")
