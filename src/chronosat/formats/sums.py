"""Reads PySAT's constraints on one line: `1 -2 3 <= 2`, and with weights `w 1*4 2*-5 >= 2`."""

import re

from ..constraints import Linear
from ..numerals import scaled
from ._scanner import LARGEST_VARIABLE
from .diagnosis import explain, quote
from .reader import Reader

_ENDING = re.compile(rb"([<>])=\s*(\S+)(?:\s+0)?(?:\s+[cC].*)?\s*", re.DOTALL)
_LITERAL = re.compile(rb"[-+]?0*[1-9]\d{0,39}")


def read_sum(reader: Reader, line: int, text: bytes) -> Linear:
    """Weights with a decimal point are scaled, and the bound with them."""
    relation = re.search(rb"[<=>]", text)
    start = relation.start() if relation else len(text)
    ending = _ENDING.fullmatch(text, start)
    if ending is None or (bound := reader.number(line, ending[2])) is None:
        found = quote(text[start:]) if relation else "none"
        raise reader.error(
            line, f"expected '<=' or '>=' and a bound to end the line, found {found}"
        )
    words = text[:start].split()
    is_weighted = words[:1] in ([b"w"], [b"W"])
    numbers, literals = [], []
    for word in words[is_weighted:]:
        factor, _, literal = word.partition(b"*") if is_weighted else (b"1", b"", word)
        if (weight := reader.number(line, factor)) is None or not _LITERAL.fullmatch(literal):
            expected = "WEIGHT*LITERAL" if is_weighted else "a literal"
            raise reader.error(line, f"expected {expected}, found {quote(word)}")
        if abs(int(literal)) > LARGEST_VARIABLE:
            raise reader.unsupported(line, explain(b"", literal))
        numbers.append(weight)
        literals.append(int(literal))
    (*weights, whole), scale = scaled([*numbers, bound])
    bounds = (None, whole) if ending[1] == b"<" else (whole, None)
    return Linear(literals, weights if is_weighted or scale > 1 else None, *bounds)
