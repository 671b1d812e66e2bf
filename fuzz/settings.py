"""Random options, drawn from the solver's own table so that a new option joins by itself."""

from random import Random
from typing import Any

from chronosat.options import OPTIONS, Option

# The judge chooses the proof's path; `proof_format` among the options asks for a proof.
SET_APART = {"proof", "proof_format", "jobs", "check_invariants"}


def draw_options(rng: Random) -> dict[str, Any]:
    """An option is left out now and then, so that the presets have a say."""
    options = {
        name: draw_value(rng, option)
        for name, option in OPTIONS.items()
        if name not in SET_APART and option.default is not None and rng.random() < 0.93
    }
    if rng.random() < 0.3:
        options["proof_format"] = rng.choice(OPTIONS["proof_format"].choices)
    return options


def draw_value(rng: Random, option: Option) -> Any:
    if option.choices:
        return rng.choice(option.choices)
    if isinstance(option.default, bool):
        return rng.random() < (0.7 if option.default else 0.4)
    assert isinstance(option.default, int)
    if option.name == "seed":
        return rng.choice((0, rng.getrandbits(32)))
    # Small formulas reach what is rare in a search only if it is made frequent.
    if option.name == "chrono_levels" and rng.random() < 0.9:
        return rng.choice((0, 0, 0, 1, 2, 3))
    if option.name == "cache_memory":
        return rng.choice((0, 0, 1, option.default))
    if option.name.endswith("_interval") and rng.random() < 0.9:
        return option.minimum + rng.choice((0, 0, 1, 2, 5))
    return rng.randint(option.minimum, max(option.minimum + 1, 2 * option.default))
