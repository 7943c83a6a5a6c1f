"""The trusted part against the plain meaning: the SMT-LIB that we write is evaluated on real sequences."""

import operator
import re
from contextlib import suppress
from functools import cache
from itertools import product
from pathlib import Path
from random import Random
from runpy import run_path

import pytest

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach
from invseq_rules.core.notation import read_basis
from invseq_rules.core.patterns import RELATIONS
from invseq_rules.language.shapes import Shape, logic
from invseq_rules.language.shapes.logic import LENGTH, ORIGIN, Link, Term
from invseq_rules.proof.sets import theorem, translation
from invseq_rules.proof.sets.facts import ORDERS
from invseq_rules.proof.sets.theorem import Theorem, Theory

random_shape = run_path(str(Path(__file__).parents[1] / "shape_texts.py"))["shape"]

OPERATORS = {
    **{name: RELATIONS[name] for name in ("<", "<=", "=", ">=", ">")},
    "distinct": operator.ne,
    "+": operator.add,
    "-": lambda *x: -x[0] if len(x) == 1 else x[0] - x[1],
    "not": operator.not_,
    "=>": lambda a, b: b or not a,
}
LEADERS = {
    "first": lambda e, found: found[0],
    "last": lambda e, found: found[-1],
    "first-smallest": lambda e, found: min(found, key=e),
    "last-smallest": lambda e, found: min(reversed(found), key=e),
    "first-largest": lambda e, found: max(found, key=e),
    "last-largest": lambda e, found: max(reversed(found), key=e),
}


def sequences(most):
    return [e for n in range(1, most + 1) for e in product(*map(range, range(1, n + 1)))]


def definitions(theory, *names):
    """The parameters and body of each definition, read back from the text that a certificate would have."""
    text = re.sub(";.*", "", "\n".join(theory.introduce(("and", *[(name,) for name in names]), set())))
    stack = [[]]
    for word in re.findall(r"[()]|[^\s()]+", text):
        if word == "(":
            stack.append([])
        else:
            item = stack.pop() if word == ")" else int(word) if word.isdigit() else word
            stack[-1].append(item)
    return {c[1]: ([name for name, _ in c[2]], c[4]) for c in stack[0] if c[0] == "define-fun"}


def meaning(defined, e):
    """The function that applies any name in the intended model. Outside 1..n the entries are arbitrary."""
    n = len(e)

    def entry(i):
        return e[i - 1] if 1 <= i <= n else (7 * i + sum(e)) % 5 - 2

    def value(tree, at):
        if not isinstance(tree, list):
            return tree if isinstance(tree, int) else at[tree] if tree in at else apply(tree)
        values = (value(part, at) for part in tree[1:])
        return (
            all(values) if tree[0] == "and" else any(values) if tree[0] == "or" else apply(tree[0], *values)
        )

    @cache
    def apply(name, *arguments):
        if name in OPERATORS or name == "e":
            return OPERATORS.get(name, entry)(*arguments)
        if name in defined:
            parameters, body = defined[name]
            return value(body, dict(zip(parameters, arguments, strict=True)))
        if "." not in name:
            return {"n": n, "true": True, "false": False}[name]
        order, selection = name.split(".")
        found = [i for i in range(1, n + 1) if apply(selection, *arguments, i)]
        return len(found) if order == "size" else LEADERS[order](entry, found) if found else n + 1

    return apply


def random_chain(random, letters):
    chosen = random.sample([letter for letter in "stu" if letter not in letters], random.choice([0, 0, 1, 2]))
    terms, links = [], []
    for _ in range(random.randint(2, 4)):
        letter = random.choice([ORIGIN, LENGTH, *letters, *letters, *chosen, *chosen])
        offset = random.choice([0, 1, 1, 1, 2, 3, -1] if letter == ORIGIN else [0, 0, 0, 0, 1, -1, 2, -2])
        is_entry = random.random() < 0.75
        is_run = (
            bool(terms) and is_entry and terms[-1].is_entry and not terms[-1].plus and random.random() < 0.5
        )
        terms.append(
            Term(letter, offset, is_entry, random.choice([0, 0, 0, 1, -1]) * (is_entry and not is_run))
        )
        links.append(Link(random.choice(["<", "<=", "=", "!=", ">=", ">"]), is_run))
    return logic.Chain(tuple(terms), tuple(links[1:]), tuple(chosen))


def random_statement(random, depth, letters=()):
    """Any tree of the logic, whether or not a text would give it. Selections reuse and shadow letters."""

    def selection():
        letter = random.choice("ijk")
        condition = random_statement(random, depth - 1, (*letters, letter))
        if random.random() < 0.2:
            place = Term(random.choice([ORIGIN, LENGTH, *letters]), random.randint(-1, 2))
            condition = logic.both(logic.compare(Term(letter), "=", place), condition)
        return logic.Selection(letter, condition)

    kind = random.choice(["chain", "not", "and", "or", "count", "count", "related", "related", "subsequence"])
    if depth == 0 or kind == "chain":
        return random_chain(random, letters)
    if kind == "not":
        return logic.Not(random_statement(random, depth, letters))
    if kind in ("and", "or"):
        parts = tuple(
            random_statement(random, depth - 1, letters) for _ in range(random.choice([0, 1, 2, 2, 2]))
        )
        return logic.And(parts) if kind == "and" else logic.Or(parts)
    if kind == "subsequence":
        return logic.Subsequence(selection(), random_statement(random, depth - 1))
    if kind == "related" and letters:
        return logic.Related(random.choice(letters), selection(), *random.choices(list(RELATIONS), k=2))
    return logic.AtLeast(random.choice([0, 1, 1, 1, 2, 3, 4, 1000]), selection())


@pytest.mark.parametrize(
    ("seeds", "most"), [(range(80), 4), pytest.param(range(80, 400), 5, marks=pytest.mark.slow)]
)
def test_random_statements_keep_their_meaning(monkeypatch, seeds, most):
    monkeypatch.setattr(translation, "MAX_STEPS", 3)
    telling = 0
    for seed in seeds:
        shape = Shape(random_statement(Random(seed), 1 + seed % 3))
        monkeypatch.setattr(theorem, "read_shape", lambda _, shape=shape: shape)
        try:
            defined = definitions(Theory(Theorem("()", "fits", "?"), Budget()), "right")
        except OutOfReach:
            continue
        fitting = [e for e in sequences(most) if shape.fits(e)]
        assert [e for e in sequences(most) if meaning(defined, e)("right")] == fitting, seed
        telling += 0 < len(fitting) < len(sequences(most))
    assert telling > len(seeds) // 5


@pytest.mark.parametrize(
    "text",
    [
        "e1 < ... < et = ... = es > e(s+1) = ... = en = e(t-1)",
        "e3 <= ... <= e2 or e1 != ... != e(n+2) = 7",
        "the positive entries satisfy (e1 < ... < et > e(t+1) != ... != en)",
        "the repeats satisfy (the zeros satisfy (for all i < n: e(i-1) = 0 or i > 1))",
        "the positive entries satisfy (e1 = 2 and n = 2)",
        "after the first smallest positive entry each entry is equal to it",
        "there are exactly two distinct positive values and equal entries are adjacent",
    ],
)
def test_shapes_keep_their_meaning(text):
    theory = Theory(Theorem("()", "fits", text), Budget())
    defined, shape = definitions(theory, "right"), theory.sides[1]
    assert all(meaning(defined, e)("right") == shape.fits(e) for e in sequences(5))


@pytest.mark.parametrize("seeds", [range(25), pytest.param(range(25, 300), marks=pytest.mark.slow)])
def test_random_shapes_keep_their_meaning(seeds):
    translated = 0
    for text in (random_shape(Random(seed)) for seed in seeds):
        with suppress(InputError, OutOfReach):
            theory = Theory(Theorem("()", "fits", text), Budget())
            defined, shape = definitions(theory, "right"), theory.sides[1]
            assert all(meaning(defined, e)("right") == shape.fits(e) for e in sequences(4)), text
            translated += 1
    assert translated > len(seeds) // 2


@pytest.mark.parametrize("text", ["the positive entries satisfy (en = n)", "the zeros satisfy (e100 = 0)"])
def test_what_cannot_be_said_exactly_is_refused(text):
    with pytest.raises(OutOfReach, match="under 'satisfy'"):
        Theory(Theorem("()", "fits", text), Budget())


TRIPLES = [f"({','.join(relations)})" for relations in product(RELATIONS, repeat=3)]
WORDS = ["".join(map(str, w)) for k in range(1, 5) for w in product(range(k), repeat=k) if len({*w}) > max(w)]


@pytest.mark.parametrize("step", [131, pytest.param(3, marks=pytest.mark.slow)])
def test_patterns_keep_their_meaning(step):
    for patterns in ["()", "001,(>,-,<=)", *WORDS[::step], *TRIPLES[::step]]:
        defined = definitions(Theory(Theorem(patterns, "avoids", "()"), Budget()), "left")
        basis = read_basis(patterns)
        assert all(meaning(defined, e)("left") == (not basis.first_contained(e)) for e in sequences(5))


@pytest.mark.parametrize("most", [3, pytest.param(4, marks=pytest.mark.slow)])
def test_each_helper_fact_is_true_for_all_arguments(most):
    theory = Theory(
        Theorem("021", "fits", "e1 <= ... <= et > ... or there are at most two repeats"), Budget()
    )
    endings = ["size.{}.fits", *(f"{order}.{{}}.{fact}" for order in ORDERS for fact in ("belongs", "leads"))]
    facts = ["bounded", *(ending.format(name) for name in theory.selections for ending in endings)]
    defined = definitions(theory, *facts)
    for e in sequences(most):
        apply = meaning(defined, e)
        for fact in facts:
            for arguments in product(range(len(e) + 2), repeat=len(defined[fact][0])):
                assert apply(fact, *arguments), (e, fact, arguments)
