"""The tutorial's programs are short, and print what the page says."""

import re
from itertools import combinations, pairwise
from operator import mul

import pytest

from chronosat.adapters.cpmpy import unregister

from .test_blocks import FENCED, ROOT

BLOCKS = FENCED.findall((ROOT / "docs/tutorial.md").read_text(encoding="utf-8"))
PROGRAMS = [code for language, code in BLOCKS if language == "python"]
OUTPUTS = [code for language, code in BLOCKS if language == "text"]
SUDOKU, ROSTER, PACKAGES, SCHEDULE, CONFIGURATOR = range(5)


def output_of(program, capsys):
    exec(program, {})
    return capsys.readouterr().out


def test_there_are_five_programs_of_under_40_lines():
    assert [len(program.splitlines()) < 40 for program in PROGRAMS] == [True] * 5


@pytest.mark.parametrize("number", [SUDOKU, PACKAGES])
def test_a_program_with_one_answer_prints_it(number, capsys):
    assert output_of(PROGRAMS[number], capsys) == OUTPUTS[number]


def test_a_sudoku_with_few_givens_is_not_called_unique(capsys):
    program = re.sub(r"53\.\.7.*", " ".join(["." * 9] * 3), PROGRAMS[SUDOKU])
    assert output_of(program, capsys).endswith("There is another solution.\n")


def test_the_printed_roster_and_the_pages_keep_the_rules_at_the_least_cost(capsys):
    """The weekend needs A, B or C twice, for 4, and those three can take only six nights.

    The least wages among such rosters are those that CP-SAT finds.
    """
    for output in (output_of(PROGRAMS[ROSTER], capsys), OUTPUTS[ROSTER]):
        headline, *rows = output.splitlines()
        assert headline == "Broken wishes: 3, of weight 5. Wages: 96."
        a, b, c, d, e = weeks = [row.split()[1:] for row in rows]
        days = [(day.count("day"), day.count("night")) for day in zip(*weeks, strict=True)]
        assert days == [(2, 1)] * 7
        for week in weeks:
            assert week.count("-") in (2, 3) and week.count("night") <= 2
            assert ("night", "day") not in pairwise(week)
        weekends = [w * (2 - week[5:].count("-")) for w, week in [(5, a), (3, b), (2, c)]]
        assert sum(weekends) + (d + e).count("night") == 5
        pay = [week.count("day") + 2 * week.count("night") for week in weeks]
        assert sum(map(mul, pay, (5, 4, 3, 3, 2))) == 96


def test_the_printed_schedule_and_the_pages_keep_the_rules_in_the_least_time(capsys):
    """The lathe works for 105 minutes. CP-SAT too finds that it must wait for five."""
    minutes = [[30, 20, 25], [20, 10, 40], [45, 30]]
    try:
        printed = output_of(PROGRAMS[SCHEDULE], capsys)
    finally:
        unregister()
    for output in (printed, OUTPUTS[SCHEDULE]):
        headline, *rows = output.splitlines()
        assert headline == "All done after 110 minutes: OPTIMAL."
        tasks = [
            (job, machine, int(start), int(start) + length)
            for job, row in enumerate(rows)
            for (machine, start), length in zip(
                re.findall(r"(\w+) at (\d+)", row), minutes[job], strict=True
            )
        ]
        assert max(end for *_, end in tasks) == 110
        for a, b in combinations(tasks, 2):
            assert a[3] <= b[2] or (a[0] != b[0] and (a[1] != b[1] or b[3] <= a[2]))


def test_the_configurator_prints_the_pages_counts_and_bicycles_that_can_be_built(capsys):
    printed, page = output_of(PROGRAMS[CONFIGURATOR], capsys), OUTPUTS[CONFIGURATOR]
    assert printed.splitlines()[:-2] == page.splitlines()[:-2]
    cargo = r"Test: cargo (hub motor belt|(hub|derailleur) motor( rack| basket)?) lights"
    for output in (printed, page):
        assert all(re.fullmatch(cargo, line) for line in output.splitlines()[-2:])
