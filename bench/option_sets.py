"""The argument type for a list of Chronosat configurations, with no peer among them."""

from argparse import ArgumentTypeError

from .contestants import Contestant, parse_contestants


def chronosat_contestants(text: str) -> list[Contestant]:
    try:
        contestants = parse_contestants(text)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from error
    if any(contestant.peer for contestant in contestants):
        raise ArgumentTypeError(f"{text!r} names a peer")
    return contestants
