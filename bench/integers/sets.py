"""The sets of instances, and an instance by its name."""

import re

from . import models, other_models
from .models import Instance

SETS = {"classic": models.INSTANCES, "other": other_models.INSTANCES}
_LISTED = {instance.name: instance for each in SETS.values() for instance in each}
_FAMILIES = {instance.family.__name__: instance.family for instance in _LISTED.values()}


def named(name: str) -> Instance:
    """Any FAMILY-SIZE-SEED, also one that is in no set."""
    match = re.fullmatch(r"(\w+)-(\d+)-(\d+)", name)
    if match is None or match[1] not in _FAMILIES:
        raise ValueError(f"{name!r} is no family of the set, and no FAMILY-SIZE-SEED")
    return _LISTED.get(name) or Instance(_FAMILIES[match[1]], int(match[2]), int(match[3]))


def selected(instances: tuple[Instance, ...], word: str) -> list[Instance]:
    return [each for each in instances if each.family.__name__ == word] or [named(word)]
