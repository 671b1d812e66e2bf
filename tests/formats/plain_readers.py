"""Says what a file of tokens between spaces means, or raises `ValueError` if it means nothing.

They follow docs/formats.md, as briefly as may be, and share nothing with Chronosat's readers.
"""

import re
from fractions import Fraction

from .meanings import RELATIONS, Meaning, Rule, counting


def require(condition):
    if not condition:
        raise ValueError


def whole(token):
    require(re.fullmatch(r"[-+]?\d+", token))
    return int(token)


def number(token):
    require(re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", token))
    return Fraction(token)


def literal(token):
    require(0 < abs(whole(token)) < 2**28)
    return int(token)


def split_header(text):
    """The header's tokens after `p`, and all other tokens but those of comments."""
    text = re.sub(r"(?m)(^| )c.*", "", re.sub(r"(?m)^p +cnf", "p CNF", text))
    text = re.sub(r"([<>]= \S+) 0(?!\S)", r"\1", text)  # a 0 may follow a bound
    lines = [*filter(None, map(str.split, text.splitlines()))]
    header = lines.pop(0)[1:] if lines and lines[0][0] == "p" else []
    return header, [token for line in lines for token in line]


def take_rule(tokens):
    """From the front of a line of any format that derives from DIMACS."""
    relation, bound, weights = ">=", 1, None
    if tokens and re.match(r"x(-?\d+)?$", tokens[0]):
        relation, tokens[:1] = "odd", filter(None, [tokens[0][1:]])
    elif tokens[:1] == ["k"] and len(tokens) > 1:
        bound, tokens[:2] = whole(tokens[1]), []
    elif tokens[:1] == ["w"]:
        weights, tokens[:1] = [], []
    literals = []
    while tokens and (token := tokens.pop(0)) != "0":
        if token in ("<=", ">="):
            require(tokens and (relation, bound) == (">=", 1))
            return counting(literals, token, number(tokens.pop(0)), weights)
        if weights is not None:
            weight, token = token.split("*")
            weights.append(number(weight))
        literals.append(literal(token))
    require(weights is None)
    return counting(literals, relation, bound)


def read_dimacs(text):
    header, tokens = split_header(text)
    rules = []
    while tokens:
        if header[:1] == ["gcnf"] or tokens[0].startswith("{"):
            require(re.fullmatch(r"\{\d+\}", tokens.pop(0)))
        rules.append(take_rule(tokens))
    while len(header) == 3 and len(rules) > whole(header[2]) and rules[-1] == counting([]):
        rules.pop()  # a stray 0
    return Meaning(rules)


def read_wcnf(text):
    header, tokens = split_header(text)
    top = number(header[3]) if len(header) > 3 else float("inf")
    hard, soft = [], []
    while tokens and tokens != ["0"]:
        weight = top if (token := tokens.pop(0)) == "h" else number(token)
        require(weight >= 0)
        rule = take_rule(tokens)
        if weight >= top:
            hard.append(rule)
        else:
            soft.append((weight, rule))
    return Meaning(hard, soft)


def read_terms(tokens):
    text = re.sub(r"(\d) \* ", r"\1 ", " ".join(tokens))
    text = re.sub(r"(?<!\S)([-+]) (\d*)", lambda sign: f"{sign[1]}{sign[2] or '1 '}", text)
    terms = []
    for token in text.split():
        if re.fullmatch(r"[-+]?\d+", token):
            terms.append((int(token), []))
        else:
            require(re.fullmatch(r"~?[A-Za-z][-\w\[\],]*", token))
            terms = terms or [(1, [])]
            terms[-1][1].append((token.lstrip("~"), not token.startswith("~")))
    require(all(factors for _, factors in terms))
    return terms


def read_opb(text):
    lines = [re.sub(r"(^|;)\s*\*.*", r"\1", line) for line in text.splitlines()]
    lines = [re.sub(r" ([-+]) (\d)", r" \1\2", line) for line in lines]
    meaning = Meaning([])
    for tokens in filter(None, map(str.split, " ".join(lines).split(";"))):
        if tokens[0] in ("min:", "max:"):
            require(meaning.objective is None)
            terms = read_terms(tokens[1:])
            meaning = meaning._replace(objective=terms, maximises=tokens[0] == "max:")
        elif tokens[0] == "soft:":
            require(len(tokens) < 3)
            top = whole(tokens[1]) if tokens[1:] else None
            meaning = meaning._replace(soft=meaning.soft or [], top=top)
        else:
            cost = re.fullmatch(r"\[(\d+)\]", tokens[0])
            *left, relation, bound = tokens[bool(cost) :]
            require(relation in RELATIONS)
            rule = Rule(read_terms(left), relation, whole(bound))
            if cost:
                meaning = meaning._replace(soft=[*(meaning.soft or ()), (int(cost[1]), rule)])
            else:
                meaning.hard.append(rule)
    return meaning


def read(text, suffix):
    """Its meaning, and the suffix that suits that."""
    if suffix in ("opb", "wbo"):
        return read_opb(text), suffix
    if text.startswith("{"):
        return read_dimacs(text), "gcnf"
    if suffix.startswith("wcnf") or "h" in split_header(text)[1]:
        return read_wcnf(text), "wcnf"
    return read_dimacs(text), suffix
