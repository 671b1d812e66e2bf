"""An independent reader of d4's text format, as strict as the tools that read it."""

from graphlib import TopologicalSorter


def read_d4(path):
    """The kind of each node, and its arcs as pairs of a target and literals."""
    kinds, arcs = {}, {}
    for line in path.read_text(encoding="ascii").splitlines():
        first, *numbers, end = line.split(" ")
        assert end == "0"
        if first in ("o", "a", "t", "f"):
            node = len(kinds) + 1
            assert numbers == [str(node)], "nodes are numbered in order"
            kinds[node], arcs[node] = first, []
        else:
            target, *literals = map(int, numbers)
            assert kinds[int(first)] in "oa" and target in kinds, "nodes come before their arcs"
            arcs[int(first)].append((target, literals))
    targets = {target for leaving in arcs.values() for target, _ in leaving}
    assert targets == kinds.keys() - {1}, "node 1 is the only root"
    return kinds, arcs


def count_d4(path, variables, assumptions=()):
    """The models over `variables`. Also checks that the file is a decision-DNNF."""
    kinds, arcs = read_d4(path)
    assumed = {abs(literal) for literal in assumptions}
    excluded = {-literal for literal in assumptions}

    def conjoin(parts):
        count, scope = 1, set()
        for part_count, part_scope in parts:
            assert scope.isdisjoint(part_scope), "a conjunction is decomposable"
            count, scope = count * part_count, scope | part_scope
        return count, scope

    def widen(count, scope, wider):
        assert scope <= wider
        return count << len(wider - scope - assumed)

    results = {}
    below = {node: [target for target, _ in leaving] for node, leaving in arcs.items()}
    for node in TopologicalSorter(below).static_order():
        branches = [
            conjoin([results[target], *((int(x not in excluded), {abs(x)}) for x in literals)])
            for target, literals in arcs[node]
        ]
        if kinds[node] in "at":
            results[node] = conjoin(branches)
            continue
        if len(branches) > 1:
            (_, left), (_, right) = arcs[node]
            assert left[0] == -right[0], "a disjunction is a decision"
        scope = set().union(*(scope for _, scope in branches))
        results[node] = sum(widen(*branch, scope) for branch in branches), scope
    return widen(*results[1], set(variables))
