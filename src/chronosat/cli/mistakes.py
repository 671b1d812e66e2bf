"""Says what a mistyped or misplaced word was meant to be. Only a failing run imports this."""

import shlex
from collections.abc import Collection
from difflib import get_close_matches
from importlib import import_module

from .main import SUBCOMMANDS

_OTHER_NAMES = {
    "sample": "count",
    "enumerate": "models",
    "list": "models",
    "verify": "check",
    **dict.fromkeys(("mus", "mcs", "core", "why"), "explain"),
}
_OTHER_FLAGS = {
    "--timeout": "--time-limit",
    "--time": "--time-limit",
    "--threads": "--jobs",
    "--elim": "--eliminate",
    "--no-elim": "--no-eliminate",
}


def explain_subcommand(words: list[str], operands: list[int]) -> str | None:
    """The mistake, if a word among those at the places `operands` was meant as a subcommand."""
    for place in operands:
        if words[place] in SUBCOMMANDS:
            mended = shlex.join(["chronosat", words[place], *words[:place], *words[place + 1 :]])
            return f"the subcommand {words[place]!r} must come first: {mended}"
    word = words[operands[0]]
    if not word.isalpha():  # more like the name of a file
        return None
    name = _OTHER_NAMES.get(word, word.lower())
    for meant in get_close_matches(name, [*SUBCOMMANDS, "help", "--version"], n=1, cutoff=0.7):
        return f"{word!r} is neither a subcommand nor a file; did you mean {meant!r}?"
    return None


def explain_flag(flag: str, known: Collection[str]) -> str:
    """`known` are the flags of the subcommand at hand."""
    message = f"unknown flag {flag}"
    owners = [
        f"'chronosat {name}'"
        for name in SUBCOMMANDS
        if flag in import_module(f".{name}", __package__).make_parser().flags()
    ]
    if owners:
        listed = " and ".join(filter(None, [", ".join(owners[:-1]), owners[-1]]))
        message = f"{flag} is a flag of {listed} only"
    name = _OTHER_FLAGS.get(flag, flag).lstrip("-").lower().replace("_", "-")
    names = [each[2:] for each in known if each.startswith("--")]
    longer = [each for each in names if len(name) > 2 and each.startswith(name)]
    near = get_close_matches(name, names, n=1, cutoff=0.75) or sorted(longer, key=len)
    if near:
        return f"{message}; did you mean --{near[0]}?"
    return message if owners else f"{message}; --help lists the flags"
