"""Reads a file as clauses that must hold, and parts that may go."""

from typing import NamedTuple

from pysat.formula import WCNF

from chronosat.formats.counting import read_counting_problem
from chronosat.formats.sources import open_chunks

from ..counting.child import clauses_of

BACKBONE, CORE, CORES, CORRECTIONS = PARTS = "backbone", "core", "cores", "corrections"
LISTINGS = CORES, CORRECTIONS


class Question(NamedTuple):
    variables: int
    hard: list[list[int]]
    soft: list[list[int]]  # numbered from 1 in answers
    grouped: bool = False  # then each soft clause is a group's selector, and these come last

    def selectors(self) -> range:
        first = self.variables + 1 - self.grouped * len(self.soft)
        return range(first, first + len(self.soft))

    def guarded(self) -> list[list[int]]:
        """All clauses, each part behind its selector."""
        if self.grouped:
            return self.hard
        pairs = zip(self.soft, self.selectors(), strict=True)
        return self.hard + [[*clause, -selector] for clause, selector in pairs]

    def wcnf(self) -> WCNF:
        formula = WCNF()
        formula.nv, formula.hard, formula.soft = self.variables, self.hard, self.soft
        formula.wght, formula.topw = [1] * len(self.soft), len(self.soft) + 1
        return formula


def read(path: str, part: str) -> Question:
    if ".gcnf" in path.rpartition("/")[2]:
        return read_groups(path)
    problem = read_counting_problem(path)[0]
    if problem.has_constraints:
        raise ValueError("this benchmark takes only clauses")
    variables, clauses = problem.formula.variables, [*clauses_of(problem.formula)]
    return (
        Question(variables, clauses, []) if part == BACKBONE else Question(variables, [], clauses)
    )


def read_groups(path: str) -> Question:
    """GCNF, with a clause on each line. Group 0 is hard."""
    with open_chunks(path) as chunks:
        lines = b"".join(chunks).splitlines()
    halves = [line[1:].split(b"}") for line in lines if line.startswith(b"{")]
    rows = [(int(group), [*map(int, rest.split()[:-1])]) for group, rest in halves]
    top = max(abs(literal) for _, clause in rows for literal in clause)
    groups = max(group for group, _ in rows)
    hard = [[*clause, -top - group] if group else clause for group, clause in rows]
    return Question(top + groups, hard, [[top + 1 + at] for at in range(groups)], grouped=True)
