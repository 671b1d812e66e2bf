"""The cores and corrections that a listing of cores has met, and what follows from them.

Every core meets every correction. A member of a set *owns* the corrections that no other member
meets. If the set has no model, a member that owns one is thus necessary.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import compress


class Knowledge:
    """Members are places among the assumptions. A set of them is kept as a number, its *code*."""

    def __init__(self) -> None:
        self.cores: set[int] = set()
        self._corrections: list[int] = []
        self._meets: dict[int, int] = defaultdict(int)  # by place: a bit for each correction
        self._bits: dict[int, int] = {}  # by place
        self._places: list[int] = []  # by bit
        # Cores that differ by a swap have nearly the same members, which own the same.
        self._in_all = lru_cache(4096)(partial(_in_all, self._corrections))

    def code(self, places: Iterable[int]) -> int:
        code = 0
        for place in places:
            if place not in self._bits:
                self._places.append(place)
                self._bits[place] = 1 << len(self._places) - 1
            code |= self._bits[place]
        return code

    def places(self, code: int) -> list[int]:
        return sorted(compress(self._places, map("1".__eq__, reversed(f"{code:b}"))))

    def note_correction(self, places: list[int]) -> None:
        """It need not be minimal."""
        bit = 1 << len(self._corrections)
        self._corrections.append(self.code(places))
        for place in places:
            self._meets[place] |= bit

    def owned(self, members: list[int]) -> list[int]:
        """For each member, a bit for each correction that it owns."""
        masks, met, met_again = [*map(self._meets.__getitem__, members)], 0, 0
        for mask in masks:
            met, met_again = met | mask, met_again | met & mask
        return [*map((met ^ met_again).__and__, masks)]

    def swaps(self, core: list[int], owned: list[int]) -> Iterator[tuple[int, int, int]]:
        """New sets that meet all known corrections, and whose members each own one.

        Each is the core with one member replaced by a *stand-in*, which is in all that the member
        owns. It comes as that member's index, the stand-in, and its own code.
        """
        code = self.code(core)
        stand_ins = [*map((~code).__and__, map(self._in_all, owned))]
        seen = shared = 0
        for each in filter(None, stand_ins):
            seen, shared = seen | each, shared | seen & each
        for index, each in compress(enumerate(stand_ins), stand_ins):
            each &= ~shared  # those would leave a second member with nothing
            while each:
                each ^= (bit := each & -each)
                if (swapped := code ^ self._bits[core[index]] | bit) not in self.cores:
                    yield index, self._places[bit.bit_length() - 1], swapped


def _in_all(corrections: list[int], chosen: int) -> int:
    common = -1
    while chosen and common & (common - 1):  # the last one left is the owner
        number = chosen.bit_length() - 1
        common, chosen = common & corrections[number], chosen ^ 1 << number
    return common
