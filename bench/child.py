"""The process in which one solver answers one formula. `runs.py` starts it with a job in JSON.

It writes a line of JSON just before the clock starts and another when the solver has answered,
then the model as 32-bit integers. It is a script that imports no numpy and nothing of `bench`,
so it starts quickly, and finds Chronosat wherever PYTHONPATH says.
"""

import json
import os
import signal
import sys
import time
from array import array

# Should the parent die before it can stop us, an alarm does so this long after the limit.
ORPHAN_SECONDS = 30


class Chronosat:
    def __init__(self, options: dict[str, object]) -> None:
        from chronosat import Solver

        self.create = lambda: Solver(**options)

    def load(self, literals: "array[int]") -> None:
        self.solver = self.create()
        self.solver.add_clauses(literals)

    def solve(self) -> bool:
        return bool(self.solver.solve())

    def model(self) -> list[int]:
        return self.solver.model()

    def statistics(self) -> dict[str, float]:
        return dict(self.solver.stats)


class Peer:
    def __init__(self, name: str) -> None:
        from pysat.solvers import Solver

        self.create = lambda: Solver(name=name)

    def load(self, literals: "array[int]") -> None:
        # One clause at a time: a list of them all would count as the peer's memory.
        self.solver = self.create()
        add_clause, find = self.solver.add_clause, literals.index
        start, size = 0, len(literals)
        while start < size:
            end = find(0, start)
            add_clause(literals[start:end].tolist())
            start = end + 1

    def solve(self) -> bool:
        return bool(self.solver.solve())

    def model(self) -> list[int]:
        return self.solver.get_model() or []

    def statistics(self) -> dict[str, float]:
        try:
            return self.solver.accum_stats()
        except NotImplementedError:
            return {}


def memory_bytes(field: str, process: int | str = "self") -> int | None:
    """Linux's "VmRSS" (resident now) or "VmHWM" (its peak) of a process. None elsewhere.

    `getrusage` will not do: its peak survives fork and exec, so it may be the parent's.
    """
    try:
        with open(f"/proc/{process}/status", "rb") as status:
            for line in status:
                if line.startswith(field.encode()):
                    return 1024 * int(line.split()[1])
    except OSError:
        pass
    return None


def read_literals(path: str) -> "array[int]":
    # Filled in place, because a passing copy would raise the memory peak.
    literals = array("i", [0]) * (os.path.getsize(path) // 4)
    with open(path, "rb") as file:
        file.readinto(literals)
    return literals


def main() -> None:
    job = json.loads(sys.argv[1])
    parent = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a solver prints must not mix with our messages.

    def tell(**message: object) -> None:
        parent.write(json.dumps(message).encode() + b"\n")
        parent.flush()

    solver = Peer(job["peer"]) if job["peer"] else Chronosat(job["options"])
    literals = read_literals(job["literals"])
    signal.alarm(int(job["time_limit"]) + ORPHAN_SECONDS)
    tell(resident_bytes=memory_bytes("VmRSS"))

    cpu_start, start = time.process_time(), time.perf_counter()
    solver.load(literals)
    loaded = time.perf_counter()
    satisfiable = solver.solve()
    end, cpu_end = time.perf_counter(), time.process_time()

    tell(
        satisfiable=satisfiable,
        seconds=end - start,
        solve_seconds=end - loaded,
        cpu_seconds=cpu_end - cpu_start,
        peak_bytes=memory_bytes("VmHWM"),
        statistics=solver.statistics(),
    )
    if satisfiable:
        parent.write(array("i", solver.model()))
    parent.close()


if __name__ == "__main__":
    main()
