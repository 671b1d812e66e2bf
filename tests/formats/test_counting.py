"""The reader of counting problems, and the lines that answer them."""

import gzip
import io
from fractions import Fraction

import pytest

from chronosat.errors import FormatError, UnsupportedError
from chronosat.formats.counting import read_counting_problem
from chronosat.formats.counts import count_lines, weighted_count_lines
from chronosat.formats.dimacs import read_dimacs
from chronosat.formats.problems import read_problem

HEADER, CLAUSES = "p cnf 3 2\n", "1 2 0\n-1 3 0\n"
FORMULA = HEADER + CLAUSES
HALF = Fraction(1, 2)
FIRST = {1: Fraction(3, 10), -1: Fraction(7, 10)}
CACHET = {**FIRST, 3: HALF, -3: HALF}


def read(content, **options):
    data = content if isinstance(content, bytes) else content.encode()
    return read_counting_problem(io.BytesIO(data), **options)


@pytest.mark.parametrize(
    ("lines", "over", "weights", "kind"),
    [
        ("", None, None, "mc"),
        ("c t mc\nc t mc", None, None, "mc"),
        ("c t is the time\nc t = 3\nc t\nc see c p weight 1 2 0", None, None, "mc"),
        ("c t mc\nc p show 3 2 1 0", None, None, "mc"),
        ("c t wmc", None, {}, "wmc"),
        ("c t pmc\nc p show 0", [], None, "pmc"),
        ("c ind 2 0\nc p show 1 0", [1, 2], None, "pmc"),
        ("c p weight 1 0.3 0", None, FIRST, "wmc"),
        ("c p weight -1 7/10 0\nc p weight -1 .70 0", None, FIRST, "wmc"),
        (" C\tP  WEIGHT +01\t3E-1 0 c rain", None, FIRST, "wmc"),
        ("c p weight 1 0 0", None, {1: 0, -1: 1}, "wmc"),
        ("c p weight 1 -2 0\nc p weight -1 1.5e+3 0", None, {1: -2, -1: 1500}, "wmc"),
        ("c p weight 2 1e5000 0\nc p weight -2 1 0", None, {2: 10**5000, -2: 1}, "wmc"),
        ("c T PWMC\nc p weight 1 0.3 0\nc p show 1 2 0", [1, 2], FIRST, "pwmc"),
        ("c p show 1 0\nc p weight 1 0.3 0\nc p weight 2 1 0", [1], FIRST, "pwmc"),
        ("w 1 0.3\nw 2 -1", None, CACHET, "wmc"),
        ("W\t1\t0.3 \nw\t2\t-1.0 c 2*2 >= 4", None, CACHET, "wmc"),
        ("w 1 1\nw 2 0\nw 3 -1", None, {1: 1, -1: 0, 2: 0, -2: 1}, "wmc"),
        ("c ind 1 3 0\nw 1 0.3", [1, 3], CACHET, "pwmc"),
    ],
    ids=range(19),
)
def test_the_lines_may_stand_anywhere(lines, over, weights, kind):
    for text in (
        f"{lines}\n{FORMULA}",
        f"{HEADER}{lines}\n{CLAUSES}",
        FORMULA + lines,
        f"{lines}\n{CLAUSES}",
    ):
        for end in ("\n", "\r\n", "\r"):
            problem, *rest = read(text.replace("\n", end))
            assert rest == [over, weights, kind]
            assert list(problem.formula.literals) == [1, 2, 0, -1, 3, 0]
            assert problem.formula.warnings == []


@pytest.mark.parametrize(
    ("line", "weights"), [("c p weight 1 0.3 0", FIRST), ("w 2 -1\nw 1 0.3", CACHET)]
)
def test_a_line_may_span_blocks(line, weights):
    comment = "c" + " c p weight 1 2 0" * 20_000 + "\n"
    text = FORMULA + comment + line.replace("0.3", " " * 300_000 + "0.3")
    assert read(text).weights == weights
    assert read(gzip.compress(text.encode("utf-16"), 1)).weights == weights


def test_other_formats_and_sums_are_read_beside_weights():
    problem, _, weights, _ = read("p cnf 3 1\nw 1 0.3\nw 1*2 2*3 >= 2\nw 2 -1\n")
    assert (len(problem.constraints), weights) == (1, CACHET)
    assert read("p wcnf 2 1 9\nc p weight 1 0.3 0\n9 1 2 0\n").weights == FIRST
    assert read("+1\nw +1 x1\n>= 1;\n")[1:] == (None, None, "mc")
    with pytest.raises(FormatError, match="bound"):
        read("p cnf+ 3 1\nw 1 1\n")
    with pytest.raises(ValueError, match="the format must be"):
        read(FORMULA, format="mc")


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("c p weight 1 0,3 0", "expected a weight such as 0.4, 1.2e-4 or 3/10, found '0,3'"),
        ("c p weight 1 nan 0", "found 'nan'"),
        ("c p weight 1 1/0 0", "found '1/0'"),
        ("c p weight 1 1e999999 0", "found '1e999999'"),
        ("c p weight 0 0.3 0", "expected a literal before the weight, found '0'"),
        ("c p weight 1 0", "expected 'c p weight LITERAL WEIGHT 0'"),
        ("c p weight 1 0.3 0.7 0", "expected 'c p weight LITERAL WEIGHT 0'"),
        ("c p weight", "expected 'c p weight LITERAL WEIGHT 0'"),
        ("c p weight -4 0.3 0", "variable 4 has a weight, but the formula has only 3"),
        ("c p weight 1 1.5 0", "so -1 needs one too"),
        ("c p weight -1 -0.5 0", "so 1 needs one too"),
        ("c p weight 1 0.3 0\nc p weight 1 0.4 0", "1 has another weight on line 70004"),
        ("w 1 0.3\nw 1 -1", "1 has another weight on line 70004"),
        ("w 1 2", "expected -1 or a weight from 0 to 1, found '2'"),
        ("w 1 0,3", "found '0,3'"),
        ("w -1 0.3", "expected Cachet's 'w VARIABLE WEIGHT'"),
        ("w 1 0.3 0", "expected Cachet's 'w VARIABLE WEIGHT'"),
        ("w 1", "expected Cachet's 'w VARIABLE WEIGHT'"),
        ("w 4 -1", "variable 4 has a weight"),
        ("1 2\nw 1 0.3", "a 0 is missing before this 'w'"),
        ("c p weight 1 0.3 0\nw 2 0.3", "do not go with the 'c p weight' of line 70004"),
        ("c t mc\nc t wmc", "the type is wmc here, but mc on line 70004"),
        ("w 1 0.3\nc t mc", "the type is mc, but line 70004 gives a weight"),
        ("c ind 1 0\nc t wmc", "the type is wmc, but line 70004 projects"),
        ("c t pmc", "there is no 'c p show' line"),
    ],
)
def test_a_bad_line_is_refused_by_its_number(lines, message):
    with pytest.raises(FormatError) as error:
        read(FORMULA + "\r\n" * 70_000 + lines)
    assert error.value.line == 70_004 + lines.count("\n")
    assert message in error.value.cause


def test_complex_weights_are_unsupported():
    with pytest.raises(UnsupportedError, match="'amc-complex'"):
        read("c t amc-complex\nc p weight 1 0.4+0.2i 0\n" + FORMULA)


@pytest.mark.parametrize(
    ("lines", "weights", "message"),
    [
        ("c p weight 1 0.3\nc p weight -1 0.7", FIRST, "lacks its closing 0"),
        ("c p weight 1 1 0", {1: 1, -1: 0}, "leaves 0 to its negation"),
        ("c p weight 2 5 0\nc p weight 3 0.1 0\nc p show 1 0", {}, "outside the projection"),
    ],
)
def test_a_clear_meaning_draws_one_warning(lines, weights, message):
    task = read(FORMULA + lines)
    (warning,) = task.problem.formula.warnings
    assert task.weights == weights
    assert "line 4: " in warning and message in warning


def test_over_replaces_the_projection():
    text = FORMULA + "c t pwmc\nc p show x 0\nw 1 0.3\nw 2 -1\n"
    assert read(text, over="all")[1:] == (None, CACHET, "wmc")
    assert read(text, over=[4, 1])[1:] == ([1, 4], {**FIRST, 4: HALF, -4: HALF}, "pwmc")


def test_only_cachets_files_may_declare_too_many_clauses():
    (warning,) = read("p cnf 3 9\nw 1 0.3\n" + CLAUSES).problem.formula.warnings
    assert "may be cut short" in warning
    with pytest.raises(FormatError, match="may be cut short"):
        read("p cnf 3 9\nc p weight 1 0.3 0\n" + CLAUSES)


def test_other_readers_pass_over_cachets_lines():
    formula = read_problem(io.BytesIO(f"{HEADER}w 1 0.3\nw 2 -1\n{CLAUSES}".encode())).formula
    (warning,) = formula.warnings
    assert (formula.clauses, "'chronosat count'" in warning) == (2, True)
    with pytest.raises(FormatError, match="'chronosat count'"):
        read_dimacs(io.BytesIO(f"{FORMULA}w 1 0.3\n".encode()))


def test_a_count_is_written_in_full():
    assert count_lines(0) == ["c s log10-estimate -inf", "c s exact arb int 0"]
    assert count_lines(10**5000) == ["c s log10-estimate 5000", "c s exact arb int 1" + "0" * 5000]


@pytest.mark.parametrize(
    ("count", "estimate", "text"),
    [
        (Fraction(0), "log10-estimate -inf", "0e+00"),
        (Fraction(1 - 2**-53), "log10-estimate 0", "1e+00"),
        (Fraction(2, 3), "log10-estimate -0.176091259055681", "6.66666666666667e-01"),
        (Fraction(-100), "neglog10-estimate 2", "-1e+02"),
        (Fraction(1, 10**5000), "log10-estimate -5000", "1e-5000"),
    ],
    ids=range(5),
)
def test_a_weighted_count_is_rounded(count, estimate, text):
    assert weighted_count_lines(count) == [f"c s {estimate}", f"c s exact double prec-sci {text}"]
