"""Bounded model checking of a faulty arbiter: `python examples/model_checking.py`.

Two clients share a resource, and must never hold it together. One solver serves all depths:
each round adds a copy of the circuit and assumes that this copy is the one that fails.
"""

from typing import NamedTuple

from chronosat import Solver


class Circuit(Solver):
    """A solver that builds gates. A wire is a literal, so `-wire` is its negation."""

    def all_of(self, *wires: int) -> int:
        output = self.new_variable()
        self.add_clauses([-output, wire] for wire in wires)
        self.add_clause([output, *(-wire for wire in wires)])
        return output

    def any_of(self, *wires: int) -> int:
        return -self.all_of(*(-wire for wire in wires))


class Client(NamedTuple):
    asks: int  # an input
    waits: int  # a latch
    holds: int  # a latch


def next_cycle(circuit: Circuit, client: Client, may_enter: int) -> Client:
    """A client waits a cycle or more, then holds the resource for as long as it asks."""
    holds = circuit.any_of(client.holds, circuit.all_of(client.waits, may_enter))
    return Client(
        asks=circuit.new_variable(),
        waits=circuit.all_of(client.asks, -holds),
        holds=circuit.all_of(client.asks, holds),
    )


def find_counterexample(depth: int, repaired: bool = False) -> list[list[bool]] | None:
    """The signals of both clients in each cycle of a shortest failing run, if there is one."""
    with Circuit() as circuit:
        low = circuit.any_of()
        a, b = (Client(circuit.new_variable(), low, low) for _ in range(2))
        run = [a + b]
        for _ in range(depth):
            # The fault: a has priority, and so does not look whether b is already in.
            a_may_enter = -b.holds if repaired else -low
            b_may_enter = circuit.all_of(-a.holds, -a.waits)
            a, b = next_cycle(circuit, a, a_may_enter), next_cycle(circuit, b, b_may_enter)
            run.append(a + b)
            if circuit.solve([a.holds, b.holds]):
                return [[circuit.value(wire) for wire in cycle] for cycle in run]
            circuit.add_clause([-a.holds, -b.holds])  # proved, and a help at greater depths
    return None


if __name__ == "__main__":
    counterexample = find_counterexample(depth=20) or []
    print(f"Both clients hold the resource after {len(counterexample) - 1} cycles:")
    names = [f"{client} {signal}" for client in "ab" for signal in Client._fields]
    for name, values in zip(names, zip(*counterexample, strict=True), strict=True):
        print(f"{name:8}", *map(int, values))
    if find_counterexample(depth=20, repaired=True) is None:
        print("The repaired arbiter is safe for 20 cycles.")
