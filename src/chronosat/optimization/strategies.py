"""The strategies of `minimize`, in the order of their turns."""

from collections.abc import Iterable

from .branching import Branching, Lookahead
from .cores import CoreSearch
from .improving import Descent, LocalSearch, OneMore
from .neighbourhoods import Neighbourhoods
from .parts import Setting
from .standing import Standing
from .turns import Strategy

ALL = (CoreSearch, LocalSearch, OneMore, Branching, Descent, Lookahead, Neighbourhoods)
_OPTIONS = {Branching: "branch_and_bound", Lookahead: "lookahead", Neighbourhoods: "neighbourhoods"}
_FIRST_TURN = 400_000


def strategies(
    standing: Standing, setting: Setting, kinds: Iterable[type[Strategy]] = ALL
) -> list[Strategy]:
    """Those that the options allow."""
    return [
        Neighbourhoods(standing, setting) if kind is Neighbourhoods else kind(standing)
        for kind in kinds
        if kind not in _OPTIONS or setting.options[_OPTIONS[kind]]
    ]


def first_turn(standing: Standing) -> int:
    return _FIRST_TURN + standing.oracle.words()
