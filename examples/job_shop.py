"""The shortest schedule of a job shop, by difference logic: `python examples/job_shop.py`.

A job is a sequence of steps, each on one machine. One variable for each two steps on a machine
says which goes first, that is, `start[b] - start[a] >= duration[a]` or the reverse. There are no
clauses: a propagator follows the longest chains of steps and holds them to a deadline.
"""

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import Any

from chronosat import Propagator, Solver

Jobs = Sequence[Sequence[tuple[int, int]]]  # steps as (machine, duration), durations above 0
Chain = tuple[int, "Chain"] | None  # the literals behind a bound, as a linked list

# Fisher and Thompson's 6 x 6 instance, whose optimum is 55.
FT06 = [
    [(2, 1), (0, 3), (1, 6), (3, 7), (5, 3), (4, 6)],
    [(1, 8), (2, 5), (4, 10), (5, 10), (0, 10), (3, 4)],
    [(2, 5), (3, 4), (5, 8), (0, 9), (1, 1), (4, 7)],
    [(1, 5), (0, 5), (2, 5), (3, 3), (4, 8), (5, 9)],
    [(2, 9), (1, 3), (4, 5), (5, 4), (0, 3), (3, 1)],
    [(1, 3), (3, 3), (5, 9), (0, 10), (4, 4), (2, 1)],
]


class Direction:
    """The shop seen from its start, or from its end. Steps are numbered job by job."""

    def __init__(self, jobs: list[list[int]], durations: list[int], orders: dict[int, Any]) -> None:
        self.next_in_job: list[int | None] = [None] * len(durations)
        self.bound = durations[:]  # the longest chain up to each step, that step included
        self.why: list[Chain] = [None] * len(durations)
        for job in jobs:
            for step, following in pairwise(job):
                self.next_in_job[step] = following
                self.bound[following] += self.bound[step]
        self.rivals: list[list[tuple[int, int]]] = [[] for _ in durations]
        for literal, (step, rival) in orders.items():
            self.rivals[step].append((rival, literal))


class Shop:
    def __init__(self, jobs: Jobs) -> None:
        steps = [step for job in jobs for step in job]
        self.durations = [duration for _, duration in steps]
        numbers = iter(range(len(steps)))
        self.jobs = [[next(numbers) for _ in job] for job in jobs]
        self.machines = [machine for machine, _ in steps]
        self.on_machine: dict[int, list[int]] = {}
        for step, machine in enumerate(self.machines):
            self.on_machine.setdefault(machine, []).append(step)
        pairs = sorted(pair for own in self.on_machine.values() for pair in combinations(own, 2))
        self.variables = range(1, len(pairs) + 1)
        self.orders = dict(enumerate(pairs, 1))  # literal: (earlier step, later step)
        self.orders |= {-variable: (b, a) for variable, (a, b) in self.orders.items()}
        self.longest_job = max(sum(duration for _, duration in job) for job in jobs)


class Deadline(Propagator):
    """Forbids each order that would make a chain longer than `deadline`, which may be lowered."""

    def __init__(self, shop: Shop, deadline: int) -> None:
        self.orders, self.durations, self.deadline = shop.orders, shop.durations, deadline
        mirrored = {literal: (b, a) for literal, (a, b) in shop.orders.items()}
        self.forward = Direction(shop.jobs, shop.durations, shop.orders)
        self.backward = Direction([job[::-1] for job in shop.jobs], shop.durations, mirrored)
        self.checked_for: int | None = None  # the deadline that the bounds were last held to
        self.true: set[int] = set()
        self.reasons: dict[int, tuple[Chain, Chain]] = {}
        self.history: list[tuple[list[int], Any]] = []  # each batch, and the bounds before it

    def propagate(self, assigned: list[int], unassigned: list[int]) -> list[int]:
        if unassigned:
            assigned = self.retract(unassigned) + assigned
        self.history.append((assigned, self.save()))
        return self.impose(assigned)

    def explain(self, literal: int) -> list[int]:
        """Chains never change, so they still show the bounds as they were at the implication."""
        clause = {literal}
        for chain in self.reasons[literal]:
            while chain:
                order, chain = chain
                clause.add(-order)
        return list(clause)

    def retract(self, literals: list[int]) -> list[int]:
        """Go back to before the oldest of `literals`. Returns the others that went with them."""
        self.true.difference_update(literals)
        dropped: list[int] = []
        left = len(literals)
        while left:
            batch, bounds = self.history.pop()
            kept = self.true.intersection(batch)
            left -= len(batch) - len(kept)
            dropped += kept
        self.restore(bounds)
        return dropped

    def save(self) -> Any:
        forward, backward = self.forward, self.backward
        return (
            forward.bound[:],
            forward.why[:],
            backward.bound[:],
            backward.why[:],
            self.checked_for,
        )

    def restore(self, bounds: Any) -> None:
        forward, backward = self.forward, self.backward
        forward.bound, forward.why, backward.bound, backward.why, self.checked_for = bounds

    def impose(self, literals: list[int]) -> list[int]:
        """Lengthen the chains by these orders. Returns what follows, or one false literal."""
        self.true.update(literals)
        forward, backward, durations = self.forward, self.backward, self.durations
        head, tail = forward.bound, backward.bound
        # The forward pass sees every order of a step, so it is enough for a new deadline.
        later = set() if self.checked_for == self.deadline else set(range(len(durations)))
        earlier: set[int] = set()
        self.checked_for = self.deadline
        for literal in literals:
            a, b = self.orders[literal]
            if head[a] + tail[b] > self.deadline:
                self.reasons[-literal] = forward.why[a], backward.why[b]
                return [-literal]
            if head[a] + durations[b] > head[b]:
                head[b], forward.why[b] = head[a] + durations[b], (literal, forward.why[a])
                later.add(b)
            if tail[b] + durations[a] > tail[a]:
                tail[a], backward.why[a] = tail[b] + durations[a], (literal, backward.why[b])
                earlier.add(a)
        implied: dict[int, tuple[Chain, Chain]] = {}
        conflict = later and self.spread(later, forward, backward, implied)
        conflict = conflict or (earlier and self.spread(earlier, backward, forward, implied))
        if conflict:
            return [conflict]
        self.reasons.update(implied)
        return list(implied)

    def spread(
        self, steps: set[int], side: Direction, opposite: Direction, implied: dict[int, Any]
    ) -> int | None:
        """Pass on the new bounds of `steps`. A cycle, too, ends by overrunning the deadline."""
        bound, why, rest = side.bound, side.why, opposite.bound
        true, durations = self.true, self.durations
        while steps:
            step = steps.pop()
            reached, chain = bound[step], why[step]
            room = self.deadline - reached
            following = side.next_in_job[step]
            if following is not None and reached + durations[following] > bound[following]:
                bound[following], why[following] = reached + durations[following], chain
                steps.add(following)
            for rival, literal in side.rivals[step]:
                if literal in true:
                    if rest[rival] > room:
                        self.reasons[-literal] = chain, opposite.why[rival]
                        return -literal
                    if reached + durations[rival] > bound[rival]:
                        bound[rival], why[rival] = reached + durations[rival], (literal, chain)
                        steps.add(rival)
                elif rest[rival] > room and -literal not in true:
                    implied.setdefault(-literal, (chain, opposite.why[rival]))
        return None


def greedy_schedule(shop: Shop) -> list[int]:
    """Finish times, if the step that can start first goes next; in a tie, the longest job's."""
    durations = shop.durations
    start, finish = [0] * len(durations), [0] * len(durations)
    jobs = [job[:] for job in shop.jobs]
    while jobs := [job for job in jobs if job]:
        job = min(jobs, key=lambda job: (start[job[0]], -sum(durations[step] for step in job)))
        step = job.pop(0)
        finish[step] = start[step] + durations[step]
        for waiting in shop.on_machine[shop.machines[step]] + job[:1]:
            start[waiting] = max(start[waiting], finish[step])
    return finish


def tighten(solver: Solver, shop: Shop, theory: Deadline) -> list[int]:
    """Ask for ever shorter schedules. The deadline only falls, so what was learned stays true."""
    best = greedy_schedule(shop)
    while max(best) > shop.longest_job:
        theory.deadline = max(best) - 1
        solver.set_phases([order for order, (a, b) in shop.orders.items() if best[a] < best[b]])
        if not solver.solve():
            break
        best = theory.forward.bound[:]
    return best


def shortest_schedule(solver: Solver, shop: Shop) -> list[int]:
    """When each step ends."""
    theory = Deadline(shop, sum(shop.durations))
    solver.connect(theory, shop.variables)
    return tighten(solver, shop, theory)


if __name__ == "__main__":
    shop = Shop(FT06)
    finish = shortest_schedule(Solver(), shop)
    print(f"The shortest schedule takes {max(finish)}. Each row is a job, each digit a machine.")
    for job, numbers in zip(FT06, shop.jobs, strict=True):
        row = ""
        for (machine, duration), step in zip(job, numbers, strict=True):
            row = row.ljust(finish[step] - duration, ".") + str(machine) * duration
        print(row.ljust(max(finish), "."))
