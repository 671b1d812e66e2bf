"""The command's answers on small files of every format, whole and damaged, against truth tables.

CHRONOSAT_FILES sets how many files of each format are tried.
"""

import os
from collections import Counter
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

from chronosat.cli.main import main

from . import plain_readers
from .meanings import Meaning, counting
from .writers import WRITERS, clause, laid_out, literals, saved

FILES = int(os.environ.get("CHRONOSAT_FILES", "100"))
FLAGS = [(), (), (), ("--expansion", "0"), ("--strategy", "ncb"), ("--jobs", "2")]
SPLINTERS = [
    *("0", "1", "-2", "7", "2.5", "1e1", "3,0", "3*1", "{1}", "[2]", "~x1", "x2", "y", "min:"),
    *("<=", ">=", *"-+;*=>?hkxwcp"),
]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        status = main([*words, "-q"])
        out, err = capsys.readouterr()
        return status, out.splitlines(), err

    return run


def values_in(lines, suffix):
    words = [word for line in lines if line[0] == "v" for word in line.split()[1:]]
    if suffix.startswith("wcnf"):
        return {place: digit == "1" for place, digit in enumerate("".join(words), 1)}
    name = str if suffix in ("opb", "wbo") else int
    return {name(word.lstrip("-")): word[0] != "-" for word in words}


def assert_answers(outcome, meaning, suffix):
    status, lines, errors = outcome
    table = meaning.table()
    assert status == (20 if not table else 30 if meaning.has_costs else 10), errors
    if table:
        values = values_in(lines, suffix)
        best = (max if meaning.maximises else min)(table.values())
        assert table.get(tuple(values[name] for name in meaning.variables)) == best
        costs = [Fraction(line[2:]) for line in lines if line[0] == "o"]
        assert costs == sorted({*costs}, reverse=not meaning.maximises)
        assert costs[-1:] == [best] * meaning.has_costs


def assert_counts(run, words, meaning):
    """One model says little about the constraints. A variable that is only declared doubles it."""
    _, (line,), _ = run("models", *words, "--count")
    count, expected = int(line.split()[-1]), len(meaning.table())
    assert any(count == expected << unused for unused in range(40))


@pytest.mark.parametrize("kind", WRITERS)
def test_every_format_in_every_spelling(run, kind):
    format, draw = WRITERS[kind]
    statuses = Counter()
    for number in range(FILES):
        rng = Random(f"{kind}/{number}")
        sample = draw(rng)
        namings = [[f"a.{sample.suffix}"], ["a.txt", "--format", format], ["a"], ["a.txt"]]
        words = rng.choice(namings[:2] if sample.needs_name else namings)
        text = laid_out(rng, sample)
        Path(words[0]).write_bytes(saved(rng, text))
        outcome = run(*words, *rng.choice(FLAGS))
        try:
            assert_answers(outcome, sample.meaning, sample.suffix)
            assert_counts(run, words, sample.meaning)
            Path("output").write_text("\n".join(outcome[1]))
            assert run("check", *words, "--model", "output")[0] == (outcome[0] == 20)
        except Exception as error:
            raise AssertionError(f"file {number}, {words}:\n{text}") from error
        statuses[outcome[0]] += 1
    assert statuses[10] + statuses[30] > FILES / 3


def test_queries_in_every_spelling(run):
    for number in range(FILES):
        rng = Random(number)
        lines, rules, expected = ["p inccnf"] * rng.randint(0, 1), [], []
        for place in range(12, -1, -1):
            if place and rng.random() < 0.7:
                tokens, rule = clause(rng)
                rules.append(rule)
            else:
                tokens = ["a", *literals(rng, (0, 1, 2)), 0]
                table = Meaning(rules + [counting([x]) for x in tokens[1:-1]]).table()
                expected.append("s SATISFIABLE" if table else "s UNSATISFIABLE")
            lines.append(" ".join(map(str, tokens)))
        Path("a").write_bytes(saved(rng, "\n".join(lines)))
        _, printed, _ = run("a", *rng.choice(((), ("--format", "icnf"))))
        assert [line for line in printed if line[0] == "s"] == expected, lines


def damaged(rng, sample):
    """One token is lost, doubled, replaced, or gets another before it."""
    lines = [[*map(str, line)] for line in sample.lines]
    line = rng.choice(lines)
    place = rng.randrange(len(line))
    token, other = line[place], rng.choice(SPLINTERS)
    line[place : place + 1] = rng.choice(([], [token, token], [other], [other], [other, token]))
    return sample._replace(lines=lines).text()


@pytest.mark.parametrize("kind", WRITERS)
def test_a_damaged_file_is_refused_or_answered_as_it_is_written(run, kind):
    refused = 0
    for number in range(3 * FILES):
        rng = Random(f"{kind}/{number}")
        sample = WRITERS[kind][1](rng)
        Path(name := f"a.{sample.suffix}").write_text(text := damaged(rng, sample), "utf-8")
        status, lines, errors = outcome = run(name)
        try:
            if status == 1:
                assert lines in ([], ["s UNSUPPORTED"]) and f"error: {name}" in errors
                refused += 1
            else:
                meaning, suffix = plain_readers.read(text, sample.suffix)
                assert_answers(outcome, meaning, suffix)
                assert_counts(run, [name], meaning)
        except Exception as error:
            raise AssertionError(f"file {number}:\n{text}\n{outcome}") from error
    assert FILES / 2 < refused < 2.9 * FILES
