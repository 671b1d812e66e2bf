"""Shows numbered clauses, constraints and groups in comments, as their file has them."""

import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice

from ..formats.layout import CLAUSE, CONSTRAINT, OBJECTIVE, QUERY, SOFT
from ..formats.problem import Problem

MOST_LINES = 20  # of one clause, constraint or group
_MOST_CHARACTERS = 1000  # of a line
_NOUNS = {CLAUSE: "clause", CONSTRAINT: "constraint", SOFT: "soft constraint"}


class Quoter:
    def __init__(self, problem: Problem, *, in_full: bool) -> None:
        assert problem.layout is not None
        self._problem = problem
        self._layout = problem.layout
        self._in_full = in_full
        self._shown_groups: set[int] = set()

    def lines(self, numbers: Sequence[int]) -> Iterator[str]:
        if self._problem.groups is not None:
            for group in numbers:
                yield from self._group(group)
            return
        for number in numbers:
            entry = self._entries[number - 1]
            noun = _NOUNS[self._layout.kinds[entry]]
            yield from self._quote(f"{noun} {number}", [entry])

    def top_lines(self, numbers: Iterable[int] | None = None) -> Iterator[str]:
        """WBO's `soft:` line. With `numbers`, only if it is what makes one of them matter."""
        kinds = self._layout.kinds
        if self._problem.top is not None and (
            numbers is None or any(kinds[self._entries[number - 1]] == SOFT for number in numbers)
        ):
            yield from self._quote("the top", [kinds.index(OBJECTIVE)])

    def _group(self, group: int) -> Iterator[str]:
        entries = self._members[group]
        if group in self._shown_groups and len(entries) > 1 and not self._in_full:
            yield f"c group {group}: {len(entries)} clauses, as above"
        else:
            self._shown_groups.add(group)
            yield from self._quote(f"group {group}", entries)

    def _quote(self, name: str, entries: Sequence[int]) -> Iterator[str]:
        parts = (part for entry in entries for part in self._layout.excerpt(entry))
        for line, text in islice(parts, None if self._in_full else MOST_LINES):
            yield f"c {name}, line {line}: {self._shown(text)}"
        if next(parts, None) is not None:
            size = f", with {len(entries)} clauses in all" if len(entries) > 1 else ""
            last, _ = self._layout.excerpt(entries[-1])[-1]
            yield f"c {name} goes on to line {last}{size}; --full shows it"

    def _shown(self, written: bytes) -> str:
        """With nothing that a terminal would act on, or that standard output cannot take."""
        text = written.strip().replace(b"\t", b" ").decode("utf-8", "backslashreplace")
        if len(text) > _MOST_CHARACTERS and not self._in_full:
            half = _MOST_CHARACTERS // 2  # the end has the bound
            text = f"{text[:half]} [... --full shows the rest ...] {text[-half:]}"
        if not text.isprintable():
            text = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)
        encoding = getattr(sys.stdout, "encoding", None) or "ascii"
        return text.encode(encoding, "backslashreplace").decode(encoding)

    @cached_property
    def _entries(self) -> Sequence[int]:
        """Those that have numbers."""
        kinds = self._layout.kinds
        if OBJECTIVE not in kinds and QUERY not in kinds:
            return range(len(kinds))
        return [entry for entry, kind in enumerate(kinds) if kind in _NOUNS]

    @cached_property
    def _members(self) -> dict[int, list[int]]:
        members: dict[int, list[int]] = defaultdict(list)
        for entry, group in enumerate(self._problem.groups or ()):
            members[group].append(entry)
        return members
