"""The readers of all formats beyond plain CNF, and how the format is recognised."""

import gzip
import io
from fractions import Fraction

import pytest

from chronosat import FormatError, FormatWarning, Solver, UnsupportedError
from chronosat.constraints import Xor
from chronosat.formats.problems import read_problem, read_problem_blocks
from chronosat.formats.reader import MOST_DIGITS


def read(text, **options):
    return read_problem(io.BytesIO(text if isinstance(text, bytes) else text.encode()), **options)


def spelt(problem):
    """Its hard clauses, constraints and soft clauses, in one notation for all formats."""
    parts = [" ".join(map(str, problem.formula.literals))]
    for each in problem.constraints:
        if isinstance(each, Xor):
            parts.append(f"xor{[*each.literals]}")
        else:
            weights = "" if each.weights is None else f"*{each.weights}"
            parts.append(f"{each.at_least}<={[*each.literals]}{weights}<={each.at_most}")
    parts += [f"{w}:{[*c]}" for c, w in zip(*problem.objective or ((), ()), strict=True)]
    return "; ".join(filter(None, parts)).replace("None<=", "").replace("<=None", "")


SAMPLES = {
    "p cnf 3 3\nx1 -2 3 0\n1 2 0\nx 2 3 0\n": "1 2 0; xor[1, -2, 3]; xor[2, 3]",
    "p knf 3 2\nk 2 1 -2 3 0\n-1 0\n": "-1 0; 2<=[1, -2, 3]",
    "p cnf+ 3 3\n1 -2 3 <= 2\n3 0\n1 2 >= 1\n": "3 0; [1, -2, 3]<=2; 1<=[1, 2]",
    "p wcnf 3 3 10\n10 1 -2 0\n3 2 3 0\n11 -3 0\n": "1 -2 0 -3 0; 3:[2, 3]",
    "c 2022\n3 2 3 0\nh 1 -2 0\n4 0\n": "1 -2 0; 3:[2, 3]; 4:[]",
    "* #variable= 3 #constraint= 2\nmin: -2 x1 ;\n+1 x1 -3 ~x2 >= -1 ;\n+2 x3 = 2 ;\n": (
        "-1<=[1, -2]*[1, -3]; 2<=[3]*[2]<=2; -2:[-1]"
    ),
}
SPELLINGS = {
    "plain": str,
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "tabs and blank lines": lambda text: text.replace(" ", " \t").replace("\n", " \n\n "),
    "no last newline": str.rstrip,
    "typographic": lambda text: text.replace("-", "\u2212").replace(" ", "\u00a0"),
    "utf-16": lambda text: text.encode("utf-16"),
    "gzip": lambda text: gzip.compress(text.encode("utf-8-sig")),
}


@pytest.mark.parametrize("respell", SPELLINGS.values(), ids=SPELLINGS)
@pytest.mark.parametrize("text", SAMPLES)
def test_each_format_in_each_spelling(text, respell):
    problem = read(respell(text))
    assert spelt(problem) == SAMPLES[text]
    assert (problem.formula.variables, problem.formula.warnings) == (3, [])


@pytest.mark.parametrize("text", [*SAMPLES, "c\n300000000 1 0\n", "p cnf+ 1 1\n1 <= 0 0\n"])
def test_a_long_line_may_be_cut_at_any_space(text):
    data = text.encode()
    for cut in range(data.index(b"\n"), len(data)):
        if data[cut - 1] == ord(" "):
            blocks = iter([data[:cut], data[cut:]])
            assert read_problem_blocks(blocks, "", False, False) == read(text)


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("x1 2 0", "xor[1, 2]"),
        ("p cnf 2 2\n1 0\nx 0\n", "1 0; xor[]"),
        ("p cnf 2 1\n1 0\nx1 2 0\n", "1 0; xor[1, 2]"),
        ("p cnf 2 2\nx1 2 0\n0\n", "0; xor[1, 2]"),
        ("p knf 1 1\nk -1 0\n", "-1<=[]"),
        ("1 2 <= 1 0 c remark\n1 2 >= 1 0 -1 0\n", "-1 0; [1, 2]<=1; 1<=[1, 2]"),
        ("3 1 0\n2 -1 0\n", "3 1 0 2 -1 0"),
        ("3 1 0\n300000000 -1 0\n", "3:[1]; 300000000:[-1]"),
        ("p wcnf 1 2\n9 1 0\n0 -1 0\n", "9:[1]; 0:[-1]"),
        ("h\n1\n0\n0\n-1\n0\n", "1 0; 0:[-1]"),
        ("+1 x1+2x2>=1;-x1 <= 0; * remark; +1 x3 >= 1;", "1<=[1, 2]*[1, 2]; [1]*[-1]<=0"),
        ("+1*v3 -2*x1 +1*x0 >= +1;", "1<=[2, 1, 3]*[1, -2, 1]"),
        ("x1 + x2\n+ x3 >= 1;", "1<=[1, 2, 3]*[1, 1, 1]"),
        ("+1 a\n* remark\n+1 b\n>=\n0\n;", "0<=[1, 2]*[1, 1]"),
        ("c1 + c2 >= 2;\n+1 c1 <= 0;", "2<=[1, 2]*[1, 1]; [1]*[1]<=0"),
        ("c + d >= 2;\n1 2 0\n", "1 2 0"),
        ("* #variable= 0 #constraint= 0\n", ""),
        ("+1 a-b +1 c >= 2;", "2<=[1, 2]*[1, 1]"),
        ("x1-x2 >= 1;", "1<=[1, 2]*[1, -1]"),
        ('+1 "a; b" +1 "x1" > 0;', "1<=[2, 1]*[1, 1]"),
        ("h 1 0\n0.25 -1 0\n1e-2 0\n", "1 0; 1/4:[-1]; 1/100:[]"),
        ("p cnf+ 2 1\nw 0.5*1 2*-2 >= 1\n", "2<=[1, -2]*[1, 4]"),
        ("p gcnf 2 2 1\n{0} 1 -2 0\n{1} 0\n", "1 -2 0 0"),
    ],
)
def test_forms_that_need_no_warning(text, meaning):
    problem = read(text)
    assert (spelt(problem), problem.formula.warnings) == (meaning, [])


@pytest.mark.parametrize(
    ("text", "meaning", "warning"),
    [
        ("p cnf 2 1\nx1 2 0\n0\n", "xor[1, 2]", "line 3: ignored a stray 0"),
        ("p cnf 2 1\n1 0\nx1 2 0\n0\n", "1 0; xor[1, 2]", "line 4: ignored a stray 0"),
        ("p knf 2 2\nk 1 0\n1 0\n0\n", "1 0; 1<=[]", "line 4: ignored a stray 0"),
        ("p cnf 2 1\nx1 2", "xor[1, 2]", "line 2: the last clause lacks"),
        ("h 1 0\n0\n", "1 0", "line 2: ignored a stray 0"),
        ("Title\np wcnf 1 1\n2 1 0\n", "2:[1]", "line 1: ignored the text"),
        ("Title - part 2\n+1 x1 >= 1;", "1<=[1]*[1]", "line 1: ignored the text"),
        ("+1 x1 >= 1", "1<=[1]*[1]", "line 1: the last statement lacks"),
        ("* #variable= 1 #constraint= 1\nTitle\n+1 x1 >= 1;", "1<=[2, 1]*[1, 1]", "'Title'"),
    ],
)
def test_forms_with_a_warning(text, meaning, warning):
    problem = read(text)
    assert spelt(problem) == meaning
    assert [warning in each for each in problem.formula.warnings] == [True]


@pytest.mark.parametrize(
    "title",
    ["9x9 sudoku", "3 x3 grid", "Max: 3 colours", "n = 5;", "h 1 test", "20240101120000 5 runs"],
)
def test_a_title_that_looks_like_another_format(title):
    problem = read(f"{title}\np cnf 1 1\n1 0\n")
    assert (problem.style, spelt(problem), len(problem.formula.warnings)) == ("cnf", "1 0", 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p cnf 2 2\n1\nx1 2 0\n", "line 3: a 0 is missing"),
        ("p knf 2 1\nk 1.5 1 2 0\n", "line 2: expected a whole number"),
        ("p cnf+ 2 1\n1 2 = 1\n", "line 2: expected a literal, '<=' or '>='"),
        ("p cnf+ 2 1\n1 2 0 <= 1\n", "line 2: .* no closing 0"),
        ("1 2 <= 1\np cnf+ 2 1\n1 0\n", "line 2: the header must come before"),
        ("p cnf+ 2 1\n1 2\n", "line 2: "),
        ("p cnf+ 2 1\nw 1*1 2 >= 1\n", r"line 2: expected WEIGHT\*LITERAL, found '2'"),
        ("1 2 0\np wcnf 2 1\n1 1 0\n", "the header must come before"),
        ("h 1 0\n%\n2 -1 0\n", "line 2: clauses follow the '%'"),
        ("h 1 0 % h -1 0\n", "line 1: clauses follow the '%'"),
        ("h 1 0\n%\nh\n0\n", "line 2: clauses follow the '%'"),
        ("h 1 0\n%\n0.5\n-1\n0\n", "line 2: clauses follow the '%'"),
        ("p cnf 1 1\nx1 0\n% x-1 0\n", "line 3: clauses follow the '%'"),
        ("+2 x1\n*x2\n+1 x3 >= 2;", "line 2: .* may multiply or start a comment"),
        ("+2\n* x2\n+1 x3 >= 2;", "line 2: .* may multiply or start a comment"),
        ("maximize: 2 a\n+1 b >= 1;", "line 1: 'maximize: 2 a' may be a title"),
        ("Maximize\n+1 b >= 1;", "line 1: 'Maximize' may be a title"),
        ("p gcnf 2 2 1\n{1} 1 0\n2 0\n", "clause 2, .* lacks a group"),
        ("p wcnf 2\n", "line 1: expected 'p wcnf"),
        ("p wcnf 2 2 5\n5 1 0 0\n1 2 0\n", "line 2: a stray 0"),
        ("h 1 0\n-2 1 0\n", "line 2: .* negative"),
        ("h 1 0\n1,5 1 0\n", "line 2: expected a weight"),
        ("h 1 0\n1 300000000 0\n", "line 2: .* above the limit"),
        ("-1 2 0\nh 1 0\n", "line 2: .* clause 1 starts with -1"),
        ("+1 x1 => 0;", "found '=>'"),
        ("+1 x1 +1 x2 >= one;\n+1 x1 >= 1;", "line 1: expected a whole number"),
        ("+1 x1 +1.5 x2\n+1 x3 >= 1;", "line 1: .* found '1.5'"),
        ("up\n+1 down >= 1;", "line 1: 'up' may be a title or part of the problem"),
        ("+1 a +1 b >= 1;\n+1 a-b >= 1;", "line 2: 'a-b' may be one name or a difference"),
        ("2a-b >= 1;", "may be one name or a difference"),
        ("+1 x1 +1 x01 >= 1;", "may be one variable or two"),
        ("[-1] +1 x1 >= 1;", "expected a cost"),
        ("+1 x1 +1e3 >= 1;", "found '1e3'"),
        ("+1 x1, +1 x2 >= 1;", "found ','"),
        ("+1 x1 >= 1\n+1 x2 >= 1;", "line 1: .* ';' missing"),
        ("min: +1 x1\n+1 x2 >= 1;", "line 1: .* ';' missing"),
        ("min: ;\nmin: ;", "line 2: a second objective"),
        ("+1 x300000000 >= 1;", "above the limit"),
    ],
)
def test_faults_are_named(text, cause):
    with pytest.raises(FormatError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text", ["p knf 1 3\nk 1 1 0\n", "p wcnf 1 2\n1 1 0\n", "* #variable= 1 #constraint= 1\n"]
)
def test_a_file_cut_short_needs_relaxed(text):
    with pytest.raises(FormatError, match="cut short"):
        read(text)
    assert len(read(text, relaxed=True).formula.warnings) == 1


@pytest.mark.parametrize(("text", "count"), [*zip(SAMPLES, [2, 1, 2, 3, 6, 2], strict=True)])
def test_from_file_loads_the_constraints(tmp_path, text, count):
    (path := tmp_path / "problem").write_text(text)
    assert Solver.from_file(path).count_models() == count


@pytest.mark.parametrize(
    ("name", "format", "meaning"),
    [
        ("a.wcnf", None, "3:[1]; 2:[-1]"),
        ("a.WCNF.gz", None, "3:[1]; 2:[-1]"),
        ("a.cnf", "wcnf", "3:[1]; 2:[-1]"),
        ("a.wcnf", "cnf", "3 1 0 2 -1 0"),
        ("a.txt", None, "3 1 0 2 -1 0"),
    ],
)
def test_where_the_content_allows_two_readings_the_name_decides(tmp_path, name, format, meaning):
    (path := tmp_path / name).write_text("3 1 0\n2 -1 0\n")
    assert spelt(read_problem(path, format=format)) == meaning


def test_wcnf_may_be_empty_but_draws_a_warning():
    problem = read("", format="wcnf")
    assert (spelt(problem), problem.formula.warnings) == ("", ["<stream>: the file has no clauses"])


def test_a_header_outweighs_the_suffix_and_must_agree_with_the_format(tmp_path):
    (path := tmp_path / "a.wcnf").write_text("p cnf 3 1\n3 1 0\n")
    assert Solver.from_file(path).count_models() == 6
    with pytest.raises(FormatError, match="line 1: the header says cnf"):
        Solver.from_file(path, format="wcnf")
    with pytest.raises(ValueError, match="must be one of cnf, icnf"):
        Solver.from_file(path, format="lp")


def test_from_file_takes_the_clauses_of_icnf_only_if_asked(tmp_path):
    (path := tmp_path / "a").write_text("p inccnf\n1 2 0\na -1 0\n-2 0\n")
    with pytest.warns(FormatWarning, match="no query"):
        assert [*Solver.from_file(path, format="icnf").models()] == [[1, -2]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p knf 3 1\ng 1 3 1 2 0\n", "line 2: .*'g'"),
        ("p wknf 2 1 5\n5 k 1 2 0\n", "line 1: .*KNF"),
        ("p wcnf+ 2 1 5\n4 1 2 <= 1\n", "line 2: a constraint must be hard"),
        ("min: +1 x1;\n[2] +1 x1 >= 1;", "soft constraints beside an objective"),
    ],
)
def test_what_is_valid_but_unsupported_is_named(text, cause):
    with pytest.raises(UnsupportedError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        *("+N x1 >= 1;", "+1 x1 >= N;", "min: Nx1;", "soft: N;", "[N] +1 x1 >= 1;"),
        *("h 1 0\nN 1 0\n", "p wcnf 1 1 N\n1 1 0\n", "p cnf+ 1 1\nw N*1 >= 1\n", "k N 1 0\n"),
    ],
)
def test_the_limit_on_digits(text):
    assert read(text.replace("N", "7" * MOST_DIGITS)).formula.warnings == []
    with pytest.raises(UnsupportedError, match=f"{MOST_DIGITS:,}"):
        read(text.replace("N", "7" * (MOST_DIGITS + 1)))


@pytest.mark.parametrize(
    ("text", "cost"),
    [("h 1 0\n0.1 -1 0\n0.2 0\n", Fraction(3, 10)), ("max: +2 x1 x2 -1 x1;", -1), ("soft: ;", 0)],
)
def test_minimize_gives_a_files_exact_cost(tmp_path, text, cost):
    (path := tmp_path / "a").write_text(text)
    solver = Solver.from_file(path)
    assert solver.minimize()[1:] == solver.copy().minimize()[1:] == (cost, cost, True)
