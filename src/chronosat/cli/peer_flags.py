"""The spellings that scripts use for Kissat and CaDiCaL, turned into Chronosat's own flags."""

import argparse

from .flags import seconds, whole_number


def add_peer_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("as in Kissat and CaDiCaL").add_argument
    add("--lrat", action="store_true", help="write the proof as LRAT")
    add("--binary", action=argparse.BooleanOptionalAction, help="write it in binary, or as text")
    add("--time", dest="time_limit", metavar="S", type=seconds, help="the same as --time-limit")
    add(
        "-c",
        "--conflicts",
        dest="conflict_limit",
        metavar="N",
        type=whole_number(),
        help="the same as --conflict-limit",
    )
    add("--no-witness", dest="no_model", action="store_true", help="the same as --no-model")
    add("-f", "--force", dest="relaxed", action="store_true", help="the same as --relaxed")


def apply_peer_flags(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> None:
    if not arguments.lrat and arguments.binary is None:
        return
    if arguments.proof_format is not None:
        parser.error("give either --proof-format, or --lrat and --no-binary")
    form = "lrat" if arguments.lrat else "drat"
    arguments.proof_format = f"{form}-text" if arguments.binary is False else form
