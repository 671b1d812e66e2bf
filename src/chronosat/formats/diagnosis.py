"""Says why a token has no place in DIMACS CNF, and names the format it belongs to, if any."""

import re

from ._scanner import LARGEST_VARIABLE

_LONGEST_QUOTE = 40

# How lines of related formats start, in lower case and with single spaces.
_OTHER_FORMATS = (
    (rb"p wcnf\b|h( -?\d+)+$", "weighted MaxSAT (WCNF)"),
    (rb"p (qcnf|dqbf)\b|[ae]( \d+)* 0$|#qcir", "a quantified formula (QBF)"),
    (rb"p inccnf\b|a( -?\d+)* 0$", "incremental CNF (iCNF)"),
    (rb"p (xnf|xcnf)\b|x ?-?\d+( -?\d+)* 0$", "a formula with XOR constraints"),
    (rb"\* ?#variable=|(min|max):|[-+]?\d+ ?\*? ?~?x\d+\b.*[=;]", "pseudo-Boolean input (OPB)"),
    (
        rb"p (knf\b|cnf\+)|k( -?\d+)+ 0$|(-?\d+ )+[<>]= ?\d+$",
        "a formula with cardinality constraints",
    ),
    (rb"p gcnf\b|\{ ?\d+ ?\}( ?-?\d+)+$", "group-oriented CNF (GCNF)"),
    (rb"w \d+ -?[\d.]+$", "a formula with Cachet's weights, for 'chronosat count'"),
    (rb"p (edge|col)\b", "a graph"),
    (rb"<!doctype html|<html", "a web page"),
)
# The same for what no reader takes.
_UNSUPPORTED = (
    (rb"g( -?\d+)+$", "KNF's 'g' lines, which guard a cardinality constraint, are"),
    (rb"b( -?\d+)+$", "'b' lines, which hold a neuron's threshold, are"),
    (rb"p wknf\b", "weighted KNF (WKNF) is"),
    (rb"p dnf\b", "disjunctive normal form (DNF) is"),
)
_NUMERIC_WORD = re.compile(rb"(?i)[-+]?[\d.]+(e[-+]?\d+|/\d+)?(\*[-+]?\d+)?|[<>]=?[-+]?\d*|[hw]")


def explain(line: bytes, token: bytes) -> str:
    """The cause to report for `token`, which the scanner refused on `line`."""
    words = _words(line)
    for pattern, name in _UNSUPPORTED:
        if re.match(pattern, words):
            return f"{name} not supported: found {quote(line)}"
    for pattern, name in _OTHER_FORMATS:
        if re.match(pattern, words):
            return f"this is {name}, not plain CNF: found {quote(line)}"
    if b"\0" in token:
        return f"this is binary data, not CNF: found {quote(token)}"
    if re.fullmatch(rb"[-+]?0*[1-9]\d*", token):
        return f"the variable of {quote(token)} is above the limit of {LARGEST_VARIABLE:,}"
    return f"expected a literal, found {quote(token)}"


def is_unsupported(line: bytes) -> bool:
    return any(re.match(pattern, _words(line)) for pattern, _ in _UNSUPPORTED)


def could_be_clause(line: bytes) -> bool:
    """Or a constraint, or a part of one. Such a line is never taken for a title, as a year is."""
    rest = re.sub(rb"(?i)^\s*([abghkwx](?![a-z])|\{\s*\d+\s*\})", b"0 ", line)
    words = re.split(rb"\s[cC](?!\S)", rest, maxsplit=1)[0].split()
    is_negative = words[:1] != [] and words[0].startswith(b"-")
    return (len(words) > 1 or is_negative) and all(map(_NUMERIC_WORD.fullmatch, words))


def _words(line: bytes) -> bytes:
    return b" ".join(line.lower().split())


def quote(text: bytes) -> str:
    """`text` in quotes, short and with nothing in it that a terminal would act on."""
    shown = text.strip().decode("utf-8", "replace")
    return repr(shown if len(shown) <= _LONGEST_QUOTE else shown[:_LONGEST_QUOTE] + "...")
