"""The engine's counter on one instance, with a twin and a reader of its own."""

from ..engine._native import Call, Counter, TapeReader
from ..twins import Twins
from .instance import Instance

# The counter reads the scores of stable mode, and its own copy of the constraints.
_FOR_THE_COUNTER = {
    "mode": "stable",
    "scores": "vsids",
    "restarts": "mode",
    "restart_interval": 100,
    "reuse_trail": False,
    "target_phases": False,
    "encode": False,
}


class Search:
    """If the call is over when it is made, it must not be used."""

    def __init__(
        self, twins: Twins, instance: Instance, reader: TapeReader, call: Call, megabytes: int
    ) -> None:
        self._twins, self.instance, self.reader = twins, instance, reader
        strategy = twins.options["count_strategy"]
        self._twin = twins.open(strategy=strategy, cache_memory=megabytes, **_FOR_THE_COUNTER)
        self._twin.add_clauses(instance.literals, call)
        self.counter = Counter(self._twin, reader, instance.absent)
        defined = sorted(instance.defined & instance.clauses.variables) if instance.defined else []
        if self.counter.load(call, instance.named, instance.counted, defined, [*instance.rows()]):
            self._twin.add_constraints([*instance.constraints])
            self.counter.start()

    def close(self) -> None:
        self._twins.retire(self._twin)
