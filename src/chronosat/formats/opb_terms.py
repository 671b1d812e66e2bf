"""The terms of OPB, and the numbering of their variables.

The name xN is variable N. Any other name gets a number after the highest of those, and until the
file has ended, a provisional one above the limit.

The competitions write a weight and white space before every name. There `a-b` is one name.
Anywhere else a sum is algebra, as `2a-b` is. Either reading needs the rest of the file to agree.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ._scanner import LARGEST_VARIABLE
from .diagnosis import quote
from .reader import MOST_DIGITS, Reader

_INNER = rb"!#-'(),./0-9?@-\]_a-{}"
_PLAIN = rb"[A-Za-z_][%s]*(?<!,)" % _INNER
_QUOTED = rb'"[ !#-~]+"'
_HIDDEN = rb'"[0-9a-f]+"'  # see `hide_quoted`
NAME = rb"(?:%s|%s)" % (_PLAIN, _HIDDEN)
_LONG_NAME = rb"(?:[A-Za-z_][-%s]*(?<![-,])|%s)" % (_INNER, _HIDDEN)
_WEIGHT = rb"\d+(?![\d.,]|[eE][-+]?\d)"
_TERM = rb" ?([-+]?) ?(?:(%s)( ?\* ?| ?))?((?:~ ?)?NAME)((?:[ *](?:~ ?)?NAME)*)" % _WEIGHT

_ALGEBRAIC_TERM = re.compile(_TERM.replace(b"NAME", NAME))
_SPACED_TERM = re.compile(_TERM.replace(b"NAME", _LONG_NAME))
_FACTOR = re.compile(rb"(?:~ ?)?%s" % _LONG_NAME)
_PLAIN_LITERAL = re.compile(rb"~?%s" % NAME)
_NUMBERED = re.compile(rb"x[1-9]\d*")
_STARRED_SUM = re.compile(rb"(?:\s*[-+]?\d+ ?\* ?[^\s*]+(?!\S))+\s*")
_HYPHEN = re.compile(rb"[%s]-[-%s]" % (_INNER, _INNER))


class Terms(NamedTuple):
    literals: list[int]  # empty if there are products
    weights: list[int]
    products: list[list[int]] | None = None  # each term's literals, if one has several


def hide_quoted(text: bytes) -> bytes:
    """A name in quotes may hold what would end a term or a statement, so it is put into hex."""
    return re.sub(_QUOTED, lambda name: b'"%s"' % name[0][1:-1].hex().encode(), text)


def split_as_written(line: bytes) -> list[bytes]:
    """At each `;` that `hide_quoted` leaves."""
    if b'"' not in line:
        return line.split(b";")
    return re.findall(rb"((?:%s|[^;])*);" % _QUOTED, line + b";")


def shown(text: bytes) -> str:
    """For a message."""
    restored = re.sub(rb'"((?:[0-9a-f]{2})+)"', lambda x: b'"%s"' % _from_hex(x[1]), text[:400])
    return quote(restored)


def is_sum(text: bytes) -> bool:
    text = b" ".join(text.split())
    terms = [*_split(_ALGEBRAIC_TERM, text)]
    return bool(terms) and terms[-1].end() == len(text) and not any(map(_lacks_weight, terms))


class TermReader:
    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.line = 0
        self.literals: dict[bytes, int] = {}  # by spelling, of the uses that are beyond doubt
        self.highest = 0
        self.other_names: dict[bytes, int] = {}
        self.first_lines: dict[bytes, int] = {}  # of the other names
        self.differences: dict[bytes, tuple[int, bytes]] = {}  # by name: a doubtful use of it

    def read(self, line: int, text: bytes) -> Terms:
        self.line = line
        words = (text.replace(b"*", b" ") if _STARRED_SUM.fullmatch(text) else text).split()
        try:  # the usual form, at once
            if len(words) % 2 or (b"_" in text and b"_" in b"".join(words[::2])):
                raise ValueError
            if len(text) > MOST_DIGITS and max(map(len, words), default=0) > MOST_DIGITS:
                raise ValueError
            weights = [*map(int, words[::2])]
            known = self.literals
            return Terms([known.get(x) or self.plain_literal(x) for x in words[1::2]], weights)
        except ValueError:
            return self.read_slowly(b" ".join(text.split()))

    def plain_literal(self, word: bytes) -> int:
        if not _PLAIN_LITERAL.fullmatch(word):
            raise ValueError
        return self.literal(word)

    def read_slowly(self, text: bytes) -> Terms:
        terms = [*_split(_SPACED_TERM, text)] if _HYPHEN.search(text) else []
        if not terms or terms[-1].end() < len(text) or not all(map(_is_spaced, terms)):
            terms = [*_split(_ALGEBRAIC_TERM, text)]
        self.refuse_faults(terms, text)
        factors = [_FACTOR.findall(term[4] + term[5]) for term in terms]
        doubtful = self.find_differences(terms, factors)
        products = [
            [self.literal(word, (place, word) in doubtful) for word in words]
            for place, words in enumerate(factors)
        ]
        weights = [self.reader.whole(self.line, term[1] + (term[2] or b"1")) for term in terms]
        if any(len(product) > 1 for product in products):
            return Terms([], weights, products)
        return Terms([product[0] for product in products], weights)

    def refuse_faults(self, terms: Sequence[re.Match[bytes]], text: bytes) -> None:
        if rest := text[terms[-1].end() if terms else 0 :]:
            words = re.sub(rb"^ ?[-+]? ?(?:%s)?" % _WEIGHT, b"", rest).split()
            found = shown(words[0]) if words else "none"
            cause = f"expected a whole weight and a variable, found {found}"
            raise self.reader.error(self.line, cause)
        for term in filter(_lacks_weight, terms):
            cause = f"a product needs a weight and a space before it, but {shown(term[0])} has none"
            raise self.reader.error(self.line, f"{cause}; is a '+' missing?")

    def find_differences(
        self, terms: Sequence[re.Match[bytes]], factors: Sequence[list[bytes]]
    ) -> set[tuple[int, bytes]]:
        """The factors around each minus that might be a hyphen, with the places of their terms."""
        doubtful = set()
        for place, (left, right) in enumerate(pairwise(terms)):
            is_plain = not right[2] or right[3] == b" "
            if is_plain and _HYPHEN.match(left.string, left.end() - 1):
                sides = [(place, factors[place][-1]), (place + 1, factors[place + 1][0])]
                for side in sides[: 1 if right[2] else 2]:
                    doubtful.add(side)
                    use = self.line, sides[0][1] + right[0].split()[0]
                    self.differences.setdefault(side[1].lstrip(b"~ "), use)
        return doubtful

    def literal(self, word: bytes, is_doubtful: bool = False) -> int:
        name = word.lstrip(b"~ ")
        if name.startswith(b'"'):
            name = _from_hex(name[1:-1])
            name = name if re.fullmatch(_PLAIN, name) else b'"%s"' % name
        if not _NUMBERED.fullmatch(name):
            number = LARGEST_VARIABLE + 1 + len(self.other_names)
            variable = self.other_names.setdefault(name, number)
            self.first_lines.setdefault(name, self.line)
        elif len(name) > 10 or (variable := int(name[1:])) > LARGEST_VARIABLE:
            cause = f"{quote(name)} is above the limit of {LARGEST_VARIABLE:,}"
            raise self.reader.unsupported(self.line, cause) from None
        else:
            self.highest = max(self.highest, variable)
        literal = -variable if word.startswith(b"~") else variable
        if not is_doubtful:
            self.literals[word.replace(b" ", b"")] = literal
        return literal

    def is_used(self, name: bytes) -> bool:
        return name in self.literals or b"~" + name in self.literals

    def is_known(self, name: bytes) -> bool:
        return self.is_used(name) or is_numbered(name)

    def refuse_ambiguous_names(self, *, counted: bool) -> None:
        """Once the file has ended. If the header has `counted` them as they were read, it holds."""
        doubts = [use for name, use in self.differences.items() if not self.is_known(name)]
        for name, line in self.first_lines.items():
            if b"-" in name and not counted and self.could_be_difference(name):
                doubts.append((line, name))
            plain = re.sub(rb"^x0+(?=[1-9]\d*$)", b"x", name)
            if plain != name and self.is_used(plain):
                cause = f"{quote(name)} and {quote(plain)} may be one variable or two"
                raise self.reader.error(line, cause)
        if doubts:
            line, text = min(doubts)
            advice = "put the name in double quotes, or spaces around the minus"
            raise self.reader.error(
                line, f"{quote(text)} may be one name or a difference; {advice}"
            )

    def could_be_difference(self, name: bytes) -> bool:
        parts = name.split(b"-")
        if not all(re.fullmatch(rb"\d*" + _PLAIN, part) for part in parts):
            return False
        return any(part[:1].isdigit() for part in parts) or all(map(self.is_known, parts))

    def renumber(self, literals: Sequence[int]) -> list[int]:
        """To the final numbers."""
        gap = LARGEST_VARIABLE - self.highest
        return [
            literal - gap * ((literal > LARGEST_VARIABLE) - (literal < -LARGEST_VARIABLE))
            for literal in literals
        ]


def is_numbered(name: bytes) -> bool:
    return _NUMBERED.fullmatch(name) is not None


def _split(pattern: re.Pattern[bytes], text: bytes) -> Iterator[re.Match[bytes]]:
    """As many terms as it starts with: sign, weight, gap, first literal, and the other literals."""
    position = 0
    while (term := pattern.match(text, position)) and (term[1] or term[2] or not position):
        yield term
        position = term.end()


def _is_spaced(term: re.Match[bytes]) -> bool:
    """In `a-2 b` and `a-2*b`, the digits are likelier to be the next term's weight."""
    stands_apart = term.start() == 0 or term[0].startswith(b" ")
    return stands_apart and bool(term[3]) and not re.search(rb"\S-\d+[ *]", term[4] + term[5])


def _lacks_weight(term: re.Match[bytes]) -> bool:
    return bool(term[5]) and not term[3]


def _from_hex(digits: bytes) -> bytes:
    return bytes.fromhex(digits.decode())
