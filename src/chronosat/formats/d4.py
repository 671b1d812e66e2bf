"""Writes a decision-DNNF in the text format of the compiler d4.

`o N 0`, `a N 0`, `t N 0` and `f N 0` declare an OR, an AND, true and false. `FROM TO LITERALS 0` is
an arc. Readers want the nodes numbered in the order of their lines, from the root, which is 1, and
declared before their arcs. As in d4's own files, only the arcs of an OR carry literals.
"""

import os
import shutil
from array import array
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from .recognition import holds_formula

_ROOT, _TRUE = 1, 2


def write_d4(path: str | os.PathLike[str], variables: Sequence[int], records: bytes) -> None:
    """The records are those of a `Dnnf`: all reachable, from a root without an alternative."""
    name = os.fsdecode(path)
    if holds_formula(name):
        raise ValueError(f"will not write the compiled form to {name}: it holds a CNF formula")
    _write(name, _lines(variables, memoryview(records).cast("I")))


def _lines(variables: Sequence[int], words: Sequence[int]) -> Iterator[str]:
    if not words:
        yield "o 1 0\nf 2 0\n1 2 0\n"  # ddnnife cannot read a root that is an `f`
        return
    yield f"o {_ROOT} 0\nt {_TRUE} 0\n"
    texts = [text for variable in variables for text in (f" {variable}", f" {-variable}", "")]
    is_alternative = bytearray(len(words) // 3 + 1)
    for start, _, _ in _spans(words):
        is_alternative[words[start]] = True
    arcs: dict[int, str] = {}  # of alternatives, until their OR is declared
    nodes, last = array("Q", [0]), _TRUE  # by record
    for start, middle, end in _spans(words):
        children = [node for child in words[middle:end] if (node := nodes[child]) != _TRUE]
        node = children[0] if children else _TRUE
        if len(children) > 1:
            node = last = last + 1
            yield f"a {node} 0\n" + "".join([f"{node} {child} 0\n" for child in children])
        literals = "".join([texts[factor] for factor in words[start + 3 : middle]])
        arc = f" {node}{literals} 0\n"
        if end == len(words):
            yield f"{_ROOT}{arc}"
        elif is_alternative[len(nodes)]:
            arcs[len(nodes)] = arc
        elif literals:
            node = last = last + 1
            yield f"o {node} 0\n{node}{arc}"
            if words[start]:
                yield f"{node}{arcs.pop(words[start])}"
        nodes.append(node)


def _spans(words: Sequence[int]) -> Iterator[tuple[int, int, int]]:
    """Where each record starts, where its children do, and where it ends."""
    end = 0
    while (start := end) < len(words):
        middle = start + 3 + words[start + 1]
        end = middle + words[start + 2]
        yield start, middle, end


def _write(name: str, lines: Iterable[str]) -> None:
    """A plain file is replaced only once the new one is complete."""
    folder, exists = os.path.dirname(name) or os.curdir, os.path.lexists(name)
    is_plain = os.path.isfile(name) and not os.path.islink(name) and os.access(name, os.W_OK)
    if (exists and not is_plain) or not os.access(folder, os.W_OK):
        with open(name, "w", encoding="ascii", newline="\n") as file:
            file.writelines(lines)
        return
    draft = os.path.join(folder, f".chronosat-{os.urandom(8).hex()}")
    try:
        with open(draft, "x", encoding="ascii", newline="\n") as file:
            if exists:
                shutil.copymode(name, draft)
            file.writelines(lines)
        os.replace(draft, name)
    except OSError as error:
        raise OSError(error.errno, error.strerror, name) from error  # the user knows no draft
    finally:
        with suppress(OSError):
            os.remove(draft)
