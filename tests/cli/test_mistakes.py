"""A mistyped or misplaced word gets a message that names it, and shared flags work everywhere."""

import re
from pathlib import Path

import pytest

from chronosat import Solver
from chronosat.configurations import parse_configurations
from chronosat.options import STRATEGIES

from .test_cli import ONE_MODEL, run  # noqa: F401

# ruff: noqa: F811


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("chekc sat.cnf proof", "'chekc' is neither a subcommand nor a file; did you mean 'check'"),
        ("chekc sat.cnf --model out", "did you mean 'check'?"),
        ("-q modles sat.cnf", "did you mean 'models'?"),
        ("Solve sat.cnf", "did you mean 'solve'?"),
        ("list sat.cnf", "did you mean 'models'?"),
        ("sample sat.cnf", "did you mean 'count'?"),
        ("version", "did you mean '--version'?"),
        ("help comapre", "did you mean 'compare'?"),
        ("-q check sat.cnf proof", "'check' must come first: chronosat check -q sat.cnf proof"),
        ("-qt 5 models sat.cnf", "must come first: chronosat models -qt 5 sat.cnf"),
        ("--over 1-2 models sat.cnf", "must come first: chronosat models --over 1-2 sat.cnf"),
        ("sat.cnf check proof", "must come first: chronosat check sat.cnf proof"),
        ("sat.cnf --stratgy ncb", "unknown flag --stratgy; did you mean --strategy?"),
        ("sat.cnf --time_limit=1", "did you mean --time-limit?"),
        ("sat.cnf -strategy ncb", "did you mean --strategy?"),
        ("sat.cnf --no-vivfy", "did you mean --no-vivify?"),
        ("sat.cnf --threads 2", "did you mean --jobs?"),
        ("sat.cnf --zzz", "unknown flag --zzz; --help lists the flags"),
        ("sat.cnf -P2", "unknown flag -P2"),
        ("sat.cnf --count", "--count is a flag of 'chronosat models' only"),
        ("check sat.cnf p --eliminate", "'chronosat explain', 'chronosat compare' and 'chronosat"),
        ("sat.cnf --model out", "--model is a flag of 'chronosat check' only"),
        ("models sat.cnf --cuont", "did you mean --count?"),
        ("check sat.cnf --modle out", "did you mean --model?"),
        ("compare . --strategy ncb", "did you mean --strategies?"),
        ("trace sat.cnf --ouput out.svg", "did you mean --output?"),
    ],
)
def test_a_mistake_is_named(run, words, message):
    status, out, err = run(*words.split())
    assert (status, out) == (2, "")
    assert message in err


@pytest.mark.parametrize("name", ["help", "chekc", "check"])
def test_a_file_may_have_any_name(run, name):
    Path(name).write_text(ONE_MODEL)
    assert run("-qn", name) == (10, "s SATISFIABLE\n", "")


@pytest.mark.parametrize("name", ["formula", "check.cnf"])
def test_a_missing_file_is_still_a_missing_file(run, name):
    assert run(name) == (1, "", f"chronosat: error: {name}: No such file or directory\n")


def test_help(run):
    assert run("help") == run("--help")
    assert run("help", "check") == run("check", "--help")
    assert run("help").status == run("--stratgy", "--help").status == 0


def test_the_help_of_trace_gives_the_defaults_of_its_preset(run):
    text = " ".join(run("trace", "--help").out.split())
    defaults = {"--chrono-levels": "0", "--mode": "stable", "--vivify,": "off", "--tiers,": "on"}
    for flag, default in defaults.items():
        assert re.search(rf"{flag} .*?\(default: (\w+)\)", text)[1] == default


def test_shared_flags(run):
    assert run("models", "-t", "60", "sat.cnf", "--count=true", "-q") == (10, "s mc 1\n", "")
    for words in ("compare sat.cnf -t 60", "trace sat.cnf -o out.json"):
        status, out, _ = run(*words.split(), "--strategies", "all")
        assert status == 0
        assert all(strategy in out for strategy in STRATEGIES)


def test_all_strategies_may_take_options():
    *five, last = parse_configurations("all:seed=1e3,lscb", {})
    assert [each.options["strategy"] for each in five] == list(STRATEGIES)
    assert ({each.options["seed"] for each in five}, last.options["seed"]) == ({1000}, 0)


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("time_limit", "solve(time_limit=...)"),
        ("timeout", "solve(time_limit=...)"),
        ("conflict_limt", "solve(conflict_limit=...)"),
        ("assumptions", "solve(assumptions=...)"),
        ("relaxed", "Solver.from_file(relaxed=...)"),
        ("stratgy", "the nearest is 'strategy'"),
        ("threads", "the nearest is 'jobs'"),
    ],
)
def test_an_unknown_option_gets_advice(name, advice):
    with pytest.raises(TypeError, match=f"'{name}'.*{re.escape(advice)}"):
        Solver(**{name: 1})


@pytest.mark.parametrize("path", ["formula.cnf", Path("formula.cnf")])
def test_a_path_in_place_of_clauses(path):
    with pytest.raises(TypeError, match="from_file"):
        Solver(path)
