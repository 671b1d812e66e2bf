"""The one table of options. Keyword arguments, command-line flags and the docs derive from it."""

import os
from collections.abc import Mapping
from operator import index
from typing import Any, NamedTuple

STRATEGIES = ("ncb", "wcb", "rscb", "escb", "lscb")
PROOF_FORMATS = ("drat", "drat-text", "lrat", "lrat-text", "dsr-text")
LARGEST_NUMBER = 2**32 - 1
MOST_JOBS = 1024


class Option(NamedTuple):
    """The default's type is the option's: a switch, a count, a choice, or None for a path."""

    name: str
    default: bool | int | str | None
    help: str
    choices: tuple[str, ...] = ()
    minimum: int = 0


_HEURISTICS = {
    "tiers": "keep learned clauses of low glue longer",
    "rephase": "reset the saved phases now and then",
    "walk": "improve phases by local search when rephasing",
    "transfer": "look for a model by local search that moves weight between clauses",
    "bump_reasons": "also bump the reasons of a learned clause's literals",
    "lucky": "first try the same value for every decision",
    "target_phases": "steer towards the longest trail without a conflict",
    "shrink": "replace a level's literals in a learned clause by one that implies them",
}

_SIMPLIFICATIONS = {
    "subsume": "remove subsumed clauses, and strengthen clauses",
    "eliminate": "eliminate variables by resolution",
    "gates": "use gate definitions when eliminating",
    "definitions": "let the sub-solver find definitions that are no plain gates",
    "vivify": "shorten clauses by unit propagation",
    "substitute": "replace equivalent literals by one",
    "probe": "find literals whose propagation fails",
    "congruence": "find equal gates",
    "sweep": "prove units and equivalences with the sub-solver",
    "parity": "recover XORs from the clauses, and eliminate over them",
    "symmetry": "fix literals that symmetries make arbitrary",
    "compact": "renumber the variables once many have gone",
    "factor": "add variables that stand for a product of clauses",
}

# What each preset changes in the defaults. An option given by name overrides it.
PRESETS: dict[str, dict[str, Any]] = {
    "default": {},
    "plain": dict.fromkeys(_SIMPLIFICATIONS, False),
    "paper": {
        **dict.fromkeys(_HEURISTICS | _SIMPLIFICATIONS, False),
        "tiers": True,
        "chrono_levels": 0,
        "reuse_trail": False,
        "mode": "stable",
        "restarts": "agility",
    },
}

_TABLE = (
    Option("strategy", "lscb", "how to backtrack and treat missed implications", STRATEGIES),
    Option("preset", "default", "a set of defaults for the other options", tuple(PRESETS)),
    Option("chrono_levels", 100, "undo one level when a jump would undo more than this many"),
    Option("focused_chrono_levels", 0, "the same for focused mode in a long call on clauses"),
    Option("reuse_trail", False, "on a jump, keep the levels that would be decided again"),
    Option("lazy_analysis", True, "resolve on lazy reasons (the paper's Analyze-2)"),
    Option("lazy_minimize", True, "minimise learned clauses through lazy reasons too"),
    Option("seed", 0, "seed of every random choice; 0 keeps the input's variable order"),
    Option("jobs", 1, "threads that race for the answer and share clauses", minimum=1),
    Option("check_invariants", False, "check the strategy's invariants all along (slow)"),
    Option("proof", None, "write a proof of unsatisfiability to this file"),
    Option("proof_format", "drat", "the form of the proof", PROOF_FORMATS),
    Option("mode", "both", "how to pick decisions", ("both", "focused", "stable")),
    Option("scores", "vsids", "what stable mode decides by", ("vsids", "chb")),
    Option("restarts", "mode", "when to restart", ("mode", "agility", "never")),
    Option("initial_phase", True, "decide a variable as true until it has had a value"),
    *(Option(name, True, text) for name, text in (_HEURISTICS | _SIMPLIFICATIONS).items()),
    Option("bitsets", True, "list the models of a small formula on bit sets, where that is faster"),
    Option("components", True, "count models by components and their cache, and not by listing"),
    Option("listing", True, "let listing race the counter"),
    Option("decomposition", True, "let the counter branch by a tree decomposition"),
    Option("support", True, "do not count on variables that the others define"),
    Option("count_strategy", "lscb", "the counter's strategy, if not `strategy`", STRATEGIES),
    Option("cache_memory", 2048, "MiB for the counter's cache, and as much for a compiled form"),
    Option(
        "expansion", 24, "add a constraint as clauses if they are at most this many times as long"
    ),
    Option("encode", True, "encode a native constraint as clauses when that promises to pay"),
    Option("gauss", True, "propagate XOR constraints by Gauss-Jordan elimination"),
    Option("branch_and_bound", True, "bound costs and linear constraints by their relaxation"),
    Option("cuts", True, "tighten the relaxation by cover, clique and rounding cuts"),
    Option("cutting_planes", True, "learn linear constraints from conflicts, while that pays"),
    Option("lookahead", True, "minimise on few variables by branch and bound with propagation"),
    Option("neighbourhoods", True, "look for better models by large-neighbourhood search"),
    Option(
        "encode_interval", 50, "scale of the conflicts before a constraint is encoded", minimum=1
    ),
    Option("reduce_interval", 200, "scale of the conflicts between clause deletions", minimum=1),
    Option("restart_interval", 1024, "scale of the conflicts between stable restarts", minimum=1),
    Option("mode_interval", 1000, "conflicts before the first change of mode", minimum=1),
    Option("rephase_interval", 1000, "scale of the conflicts between rephasings", minimum=1),
    Option("simplify_interval", 500, "scale of the conflicts between simplifications", minimum=1),
    Option(
        "short_call", 0, "conflicts for which a call counts as short; 0 takes simplify_interval"
    ),
    Option(
        "listing_interval", 4096, "scale of the ticks in turns of listing and counting", minimum=1
    ),
    Option("share_interval", 100, "conflicts in a call before the other jobs join in"),
    Option("share_glue", 30, "the highest glue of a clause that jobs share"),
)

OPTIONS = {option.name: option for option in _TABLE}
_DEFAULTS = {option.name: option.default for option in _TABLE}
_CHOICES = [(option.name, option.choices) for option in _TABLE if option.choices]

# For messages: the arguments that get taken for options, and what other solvers call things.
_ARGUMENTS = {
    **dict.fromkeys(("time_limit", "conflict_limit", "propagation_limit"), "solve"),
    **dict.fromkeys(("assumptions", "constraint"), "solve"),
    "relaxed": "Solver.from_file",
}
_OTHER_NAMES = {
    **dict.fromkeys(("time", "timeout"), "time_limit"),
    **dict.fromkeys(("threads", "workers", "n_jobs"), "jobs"),
    "conflicts": "conflict_limit",
}


def resolve_options(given: Mapping[str, Any]) -> dict[str, Any]:
    """Check `given` and complete it from its preset and the defaults."""
    checked = {name: _check(_find(name), value) for name, value in given.items()}
    if "chrono_levels" in checked:  # by itself, it speaks for both modes
        checked.setdefault("focused_chrono_levels", checked["chrono_levels"])
    if "strategy" in checked:
        checked.setdefault("count_strategy", checked["strategy"])
    options: dict[str, Any] = _DEFAULTS | PRESETS[checked.get("preset", "default")] | checked
    if options["jobs"] > MOST_JOBS:
        raise ValueError(f"jobs must be {MOST_JOBS} at most, not {options['jobs']}")
    if options["jobs"] > 1:
        if "share_glue" not in checked:  # or many jobs would do little but read each other's mail
            options["share_glue"] = max(options["share_glue"] // (options["jobs"] - 1), 4)
        from chronosat.features import require  # the generator runs this file by itself

        require(options, "threads")
    return options


def engine_options(options: Mapping[str, Any]) -> dict[str, Any]:
    """Resolved options as the engine takes them: each choice by its index."""
    return {**options, **{name: choices.index(options[name]) for name, choices in _CHOICES}}


def _find(name: str) -> Option:
    if name not in OPTIONS:
        raise TypeError(f"unknown option {name!r}; {_advice(name)}")
    return OPTIONS[name]


def _advice(unknown: str) -> str:
    from difflib import get_close_matches

    name = _OTHER_NAMES.get(unknown, unknown.lower())
    (nearest,) = get_close_matches(name, [*OPTIONS, *_ARGUMENTS], n=1, cutoff=0)
    if nearest in _ARGUMENTS and get_close_matches(name, [nearest]):
        return f"{nearest} is an argument of one call: {_ARGUMENTS[nearest]}({nearest}=...)"
    return f"the nearest is {get_close_matches(name, OPTIONS, n=1, cutoff=0)[0]!r}"


def _check(option: Option, value: Any) -> Any:
    if option.choices:
        if value not in option.choices:
            choices = ", ".join(option.choices)
            raise ValueError(f"{option.name} must be one of {choices}, not {value!r}")
        return value
    if option.default is None:
        if value is not None and not isinstance(value, str | bytes | os.PathLike):
            raise TypeError(f"{option.name} must be a path, not {value!r}")
        return value
    if isinstance(option.default, bool):
        if isinstance(value, float) or value not in (True, False):
            raise TypeError(f"{option.name} must be True or False, not {value!r}")
        return bool(value)
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{option.name} must be an integer, not {value!r}")
    if not option.minimum <= index(value) <= LARGEST_NUMBER:
        raise ValueError(
            f"{option.name} must be between {option.minimum} and {LARGEST_NUMBER}, not {value}"
        )
    return index(value)
