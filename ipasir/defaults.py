"""`make generate` writes this file from options.py."""

import cython

if not cython.compiled:
    from chronosat.engine.base.state import State


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def set_default_options(s: State) -> cython.void:
    s.options.strategy = 4
    s.options.preset = 0
    s.options.chrono_levels = 100
    s.options.focused_chrono_levels = 0
    s.options.reuse_trail = False
    s.options.lazy_analysis = True
    s.options.lazy_minimize = True
    s.options.seed = 0
    s.options.jobs = 1
    s.options.check_invariants = False
    s.options.proof_format = 0
    s.options.mode = 0
    s.options.scores = 0
    s.options.restarts = 0
    s.options.initial_phase = True
    s.options.tiers = True
    s.options.rephase = True
    s.options.walk = True
    s.options.transfer = True
    s.options.bump_reasons = True
    s.options.lucky = True
    s.options.target_phases = True
    s.options.shrink = True
    s.options.subsume = True
    s.options.eliminate = True
    s.options.gates = True
    s.options.definitions = True
    s.options.vivify = True
    s.options.substitute = True
    s.options.probe = True
    s.options.congruence = True
    s.options.sweep = True
    s.options.parity = True
    s.options.symmetry = True
    s.options.compact = True
    s.options.factor = True
    s.options.bitsets = True
    s.options.components = True
    s.options.listing = True
    s.options.decomposition = True
    s.options.support = True
    s.options.count_strategy = 4
    s.options.cache_memory = 2048
    s.options.expansion = 24
    s.options.encode = True
    s.options.gauss = True
    s.options.branch_and_bound = True
    s.options.cuts = True
    s.options.cutting_planes = True
    s.options.lookahead = True
    s.options.neighbourhoods = True
    s.options.encode_interval = 50
    s.options.reduce_interval = 200
    s.options.restart_interval = 1024
    s.options.mode_interval = 1000
    s.options.rephase_interval = 1000
    s.options.simplify_interval = 500
    s.options.short_call = 0
    s.options.listing_interval = 4096
    s.options.share_interval = 100
    s.options.share_glue = 30
