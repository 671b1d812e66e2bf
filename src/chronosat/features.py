"""The one table of what works with what.

A *feature* is something that a problem or a call brings along. A technique works beside every
feature that its row does not name. The engine's gates, `switched_off`, the refusals and the table
in the docs all follow from here.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

FEATURES = {
    "drat": "a DRAT proof",
    "lrat": "an LRAT proof",
    "dsr": "a DSR proof",
    "open_proof": "a proof before `seal()`",
    "incremental_proof": "a proof under assumptions or after the first call",
    "constraints": "counting or linear constraints",
    "xors": "XOR constraints",
    "scopes": "scopes",
    "assumptions": "assumptions, or a `constraint` for one call",
    "steering": "phases or priorities",
    "propagator": "a propagator",
    "lemmas": "what a disconnected propagator has implied",
    "objective": "an objective",
    "listing": "listing or counting models",
    "implied": "an earlier call of `implied`",
    "trace": "a trace",
    "script": "a trace's forced decisions",
    "threads": "more than one job",
    "counting": "counting, in addition to the row for listing",
}
_PROOFS = ("drat", "lrat", "dsr")


class Technique(NamedTuple):
    counter: str  # the statistic that shows it at work
    obstacles: Mapping[str, str] = {}  # by feature: why the technique is off beside it
    needs: str | None = None  # the feature without which it has nothing to do
    sees_into_scopes: bool = True  # if not, it works only on the clauses outside them


_REMOVES_VARIABLES = {
    "propagator": "a propagator may mention any variable at any time",
    "implied": "`implied` must see every variable",
}
_BLIND = "it cannot see a propagator's rules"
_BLIND_TO_LEMMAS = "it cannot see what the propagator has implied"
_ONLY_LISTS = {"propagator": _BLIND, "lemmas": _BLIND_TO_LEMMAS}
_KEEPS_NUMBERS = "the call keeps a copy of the formula in the old numbers"
_ONLY_CLAUSES = "bit sets hold only clauses"

# By the option that switches each.
TECHNIQUES = {
    "lucky": Technique(
        "lucky_models",
        {
            "propagator": _BLIND,
            "listing": "a listing chooses its own decisions",
            "script": "the first decisions are forced",
        },
    ),
    "rephase": Technique("rephasings"),
    "walk": Technique("flips", {"propagator": _BLIND}),
    "transfer": Technique("weight_transfers", {"propagator": _BLIND}),
    "target_phases": Technique("target_updates"),
    "bump_reasons": Technique("bumped_reasons"),
    "shrink": Technique("shrunken_literals"),
    "subsume": Technique("subsumed_clauses"),
    "eliminate": Technique("eliminated_variables", _REMOVES_VARIABLES),
    "gates": Technique("eliminated_gates", _REMOVES_VARIABLES, sees_into_scopes=False),
    "definitions": Technique("eliminated_definitions", _REMOVES_VARIABLES, sees_into_scopes=False),
    "substitute": Technique("substituted_variables", _REMOVES_VARIABLES, sees_into_scopes=False),
    "vivify": Technique("vivified_clauses"),
    "probe": Technique("failed_literals", sees_into_scopes=False),
    "congruence": Technique("congruent_gates"),
    "sweep": Technique("swept_equivalences", sees_into_scopes=False),
    "parity": Technique(
        "parity_consequences",
        {proof: f"{proof.upper()} cannot express its steps briefly" for proof in _PROOFS},
    ),
    "factor": Technique(
        "added_variables",
        {
            "open_proof": "a proof has numbers for new variables only after `seal()`",
            "trace": "a trace shows only the formula's own variables",
        },
    ),
    "compact": Technique("compactions", dict.fromkeys(("objective", "listing"), _KEEPS_NUMBERS)),
    "symmetry": Technique(
        "symmetry_steps",
        {
            "drat": "a DRAT proof cannot justify it",
            "lrat": "an LRAT proof cannot justify it",
            "open_proof": "a DSR proof can justify it only after `seal()`",
            "incremental_proof": "a DSR proof can justify it only in a first, plain call",
            "propagator": _BLIND,
            "lemmas": _BLIND_TO_LEMMAS,
            "listing": "it removes models",
            "trace": "a trace cannot show its steps",
        },
    ),
    "gauss": Technique("gauss_pivots", needs="xors"),
    "encode": Technique("encoded_constraints", needs="constraints"),
    "branch_and_bound": Technique("closed_nodes", needs="constraints"),
    "cuts": Technique("gomory_cuts", needs="constraints"),
    "cutting_planes": Technique("learned_constraints", needs="constraints"),
    "lookahead": Technique("lookahead_nodes", needs="objective"),
    "neighbourhoods": Technique("neighbourhoods", needs="objective"),
    "components": Technique("components", _ONLY_LISTS, needs="counting"),
    "decomposition": Technique("decompositions", _ONLY_LISTS, needs="counting"),
    "support": Technique("defined_variables", _ONLY_LISTS, needs="counting"),
    "bitsets": Technique(
        "bitset_models",
        dict.fromkeys(("constraints", "xors", "propagator"), _ONLY_CLAUSES),
        needs="listing",
    ),
}

_BEYOND_PROOFS = {
    **dict.fromkeys(("constraints", "xors"), "a constraint that is no clause"),
    "scopes": "withdrawing them",
    "objective": "an optimum",
    "propagator": "what a propagator implies",
}
# The pairs of features that are refused together, each with its error's message.
REFUSALS = {
    **{
        (proof, feature): f"a proof is about clauses and cannot justify {what}; drop one of them"
        for proof in _PROOFS
        for feature, what in _BEYOND_PROOFS.items()
    },
    (
        "lrat",
        "threads",
    ): "LRAT numbers the clauses of one search, so it needs jobs=1; DRAT does not",
    ("threads", "propagator"): "a propagator follows one search, so it needs jobs=1",
}


def features_of(options: Mapping[str, Any]) -> list[str]:
    """Those that a solver has from its making on."""
    proofs = [] if options["proof"] is None else [options["proof_format"].partition("-")[0]]
    return proofs + ["threads"] * (options["jobs"] > 1)


def features_in(mask: int) -> list[str]:
    """The engine has a bit for each feature, in the table's order."""
    return [feature for bit, feature in enumerate(FEATURES) if mask >> bit & 1]


def require(options: Mapping[str, Any], feature: str) -> None:
    """Raise ValueError unless a solver with these options can have the feature."""
    for present in features_of(options):
        if (present, feature) in REFUSALS:
            raise ValueError(REFUSALS[present, feature])


def switched_off(options: Mapping[str, Any], present: Sequence[str]) -> dict[str, str]:
    """Why each technique that the options want is off beside these features."""
    reasons: dict[str, str] = {}
    for name, technique in TECHNIQUES.items():
        if options[name] and technique.needs in (None, *present):
            for feature, reason in technique.obstacles.items():
                if feature in present:
                    reasons.setdefault(name, reason.replace("`", ""))
    return reasons
