"""The process of one run. It prints the times, each solution's values and the status as JSON."""

import json
import resource
import signal
import sys

from cpmpy.transformations.get_variables import get_variables_model

from ..counting.child import processor_time, tell
from .sets import named
from .solvers import load, translate

GRACE = 3  # seconds, for a solver that shows its solution only when it returns


def main(instance: str, name: str, limit: float, gigabytes: float) -> None:
    load(name)
    model = named(instance).build()
    variables = get_variables_model(model)
    resource.setrlimit(resource.RLIMIT_AS, (int(gigabytes * 2**30),) * 2)
    signal.setitimer(signal.ITIMER_PROF, limit)
    start = processor_time()

    def spent() -> float:
        return processor_time() - start

    def found() -> None:
        at, values = spent(), [each.value() for each in variables]
        values = [None if value is None else int(value) for value in values]
        tell(values=values, at=at if solver.calls_back else None)

    solver = translate(name, model)
    tell(translating=spent())
    if not solver.calls_back:
        signal.setitimer(signal.ITIMER_PROF, max(limit - spent(), 0) + GRACE)
    status = solver.solve(found, lambda: limit - spent())
    tell(status=status, seconds=spent())


if __name__ == "__main__":
    main(*json.loads(sys.argv[1]))
