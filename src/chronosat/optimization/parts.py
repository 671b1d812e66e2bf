"""A *part* is what is left of the formula once some variables are fixed. A new engine solves it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ..constraints import positive_terms
from ..engine._native import Call, Engine, PartMaker
from .levels import Level
from .questions import Question
from .standing import Listener, Standing


class Setting(NamedTuple):
    """What an optimisation needs of its solver."""

    options: dict[str, Any]
    make_engine: Callable[[dict[str, Any]], Engine]
    count_work: Callable[[Mapping[str, int]], None]  # of other threads, in the statistics
    calls: list[Call]  # the present one alone


class Part:
    """Its levels count only the soft clauses that are open in it, less their `constants`."""

    def __init__(
        self,
        maker: PartMaker,
        levels: Sequence[Level],
        setting: Setting,
        on_model: Listener | None = None,
    ) -> None:
        self.engine = setting.make_engine(setting.options)
        maker.build(self.engine)
        charged = maker.costs()  # several may have become the same literal, or its negation
        sums = [
            positive_terms((literal, level.weights[x]) for x, literal in charged.items())
            for level in levels
        ]
        self.constants = [constant for _, constant in sums]
        self.literals = [*dict.fromkeys(literal for terms, _ in sums for literal in terms)]
        clauses = [(-literal,) for literal in self.literals]
        own = [
            Level([terms.get(x, 0) for x in self.literals], level.objective, level.unit)
            for (terms, _), level in zip(sums, levels, strict=True)
        ]
        self.oracle = oracle = self.engine.oracle(setting.calls[0])
        question = Question(oracle, clauses, [level.weights for level in own], [])
        self.standing = Standing(oracle, question.clauses, own, [], on_model)

    def close(self) -> None:
        self.oracle.pause()
        self.engine.close()
