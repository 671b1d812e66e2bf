"""Which features are present. `chronosat.features` says what each does to the techniques."""

import cython

if not cython.compiled:
    from ..base.state import State
    from ..base.tables import (
        PROOF_FORMAT_DSR_TEXT,
        WITH_ASSUMPTIONS,
        WITH_CONSTRAINTS,
        WITH_DRAT,
        WITH_DSR,
        WITH_IMPLIED,
        WITH_INCREMENTAL_PROOF,
        WITH_LEMMAS,
        WITH_LRAT,
        WITH_OPEN_PROOF,
        WITH_PROPAGATOR,
        WITH_SCOPES,
        WITH_SCRIPT,
        WITH_STEERING,
        WITH_THREADS,
        WITH_TRACE,
        WITH_XORS,
    )
    from ..theories.members import has_linears, has_xors


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def features_present(s: State) -> cython.uint:
    present: cython.uint = s.purpose
    assuming: cython.bint = s.assumptions.constrained or s.assumptions.given > 0
    if s.proof.enabled:
        is_dsr: cython.bint = s.options.proof_format == PROOF_FORMAT_DSR_TEXT
        present |= WITH_LRAT if s.proof.lrat else WITH_DSR if is_dsr else WITH_DRAT
        present |= WITH_OPEN_PROOF * (not s.proof.input_closed)
        searched: cython.bint = s.stats.solves + s.stats.decisions + s.stats.simplifications > 0
        present |= WITH_INCREMENTAL_PROOF * (assuming or (searched and not s.fixing.hardened))
    present |= WITH_CONSTRAINTS * has_linears(s) | WITH_XORS * has_xors(s)
    present |= WITH_SCOPES * (s.scopes.selectors.size > 0) | WITH_ASSUMPTIONS * assuming
    present |= WITH_STEERING * (s.steered.size > 0) | WITH_IMPLIED * s.extension.forbidden
    present |= WITH_PROPAGATOR if s.propagator.connected else WITH_LEMMAS * s.propagator.has_spoken
    present |= WITH_TRACE * (s.observer is not None) | WITH_SCRIPT * (s.script.size > 0)
    return present | WITH_THREADS * (s.options.jobs > 1)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def may_use(s: State, wanted: cython.bint, obstacles: cython.uint) -> cython.bint:
    """The gate of a technique: its option, and its AGAINST constant."""
    return wanted and features_present(s) & obstacles == 0
