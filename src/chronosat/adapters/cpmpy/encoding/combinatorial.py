"""Global constraints that have a better encoding than their decomposition."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from itertools import combinations, groupby

from .formula import FALSE, TRUE, Unless
from .integer import LARGEST_SPELT_OUT
from .linear import Linear
from .sums import Sum


def in_domain(linear: Linear, total: Sum, values: Collection[int]) -> int:
    """The literal for it."""
    if linear.size(total) <= LARGEST_SPELT_OUT:
        cases = linear.cases(total)
        return linear.formula.any_of(cases[value] for value in cases if value in values)
    total, runs = linear.single(total), []
    for _, run in groupby(enumerate(sorted(values)), lambda pair: pair[1] - pair[0]):
        inside = [value for _, value in run]
        ends = linear.at_most_zero(-total + inside[0]), linear.at_most_zero(total - inside[-1])
        runs.append(linear.formula.all_of(ends))
    return linear.formula.any_of(runs)


def all_different(
    linear: Linear, members: Sequence[Sum], exceptions: Collection[int], unless: Unless
) -> None:
    """One count for each value, or for large domains a comparison for each pair."""
    if max(map(linear.size, members), default=0) > max(LARGEST_SPELT_OUT, 16 * len(members)):
        members = [*map(linear.single, members)]
        for one, other in combinations(members, 2):
            excused = [linear.is_zero(one - value) for value in exceptions]
            linear.require_nonzero(one - other, [*unless, *excused])
        return
    takers: dict[int, list[int]] = defaultdict(list)
    for member in members:
        for value, literal in linear.cases(member).items():
            takers[value].append(literal)
    takes_all = len(takers) <= len(members) and takers.keys().isdisjoint(exceptions)
    if takes_all and len(takers) < len(members):
        linear.formula.add_clause(unless)
    for value, literals in takers.items():
        if value not in exceptions and len(literals) + takes_all > 1:
            linear.formula.add_count(literals, int(takes_all), 1, unless)


def table(
    linear: Linear, members: Sequence[Sum], rows: Sequence[Sequence[int | None]], unless: Unless
) -> None:
    """None in a row matches any value. A value that no possible row supports is ruled out."""
    formula, members = linear.formula, [*map(linear.single, members)]
    supports: list[dict[int | None, list[int]]] = [defaultdict(list) for _ in members]
    chosen = []
    for row, literals in zip(rows, _literals_of_rows(linear, members, rows), strict=True):
        if FALSE not in literals:
            chosen.append(formula.all_of(literals, True))
            for column, value in zip(supports, row, strict=True):
                column[value].append(chosen[-1])
    formula.add_clause([*unless, *chosen])
    for member, column in zip(members, supports, strict=True):
        if linear.size(member) <= max(LARGEST_SPELT_OUT, 2 * len(column)):
            for value, literal in linear.cases(member).items():
                formula.add_clause([*unless, -literal, *column[value], *column[None]])


def negative_table(
    linear: Linear, members: Sequence[Sum], rows: Sequence[Sequence[int | None]], unless: Unless
) -> None:
    for literals in _literals_of_rows(linear, [*map(linear.single, members)], rows):
        linear.formula.add_clause([*unless, *(-literal for literal in literals)])


def _literals_of_rows(
    linear: Linear, members: Sequence[Sum], rows: Sequence[Sequence[int | None]]
) -> list[list[int]]:
    columns = [
        {value: TRUE if value is None else linear.is_zero(member - value) for value in column}
        for member, column in zip(
            members, map(dict.fromkeys, zip(*rows, strict=True)), strict=False
        )
    ]
    return [[column[value] for column, value in zip(columns, row, strict=True)] for row in rows]


def accepted(
    linear: Linear,
    members: Sequence[Sum],
    moves: Mapping[Hashable, Mapping[int, Hashable]],
    start: Hashable,
    accepting: Collection[Hashable] | None,
) -> int:
    """The literal for that a deterministic automaton accepts them. None accepts in any state."""
    formula, members = linear.formula, [*map(linear.single, members)]
    layers = [{start: None}]
    for _ in members:
        layers.append({to: None for state in layers[-1] for to in moves.get(state, {}).values()})
    useful = [{state for state in layers.pop() if accepting is None or state in accepting}]
    for layer in reversed(layers):
        useful.append({x for x in layer if not useful[-1].isdisjoint(moves.get(x, {}).values())})
    states, supports = {start: TRUE}, []
    for member, ahead in zip(members, useful[-2::-1], strict=True):
        arrivals, uses = defaultdict(list), defaultdict(list)
        for state, is_here in states.items():
            supports.append(leaves := [-is_here])
            for value, to in moves.get(state, {}).items():
                if to in ahead:
                    leaves.append(step := formula.all_of([is_here, linear.is_zero(member - value)]))
                    arrivals[to].append(step)
                    uses[value].append(step)
        if linear.size(member) <= LARGEST_SPELT_OUT:
            supports += ([-x, *uses[value]] for value, x in linear.cases(member).items())
        states = {state: formula.any_of(steps) for state, steps in arrivals.items()}
    result = formula.any_of(literal for state, literal in states.items() if state in useful[0])
    for clause in supports:  # these follow, but let propagation find all that does
        formula.add_clause([-result, *clause])
    return result


def arcs_of(linear: Linear, members: Sequence[Sum], unless: Unless) -> list[list[int]]:
    """Each member is the place of a member. A literal for each pair."""
    arcs = []
    for member in map(linear.single, members):
        linear.require_at_most_zero(-member, unless)
        linear.require_at_most_zero(member - len(members) + 1, unless)
        arcs.append([linear.is_zero(member - place) for place in range(len(members))])
    return arcs


def inverse(linear: Linear, forth: Sequence[Sum], back: Sequence[Sum], unless: Unless) -> None:
    columns = zip(*arcs_of(linear, back, unless), strict=True)
    for row, column in zip(arcs_of(linear, forth, unless), columns, strict=True):
        for one, other in zip(row, column, strict=True):
            linear.formula.add_clause([*unless, -one, other])
            linear.formula.add_clause([*unless, one, -other])
