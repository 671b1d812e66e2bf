"""The options as a type. `make generate` writes this file from options.py."""

from os import PathLike
from typing import Literal, TypedDict


class SolverOptions(TypedDict, total=False):
    strategy: Literal["ncb", "wcb", "rscb", "escb", "lscb"]
    """How to backtrack and treat missed implications."""
    preset: Literal["default", "plain", "paper"]
    """A set of defaults for the other options."""
    chrono_levels: int
    """Undo one level when a jump would undo more than this many."""
    focused_chrono_levels: int
    """The same for focused mode in a long call on clauses."""
    reuse_trail: bool
    """On a jump, keep the levels that would be decided again."""
    lazy_analysis: bool
    """Resolve on lazy reasons (the paper's Analyze-2)."""
    lazy_minimize: bool
    """Minimise learned clauses through lazy reasons too."""
    seed: int
    """Seed of every random choice; 0 keeps the input's variable order."""
    jobs: int
    """Threads that race for the answer and share clauses."""
    check_invariants: bool
    """Check the strategy's invariants all along (slow)."""
    proof: str | bytes | PathLike[str] | PathLike[bytes] | None
    """Write a proof of unsatisfiability to this file."""
    proof_format: Literal["drat", "drat-text", "lrat", "lrat-text", "dsr-text"]
    """The form of the proof."""
    mode: Literal["both", "focused", "stable"]
    """How to pick decisions."""
    scores: Literal["vsids", "chb"]
    """What stable mode decides by."""
    restarts: Literal["mode", "agility", "never"]
    """When to restart."""
    initial_phase: bool
    """Decide a variable as true until it has had a value."""
    tiers: bool
    """Keep learned clauses of low glue longer."""
    rephase: bool
    """Reset the saved phases now and then."""
    walk: bool
    """Improve phases by local search when rephasing."""
    transfer: bool
    """Look for a model by local search that moves weight between clauses."""
    bump_reasons: bool
    """Also bump the reasons of a learned clause's literals."""
    lucky: bool
    """First try the same value for every decision."""
    target_phases: bool
    """Steer towards the longest trail without a conflict."""
    shrink: bool
    """Replace a level's literals in a learned clause by one that implies them."""
    subsume: bool
    """Remove subsumed clauses, and strengthen clauses."""
    eliminate: bool
    """Eliminate variables by resolution."""
    gates: bool
    """Use gate definitions when eliminating."""
    definitions: bool
    """Let the sub-solver find definitions that are no plain gates."""
    vivify: bool
    """Shorten clauses by unit propagation."""
    substitute: bool
    """Replace equivalent literals by one."""
    probe: bool
    """Find literals whose propagation fails."""
    congruence: bool
    """Find equal gates."""
    sweep: bool
    """Prove units and equivalences with the sub-solver."""
    parity: bool
    """Recover XORs from the clauses, and eliminate over them."""
    symmetry: bool
    """Fix literals that symmetries make arbitrary."""
    compact: bool
    """Renumber the variables once many have gone."""
    factor: bool
    """Add variables that stand for a product of clauses."""
    bitsets: bool
    """List the models of a small formula on bit sets, where that is faster."""
    components: bool
    """Count models by components and their cache, and not by listing."""
    listing: bool
    """Let listing race the counter."""
    decomposition: bool
    """Let the counter branch by a tree decomposition."""
    support: bool
    """Do not count on variables that the others define."""
    count_strategy: Literal["ncb", "wcb", "rscb", "escb", "lscb"]
    """The counter's strategy, if not `strategy`."""
    cache_memory: int
    """MiB for the counter's cache, and as much for a compiled form."""
    expansion: int
    """Add a constraint as clauses if they are at most this many times as long."""
    encode: bool
    """Encode a native constraint as clauses when that promises to pay."""
    gauss: bool
    """Propagate XOR constraints by Gauss-Jordan elimination."""
    branch_and_bound: bool
    """Bound costs and linear constraints by their relaxation."""
    cuts: bool
    """Tighten the relaxation by cover, clique and rounding cuts."""
    cutting_planes: bool
    """Learn linear constraints from conflicts, while that pays."""
    lookahead: bool
    """Minimise on few variables by branch and bound with propagation."""
    neighbourhoods: bool
    """Look for better models by large-neighbourhood search."""
    encode_interval: int
    """Scale of the conflicts before a constraint is encoded."""
    reduce_interval: int
    """Scale of the conflicts between clause deletions."""
    restart_interval: int
    """Scale of the conflicts between stable restarts."""
    mode_interval: int
    """Conflicts before the first change of mode."""
    rephase_interval: int
    """Scale of the conflicts between rephasings."""
    simplify_interval: int
    """Scale of the conflicts between simplifications."""
    short_call: int
    """Conflicts for which a call counts as short; 0 takes simplify_interval."""
    listing_interval: int
    """Scale of the ticks in turns of listing and counting."""
    share_interval: int
    """Conflicts in a call before the other jobs join in."""
    share_glue: int
    """The highest glue of a clause that jobs share."""
