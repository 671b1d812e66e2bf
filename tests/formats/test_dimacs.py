"""What the DIMACS reader accepts, warns of and refuses."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chronosat.errors import FormatError
from chronosat.formats.dimacs import Formula, has_header, read_dimacs

BODY = "1 -2 0\n2 3 0\n-13 0\n"
CLEAN = "p cnf 13 3\n" + BODY
LITERALS = [1, -2, 0, 2, 3, 0, -13, 0]
LIMIT = 268_435_455


class Pipe:
    """Hands out `step` bytes at a time, so that everything falls on a boundary."""

    def __init__(self, content: bytes, step: int) -> None:
        self.content = io.BytesIO(content)
        self.step = step

    def read(self, size: int) -> bytes:
        return self.content.read(min(size, self.step))


def read(content: str | bytes, **options: bool) -> Formula:
    return read_dimacs(io.BytesIO(as_bytes(content)), **options)


def as_bytes(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content


def outcome(source: io.BytesIO | Pipe) -> Formula | str:
    try:
        return read_dimacs(source)
    except FormatError as error:
        return str(error)


SAME_AS_CLEAN = {
    "clean": CLEAN,
    "crlf": "c note\r\n" + CLEAN.replace("\n", "\r\n"),
    "cr": "c note\r" + CLEAN.replace("\n", "\r"),
    "tabs and blank lines": "\n \n" + CLEAN.replace(" ", " \t").replace("\n", " \n\n  "),
    "no-break spaces": CLEAN.replace(" ", "\u00a0"),
    "no-break spaces in a code page": CLEAN.replace(" ", "\u00a0").encode("cp1252"),
    "minus sign": CLEAN.replace("-", "\u2212"),
    "dash in a code page": CLEAN.replace("-", "\u2013").encode("cp1252"),
    "byte-order mark": "\ufeff" + CLEAN,
    "ctrl-z": CLEAN.rstrip() + "\x1a",
    "no final newline": CLEAN.rstrip(),
    "any bytes in a comment": b"c" + bytes(set(range(256)) - {10, 13}) + b"\n" + CLEAN.encode(),
    "upper case": "C NOTE\n" + CLEAN.upper(),
    "plus signs and leading zeros": "p cnf 13 3\n+1 -02 0 +2 +3 00 -000000000000013 0",
    "comments": "c-\np cnf 13 3 c 1\n1 -2 0 comment 5 0\n2 c 4\nc--\n3 0\n-13 0\nc end",
    "free layout": "p cnf 13 3\n1\n-2\n0 2 3 0 -13\n0\n",
    "satlib": CLEAN + "%\n0\n\n",
    "no header": BODY,
    "no header, satlib": BODY + "%\n0\n",
}


@pytest.mark.parametrize("content", SAME_AS_CLEAN.values(), ids=SAME_AS_CLEAN)
def test_forms_of_the_clean_file(content: str | bytes) -> None:
    formula = read(content)
    assert formula.literals.tolist() == LITERALS
    assert (formula.variables, formula.clauses, formula.warnings) == (13, 3, [])


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("My formula\nc note\n" + CLEAN, "line 1: ignored the text above the header"),
        ("c note\nP versus NP\n\nsecond title\n" + CLEAN, "line 2: ignored the text"),
        ("3-SAT example\n" + CLEAN, "line 1: ignored the text"),
        ("2024 exam, part 0\n" + CLEAN, "line 1: ignored the text"),
        ("99 c\n" + CLEAN, "line 1: ignored the text"),
        ("% a title\n" + CLEAN, "line 1: ignored the text"),
        (CLEAN + "0\n", "line 5: ignored a stray 0"),
        (CLEAN + "0 0\n", "line 5: ignored a stray 0"),
        (CLEAN.removesuffix(" 0\n"), "line 4: the last clause lacks its closing 0"),
        (BODY.removesuffix(" 0\n") + "\nc end\n", "line 3: the last clause lacks"),
        ("p cnf 13 1\n" + BODY, "line 1: 1 clause declared, 3 found"),
        ("p cnf 2 3\n" + BODY, "line 1: 2 variables declared, but variable 13 is used"),
    ],
)
def test_one_warning(content: str, warning: str) -> None:
    formula = read(content)
    assert (formula.literals.tolist(), formula.variables, formula.clauses) == (LITERALS, 13, 3)
    (given_warning,) = formula.warnings
    assert given_warning.startswith(f"<stream>, {warning}")


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("", None, "empty"),
        ("c only a comment\n\n", None, "empty"),
        (CLEAN + "%\n-1 0\n", 5, "clauses follow the '%'.*--relaxed"),
        (CLEAN + "% -1 0\n", 5, "clauses follow the '%'"),
        (CLEAN + "%\n0 -1 0\n", 5, "clauses follow the '%'"),
        ("p cnf 13 9\n" + BODY, 1, "9 clauses declared, 3 found.*--relaxed"),
        ("p cnf 13 4\n" + BODY.removesuffix(" 0\n"), 1, "4 clauses declared, 3 found"),
        ("p cnf 1 99999999999999999999\n1 0\n", 1, "99999999999999999999 clauses declared"),
        ("p wcnf 2 1 10\n10 1 2 0\n", 1, "weighted MaxSAT"),
        ("c new style\nh 1 2 0\n3 -1 0\n", 2, "weighted MaxSAT"),
        ("p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", 2, "quantified"),
        ("p cnf 3 1\nx1 -2 3 0\n", 2, "XOR"),
        ("* #variable= 2 #constraint= 1\n+1 x1 +1 x2 >= 1 ;\n", 1, "pseudo-Boolean"),
        ("+1 x1 +1 x2 >= 1 ;\n", 1, "pseudo-Boolean"),
        ("p cnf 2 1\r\n\r\n1 2.5 0\r\n", 3, "found '2.5'"),
        ("p cnf 2 1\r\r1 2-1 0\r", 3, "found '2-1'"),
        ("p cnf 2 1\n1 cat 0\n2 0\n", 2, "found 'cat'"),
        ("p cnf 2 1\n1 - 2 0\n", 2, "found '-'"),
        ("p cnf 2 1\n1 -0\n", 2, "found '-0'"),
        ("p cnf 2 1\n1 0\n\0\0", 3, "binary data"),
        ("p cnf 2 1\n1 \x1b[2J 0\n", 2, r"found '\\x1b\[2J'"),
        ("1 two 0\n3 0\n", 1, "found 'two'"),
        ("A title and no header\n1 0\n", 1, "found 'A'"),
        ("p cnf 2\n1 0\n", 1, "p cnf VARIABLES CLAUSES"),
        ("p cnf -2 1\n1 0\n", 1, "p cnf VARIABLES CLAUSES"),
        ("p cnf 2 1 7\n1 0\n", 1, "p cnf VARIABLES CLAUSES"),
        (CLEAN + CLEAN, 5, "second header"),
        ("1 0\n" + CLEAN, 2, "before the clauses"),
        (f"p cnf {LIMIT + 1} 0\n", 1, "limit of 268,435,455"),
    ],
)
def test_errors(content: str, line: int | None, cause: str) -> None:
    with pytest.raises(FormatError, match=cause) as caught:
        read(content)
    assert caught.value.line == line


@pytest.mark.parametrize("literal", [LIMIT + 1, -(2**31), 2**32 + 1, -(2**64) - 1, 10**100])
def test_no_number_wraps_around(literal: int) -> None:
    with pytest.raises(FormatError, match=f"line 2: .*{str(literal)[:30]}.* the limit"):
        read(f"p cnf 1 1\n{literal} 0\n")


def test_the_largest_variable() -> None:
    formula = read(f"{LIMIT} -{LIMIT} 0")
    assert (formula.literals.tolist(), formula.variables) == ([LIMIT, -LIMIT, 0], LIMIT)


def test_clauses_stay_as_written_in_a_flat_buffer() -> None:
    formula = read("p cnf 9 3\n1 -1 0 0 2 2 0\n")
    view = memoryview(formula.literals)
    assert (view.format, view.itemsize, view.tolist()) == ("i", 4, [1, -1, 0, 0, 2, 2, 0])
    assert (formula.variables, formula.clauses) == (9, 3)


def test_a_declared_empty_clause_is_no_stray_zero() -> None:
    assert read("p cnf 0 1\n0\n").literals.tolist() == [0]
    assert read("p cnf 1 2\n1 0\n0\n0\n").literals.tolist() == [1, 0, 0]
    assert read("1 0\n0\n").literals.tolist() == [1, 0, 0]


def test_relaxed_reads_fewer_clauses() -> None:
    formula = read("p cnf 13 9\n" + BODY, relaxed=True)
    assert (formula.literals.tolist(), formula.clauses, len(formula.warnings)) == (LITERALS, 3, 1)


@pytest.mark.parametrize("content", SAME_AS_CLEAN.values(), ids=SAME_AS_CLEAN)
def test_boundaries_change_nothing(content: str | bytes) -> None:
    # The comment is longer than what the reader gathers to recognise a format.
    padded = b"c " + b"-" * 300 + b"\r\n" + as_bytes(content)
    for step in (1, 2, 3, 7):
        assert read_dimacs(Pipe(padded, step)) == read(content)


def test_lines_longer_than_a_block() -> None:
    literals = [*range(-100_000, 0), 0]
    comment = "c " + "7 " * 200_000 + "x" * 300_000
    assert read(f"{comment}\n{' '.join(map(str, literals))}").literals.tolist() == literals


def test_an_endless_token_is_refused_early() -> None:
    class Endless:
        def read(self, size: int) -> bytes:
            return b"0" * size

    with pytest.raises(FormatError, match="line 1: expected a literal"):
        read_dimacs(Endless())


def test_has_header() -> None:
    for formula in (CLEAN, "c note\nTitle\n" + CLEAN, "p inccnf\n", "P WCNF 1 1\n"):
        assert has_header(io.BytesIO(formula.encode()))
    for proof in (b"", b"1 2 0\nd 1 2 0\n0\n", b"a\x02\x04\x00d\x02\x00", b"d 1 0\n" * 50):
        assert not has_header(io.BytesIO(proof))


PIECES = [*b"0 1 -2 +3 - c C % x p cnf 4294967297".split(), b"p cnf 3 2\n", b"\xc2\xa0", b"\xe2"]
SEPARATORS = [b" ", b" ", b"\n", b"\r", b"\r\n", b"\t"]


@settings(max_examples=300, deadline=None)
@given(st.lists(st.sampled_from(PIECES + SEPARATORS * 3) | st.binary(max_size=2), max_size=30))
def test_any_bytes_give_one_outcome_however_they_arrive(pieces: list[bytes]) -> None:
    content = b"c" * 300 + b"\n" + b"".join(pieces)
    whole = outcome(io.BytesIO(content))
    assert outcome(Pipe(content, 1)) == whole
    if isinstance(whole, Formula):
        assert whole.literals.count(0) == whole.clauses
        assert max(map(abs, whole.literals), default=0) <= whole.variables
