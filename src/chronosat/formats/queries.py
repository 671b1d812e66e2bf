"""The `a` lines of an iCNF file."""

from array import array
from collections.abc import Sequence
from typing import NamedTuple


class Query(NamedTuple):
    prefix: int  # the clauses above the query are `formula.literals[:prefix]`
    assumptions: "array[int]"


def split_off_queries(
    scanned: "array[int]", marks: Sequence[int]
) -> tuple["array[int]", list[Query]]:
    """The clauses alone, and the queries. Each runs from its mark in `scanned` to the next 0."""
    if not marks:
        return scanned, []
    clauses, queries, start = array("i"), [], 0
    for mark in marks:
        end = scanned.index(0, mark)
        clauses += scanned[start:mark]
        queries.append(Query(len(clauses), scanned[mark + 1 : end]))
        start = end + 1
    clauses += scanned[start:]
    return clauses, queries
