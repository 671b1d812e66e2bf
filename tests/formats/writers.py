"""Draws small problems, and writes each as lines of tokens together with what they mean."""

import bz2
import gzip
import lzma
import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import zstandard

from .meanings import Meaning, Rule, counting

VARIABLES = 5
# A weight that damage makes a variable is small or past the limit, since a model lists them all.
SIZES = (1, 3, 3, 9, 9, 2**50, 2**62, 2**64, 10**40)


class Sample(NamedTuple):
    suffix: str
    lines: list  # of lists of tokens
    meaning: Meaning
    needs_name: bool = False  # its content alone would allow another reading

    def text(self):
        return "".join(" ".join(map(str, line)) + "\n" for line in self.lines)


def literals(rng, lengths=(1, 2, 2, 3, 3, 4)):
    return [rng.randint(1, VARIABLES) * rng.choice((1, -1)) for _ in range(rng.choice(lengths))]


def near_a_sum(rng, weights):
    """So that rounding any weight would show."""
    return sum(w for w in weights if rng.random() < 0.5) + rng.choice((-1, 0, 0, 1))


def clause(rng):
    drawn = literals(rng)
    return [*drawn, 0], counting(drawn)


def xor(rng):
    first, *rest = drawn = literals(rng)
    start = rng.choice(([f"x{first}"], ["x", first]))
    return [*start, *rest, 0], counting(drawn, "odd")


def at_least(rng):
    drawn = literals(rng, (2, 3, 5))
    bound = rng.randint(0, len(drawn))
    return ["k", bound, *drawn, 0], counting(drawn, ">=", bound)


def bounded(rng):
    drawn, relation = literals(rng, (2, 3, 5)), rng.choice(("<=", ">="))
    if rng.random() < 0.5:
        bound = rng.randint(0, len(drawn))
        return [*drawn, relation, bound], counting(drawn, relation, bound)
    size = rng.choice(SIZES)
    weights = [rng.randint(0, size) for _ in drawn]
    bound = near_a_sum(rng, weights)
    terms = map("{}*{}".format, weights, drawn)
    return ["w", *terms, relation, bound], counting(drawn, relation, bound, weights)


def dimacs(suffix, word, special):
    def draw(rng):
        kinds = [special, *rng.choices((clause, special), k=rng.randint(0, 5))]
        lines, rules = zip(*(kind(rng) for kind in rng.sample(kinds, len(kinds))), strict=True)
        header = [["p", word, VARIABLES, len(lines)]] * (rng.random() < 0.7)
        return Sample(suffix, [*header, *lines], Meaning([*rules]))

    return draw


def gcnf(rng):
    drawn = [clause(rng) for _ in range(rng.randint(1, 12))]
    lines = [[f"{{{rng.randint(0, 3)}}}", *line] for line, _ in drawn]
    header = ["p", "gcnf", VARIABLES, len(lines), 3]
    return Sample("gcnf", [header, *lines], Meaning([rule for _, rule in drawn]))


def soft_clauses(rng):
    """Each as its weight, its tokens and its rule."""
    size, places = rng.choice(SIZES), rng.choice((0, 0, 0, 2, 9))
    for _ in range(rng.randint(0, 7)):
        drawn, digits = literals(rng, (0, 1, 1, 1, 2, 3)), rng.randint(0, size)
        if drawn or digits:  # a line "0 0" is refused as a stray 0
            spelt = Decimal(f"{digits}e-{places}")
            spelt = rng.choice((f"{spelt:f}", f"{spelt:e}")) if places else digits
            yield Fraction(digits, 10**places), [spelt, *drawn, 0], counting(drawn)


def wcnf(special=clause, *, has_header):
    def draw(rng):
        soft = [*soft_clauses(rng)]
        hard = [rng.choice((clause, special))(rng) for _ in range(rng.choice((0, 1, 2, 4)))]
        top = int(sum(weight for weight, _, _ in soft)) + 1
        lines = [[top if has_header else "h", *line] for line, _ in hard]
        lines += [line for _, line, _ in soft]
        rng.shuffle(lines)
        word = "wcnf" if special is clause else "wcnf+"
        tops = [top] * (bool(hard) or rng.random() < 0.5)
        header = ["p", word, VARIABLES, len(lines), *tops] if has_header else ["c", "no header"]
        meaning = Meaning([rule for _, rule in hard], [(w, rule) for w, _, rule in soft])
        suffix = word.replace("+", "p")
        return Sample(suffix, [header, *lines], meaning, not (has_header or hard))

    return draw


NUMBERED = [f"x{variable}" for variable in range(1, VARIABLES + 1)]
NAMES = [NUMBERED, NUMBERED, ["x2", "x0", "up", "a-b", "y[1,2]"]]


def terms(rng, names):
    size, lengths = rng.choice(SIZES), rng.choice(((1,), (1,), (1, 1, 2, 3)))
    return [
        (rng.randint(-size, size), factors(rng, names, rng.choice(lengths)))
        for _ in range(rng.randint(1, 5))
    ]


def factors(rng, names, count):
    return [(rng.choice(names), rng.random() < 0.7) for _ in range(count)]


def term_tokens(drawn):
    for weight, product in drawn:
        yield f"{weight:+}"
        yield from ("~" * (not sign) + name for name, sign in product)


def constraint(rng, names):
    drawn = terms(rng, names)
    relation = rng.choice((">=", ">=", ">=", "<=", "=", ">", "<", "!=", "≥", "≤"))
    bound = near_a_sum(rng, [weight for weight, _ in drawn])
    return [*term_tokens(drawn), relation, bound, ";"], Rule(drawn, relation, bound)


def with_counts(rng, lines, constraints):
    header = ["*", "#variable=", VARIABLES, "#constraint=", constraints]
    return [header, *lines] if rng.random() < 0.5 else lines


def opb(rng):
    names = rng.choice(NAMES)
    lines, rules = zip(*(constraint(rng, names) for _ in range(rng.randint(1, 3))), strict=True)
    meaning = Meaning([*rules])
    if keyword := rng.choice(("", "min:", "max:")):
        meaning = meaning._replace(objective=terms(rng, names), maximises=keyword == "max:")
        lines = [keyword, *term_tokens(meaning.objective), ";"], *lines
    return Sample("opb", with_counts(rng, [*lines], len(rules)), meaning)


def wbo(rng):
    names, size = rng.choice(NAMES), rng.choice(SIZES)
    hard = [constraint(rng, names) for _ in range(rng.randint(0, 2))]
    soft = [(rng.randint(1, size), *constraint(rng, names)) for _ in range(rng.randint(1, 4))]
    top = rng.choice((None, max(near_a_sum(rng, [weight for weight, _, _ in soft]), 1)))
    lines = [line for line, _ in hard] + [[f"[{weight}]", *line] for weight, line, _ in soft]
    lines = [["soft:", *[top] * (top is not None), ";"], *rng.sample(lines, len(lines))]
    meaning = Meaning([rule for _, rule in hard], [(w, rule) for w, _, rule in soft], top=top)
    return Sample("wbo", with_counts(rng, lines, len(lines) - 1), meaning)


# By name: the value of --format, and what draws a sample.
WRITERS = {
    "cnf": ("cnf", dimacs("cnf", "cnf", clause)),
    "xor": ("cnf", dimacs("cnf", "cnf", xor)),
    "knf": ("knf", dimacs("knf", "knf", at_least)),
    "cnf+": ("cnf+", dimacs("cnfp", "cnf+", bounded)),
    "gcnf": ("gcnf", gcnf),
    "wcnf": ("wcnf", wcnf(has_header=True)),
    "wcnf of 2022": ("wcnf", wcnf(has_header=False)),
    "wcnf+": ("wcnf", wcnf(bounded, has_header=True)),
    "wcnf+ of 2022": ("wcnf", wcnf(bounded, has_header=False)),
    "opb": ("opb", opb),
    "wbo": ("wbo", wbo),
}


def laid_out(rng, sample):
    """The text, with comments, and with statements broken or joined where the format allows it."""
    is_opb = sample.suffix in ("opb", "wbo")
    comment = rng.choice(("* +1 x1 >= 9 ;\n", "*\n") if is_opb else ("c 1 0\n", "c\n"))
    restless, glued = rng.random() < 0.3, is_opb and rng.random() < 0.3
    text = ""
    for line in sample.lines:
        tokens = [*map(str, line)]
        is_free = restless and tokens[0] not in "pc*" and tokens[-1] == ("0", ";")[is_opb]
        is_free &= is_opb or not {"<=", ">=", "k", "x"} & {*tokens}
        is_free &= not re.fullmatch(
            r"[0.]+(e.*)?", tokens[0]
        )  # alone on a line, it would be a stray 0
        is_free &= text != "" and not text.endswith("header\n")  # the first line shows the format
        for token in tokens[:-1]:
            is_relation = token in (">=", "<=", "=")
            text += token + ("" if glued and is_relation else " \n"[is_free and rng.random() < 0.2])
        text = text.rstrip(" ") if glued and tokens[-1] == ";" else text
        text += tokens[-1] + (" " if is_opb and is_free and rng.random() < 0.3 else "\n")
        text += comment * (text.endswith("\n") and rng.random() < 0.15)
    return text


def saved(rng, text):
    """As editors and archivers leave it."""
    if rng.random() < 0.2:
        text = text.replace(" ", rng.choice(("\t", "  ", "\u00a0")))
    if rng.random() < 0.1:
        text = text.replace(" -", " \u2212")
    if rng.random() < 0.2:
        text = text.rstrip()
    text = text.replace("\n", rng.choice(("\n", "\n", "\n", "\r\n", "\r", " \n\n ")))
    data = text.encode(rng.choice(["utf-8"] * 6 + ["utf-8-sig", "utf-16", "utf-32"]))
    packers = gzip.compress, bz2.compress, lzma.compress, zstandard.compress
    return rng.choice(packers)(data) if rng.random() < 0.2 else data
