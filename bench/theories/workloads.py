"""Seeded instances of the two theories, and checks of their answers."""

from collections.abc import Callable
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple

from examples import hamiltonian_cycle, job_shop
from examples.hamiltonian_cycle import Arc
from examples.job_shop import Shop

from . import peer


class Workload(NamedTuple):
    size: int
    generate: Callable[[Random, int], tuple[Any, ...]]
    solve: Callable[..., Any]
    solve_on_peer: Callable[..., tuple[Any, peer.Stacked]]
    verify: Callable[..., int]  # raises, or returns a figure on which all solvers must agree


def cubic_graph(rng: Random, vertices: int) -> tuple[int, list[Arc]]:
    """A hidden cycle and a random matching, with arcs both ways."""
    cycle, matched = (rng.sample(range(vertices), vertices) for _ in range(2))
    edges = [*pairwise(cycle + cycle[:1]), *zip(matched[::2], matched[1::2], strict=False)]
    return vertices, sorted({arc for a, b in edges for arc in ((a, b), (b, a))})


def verify_tour(tour: list[int] | None, vertices: int, arcs: list[Arc]) -> int:
    if tour is None or sorted(tour) != list(range(vertices)):
        raise AssertionError("the tour does not visit every vertex once")
    if not set(arcs).issuperset(pairwise(tour + tour[:1])):
        raise AssertionError("the tour leaves the graph")
    return len(tour)


def square_shop(rng: Random, size: int) -> tuple[Shop]:
    """Each job visits each machine, in a random order, for 1 to 99 units of time."""
    routes = [rng.sample(range(size), size) for _ in range(size)]
    return (Shop([[(machine, rng.randint(1, 99)) for machine in route] for route in routes]),)


def verify_schedule(finish: list[int], shop: Shop) -> int:
    start = [end - duration for end, duration in zip(finish, shop.durations, strict=True)]
    if min(start) < 0 or any(finish[a] > start[b] for job in shop.jobs for a, b in pairwise(job)):
        raise AssertionError("a step starts too early")
    if any(start[a] < finish[b] and start[b] < finish[a] for a, b in shop.orders.values()):
        raise AssertionError("two steps overlap on a machine")
    return max(finish)


WORKLOADS = {
    "hamiltonian": Workload(
        500, cubic_graph, hamiltonian_cycle.find_tour, peer.find_tour, verify_tour
    ),
    "job-shop": Workload(
        9, square_shop, job_shop.shortest_schedule, peer.shortest_schedule, verify_schedule
    ),
}
