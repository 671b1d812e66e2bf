"""The search loop: the paper's Algorithm 1."""

import cython

if not cython.compiled:
    from ..base.constants import SATISFIABLE, UNDECIDED
    from ..base.effort import call_is_short, finding_models_easily
    from ..base.levels import all_assigned
    from ..base.limits import must_stop
    from ..base.state import State
    from ..cutting.schedule import cutting_turn_due, take_cutting_turn
    from ..heuristics.modes import mode_switch_due, switch_mode
    from ..heuristics.reduce import reduce, reduce_due
    from ..heuristics.restart import restart, restart_due
    from ..root.clean import clean_clauses, cleaning_due
    from ..symmetry.schedule import fixing_due, take_fixing_turn
    from .decide import decide
    from .hunting import take_transfer_turn, transfer_due
    from .leading import exchange_due, exchange_mail
    from .propagation import CONSULTING, LEARNING, propagate_all, propagator_accepts
    from .rephase import rephase, rephase_due
    from .rounds import (
        preprocess,
        preprocessing_due,
        simplification_due,
        simplify,
        take_compaction_turn,
    )


@cython.cfunc
@cython.nogil
def search(s: State) -> cython.int:
    """Go on from the present trail until there is an answer, a stop or the end of a turn."""
    while (answer := propagate_all(s, LEARNING | CONSULTING)) == SATISFIABLE:
        if cleaning_due(s):
            clean_clauses(s)
        elif all_assigned(s):
            if propagator_accepts(s):
                return SATISFIABLE
        elif s.rounds.compaction_due:
            take_compaction_turn(s)
        elif exchange_due(s):
            exchange_mail(s)
        elif mode_switch_due(s):
            switch_mode(s)
        elif restart_due(s):
            restart(s)
        elif reduce_due(s):
            reduce(s)
        elif rephase_due(s):
            rephase(s)
        elif s.stats.ticks >= s.turn_end and not call_is_short(s):
            return UNDECIDED
        elif cutting_turn_due(s):
            take_cutting_turn(s)
        elif transfer_due(s):
            take_transfer_turn(s)
        elif fixing_due(s):
            take_fixing_turn(s)
        elif preprocessing_due(s) and not finding_models_easily(s):
            preprocess(s)
        elif simplification_due(s) and not finding_models_easily(s):
            simplify(s)
        else:
            decide(s)
        if must_stop(s) and not s.inconsistent:
            return UNDECIDED
    return answer
