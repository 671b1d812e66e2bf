"""The counter at work on one instance, in stages.

It prepares little at first. Whenever the search has taken a few times as long as all before it, it
prepares more, and starts again if that has brought enough. So preparing stays a share of the work.
"""

from collections.abc import Callable, Iterator

from ..engine._native import Call, TapeReader
from ..twins import Twins
from .instance import Instance
from .preparation import Preparation
from .search import Search

_SHORTEST_TURN, _LONGEST_TURN = 50_000, 1_000_000  # ticks
# The first stage has so many units of `listing_interval`, and one more for every few words.
_FIRST_STAGE = 500
_WORDS_PER_UNIT = 8
_GROWTH = 4  # of the time spent, in each later stage
# Between two stages, these may take such a share of the time so far.
_PREPARING = 0.4
_DECOMPOSING = 0.12
_RIVALS_WEIGHT = 0.25  # of listing's time, in the time so far
_TRIAL = 0.1  # a new search, before listing has its next turn
_TICKS_PER_WORD = 100  # for the first tree decomposition
# A wider tree decomposition promises nothing. A second search then goes without, on a small share.
_WIDEST_TRUSTED = 32
_SECOND_SEARCH_DIVISOR = 8
# A new start must promise this much less work, by the decomposition or else by the formula's size.
_LESS_BREADTH = 4
_LESS_SIZE = 1.25


class Run:
    def __init__(
        self,
        twins: Twins,
        instance: Instance,
        make_reader: Callable[[], TapeReader],
        call: Call,
        any_branch: bool = True,
    ) -> None:
        self._twins, self._make_reader, self._call = twins, make_reader, call
        self._preparation = Preparation(twins, instance, call, any_branch)
        self._start = twins.ticks()
        self.rivals_ticks = 0  # what listing has spent on the same count
        self.search_ticks = 0  # the part of its own that was not for preparing
        self._new_start = self._trial_end = 0  # in those
        # The main one first. In the end, the one that has finished, or none for lack of memory.
        self.searches: list[Search] = []

    def rate(self) -> float | None:
        """Roughly the models that it passes in a tick. None until it has had a fair trial."""
        if self.search_ticks <= self._trial_end or not self.searches:
            return None
        passed: float = max(search.counter.passed() for search in self.searches)
        return passed / (self.search_ticks - self._new_start)

    def ticks(self) -> int:
        return self._twins.ticks() - self._start

    def _spent(self) -> int:
        return self.ticks() + int(_RIVALS_WEIGHT * self.rivals_ticks)

    def turns(self) -> Iterator[None]:
        """Each `next` does a little of the work. None may follow once the call is over."""
        yield from self._preparation.begin()
        yield
        yield from self._start_if_better(0)
        units = _FIRST_STAGE + self._preparation.instance.words // _WORDS_PER_UNIT
        end = self._spent() + units * self._twins.options["listing_interval"]
        while True:
            while (turn := min(end - self._spent(), self._longest_turn())) > 0:
                shares = (turn, turn // _SECOND_SEARCH_DIVISOR)
                for search, ticks in zip(self.searches, shares, strict=False):
                    yield
                    if search.counter.run(self._call, ticks + 1):
                        self.searches = [search]
                        return
                    self.search_ticks += ticks
                if not self._drop_stuck_searches():
                    return
            yield from self._prepare_more(self._spent())
            end = _GROWTH * self._spent()

    def _longest_turn(self) -> int:
        return min(_SHORTEST_TURN + self.search_ticks // 4, _LONGEST_TURN)

    def _drop_stuck_searches(self) -> bool:
        """False if none is left."""
        for search in [search for search in self.searches if search.counter.is_stuck()]:
            self.searches.remove(search)
            search.close()
        return bool(self.searches)

    def _prepare_more(self, spent: int) -> Iterator[None]:
        decomposing = int(_DECOMPOSING * spent)
        if not self._preparation.is_complete:
            yield from self._preparation.go_on(int(_PREPARING * spent))
            yield
            yield from self._start_if_better(decomposing)
        elif self._decompose(self.searches[0], decomposing, _LESS_BREADTH):
            self.searches[0].counter.start()
            self._note_new_start()

    def _start_if_better(self, ticks: int) -> Iterator[None]:
        instance, megabytes = self._preparation.instance, self._twins.options["cache_memory"]
        small = megabytes // _SECOND_SEARCH_DIVISOR
        new = Search(self._twins, instance, self._make_reader(), self._call, megabytes - small)
        yield
        self._decompose(new, max(ticks, _TICKS_PER_WORD * (instance.words + 1000)), 1)
        if self.searches and not _is_better(new, self.searches[0]):
            return new.close()
        for search in self.searches:
            search.close()
        self.searches = [new]
        self._note_new_start()
        if new.counter.width() > _WIDEST_TRUSTED:
            self.searches.append(
                Search(self._twins, instance, self._make_reader(), self._call, small)
            )

    def _note_new_start(self) -> None:
        self._new_start = self.search_ticks
        self._trial_end = self.search_ticks + int(_TRIAL * self._spent())

    def _decompose(self, search: Search, ticks: int, gain: float) -> bool:
        wanted = self._twins.options["decomposition"]
        return bool(wanted and search.counter.decompose(self._call, ticks, gain))


def _is_better(new: Search, old: Search) -> bool:
    if new.counter.breadth() * _LESS_BREADTH < old.counter.breadth():
        return True
    existentials = len(old.instance.existentials())
    if len(new.instance.existentials()) * _LESS_SIZE < existentials:
        return True
    is_trusted = 0 < old.counter.width() <= _WIDEST_TRUSTED and not existentials
    return not is_trusted and new.instance.words * _LESS_SIZE < old.instance.words
