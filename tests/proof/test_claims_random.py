"""Random claims, with plain evaluation far out as the judge of what the prover says."""

from collections import Counter
from fractions import Fraction
from itertools import accumulate, repeat
from random import Random

import pytest

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach
from invseq_rules.core.limits import CLAIM_WORK
from invseq_rules.language.formulas import generating, read_formula
from invseq_rules.language.formulas.claims import read_statement
from invseq_rules.language.formulas.numbers import Arithmetic
from invseq_rules.language.recurrences import relations
from invseq_rules.proof.claims import Undecided, decide
from invseq_rules.proof.claims.counts import Counts
from invseq_rules.proof.claims.forms import Translator
from invseq_rules.proof.claims.quotients import dependences
from invseq_rules.proof.claims.sequences import RECURRENCES, Sequences
from invseq_rules.proof.claims.tails import Germ, Period, Tail
from invseq_rules.proof.series.field import AlgebraicSeries

CATALAN = AlgebraicSeries([[1], [-1], [0, 1]], [1])
FAR = 200


def linear(random, names):
    terms = [f"{random.choice([-1, 0, 1, 1, 1, 2])}*{name}" for name in names]
    return f"({' + '.join(terms)} + {random.choice([-17, -3, -2, -1, 0, 0, 0, 1, 2, 3, 19])})"


def formula(random, names=("n",), depth=2):
    """Any formula. Many have a pole, or change their form, somewhere."""
    a, b = linear(random, names), linear(random, names)
    if depth == 0 or random.random() < 0.15:
        small = random.randint(2, 4)
        simple = [a, f"1/{a}", f"{small}^{a}", f"(-1)^{a}", f"0^{a}", f"abs({a})", f"max({a}, {b})", f"{a}!"]
        simple += [f"binomial({a}, {other})" for other in (b, b, b, small)] + [f"pochhammer({a}, {b})"]
        simple += [f"chi({a} {random.choice(['<', '=', '>=', '!='])} {b})", f"min({a}, {b})", f"catalan({a})"]
        named = [f"{name}({a})" for name in ("fibonacci", "lucas", "motzkin", "schroeder")]
        named += [f"{name}({a}/{other})" for name in ("floor", "ceil", "round") for other in (small, b)]
        named += [f"mod({a}, {small})", f"hypergeom([{a}, {b}], [{small}], {random.choice([-1, 1, 2])})"]
        named += [f"binomial({a}/2, {b})", f"pochhammer({a}/3, {b})"]
        return random.choice(simple if len(names) > 1 else simple + named)
    one, other = (formula(random, names, depth - 1) for _ in range(2))
    kind = random.choice("+**/?SSSSpP" if len(names) == 1 else "+***/")
    if kind in "+*/":
        return f"(({one}) {kind} ({other}))"
    if kind == "?":
        return f"(chi({a} < {b} or {a} = 5) * ({one}))"
    index = "kjil"[depth]
    low = random.choice(["0", "0", "1", f"{a}/2", a])
    if kind == "P":
        return f"product({linear(random, [*names, index])}/{linear(random, [index])}, {index}, {low}, {b})"
    inner = (index,) if kind == "p" else (*names, index)
    return f"sum({formula(random, inner, depth - 1)}, {index}, {low}, {b})"


def value_at(quotient, n):
    return Fraction(int(quotient.top(n, 0)), int(quotient.bottom(n, 0)))


def obeys_its_recurrence(text):
    """Whether there is one. If it has values where the prover looks, it must have all, and obey."""
    plain, period = read_formula(text, ["n"], Budget(1_000_000)), 1
    while True:
        tail = Tail(Budget(150_000), 0)
        translator = Translator(Sequences(tail), Counts(CATALAN, 0, {}, tail.budget))
        try:
            germ = translator.germ(plain.expression, {"n": tail.n * period + 1})
            order = tail.order(germ)
            break
        except Period as finer:
            period *= finer.length
        except (Undecided, OutOfReach, InputError):
            return False
    tail.budget.work, start = None, tail.start
    if period * (start + len(tail.atoms)) > 150:
        return False
    _, factors = next(dependences(each.terms for each in accumulate(repeat(0), _next, initial=germ)))
    seen = start + order + len(tail.atoms)
    values = {}
    for n in range(start, seen + 22):
        try:
            values[n] = plain.value({"n": period * n + 1})
        except OutOfReach:
            return False
        except InputError as error:
            if n > seen and "past the limit" not in str(error):
                pytest.fail(f"{text} has no value: {error}")
            return False
    for n in range(start, seen + 22 - order):
        assert values[n + order] == sum(value_at(c, n) * values[n + j] for j, c in factors.items()), (text, n)
    return True


def _next(germ: Germ, _):
    return germ.shifted()


@pytest.mark.parametrize(("seed", "rounds"), [(0, 20), pytest.param(1, 1000, marks=pytest.mark.slow)])
def test_a_formula_obeys_the_recurrence_of_its_form(seed, rounds):
    random = Random(seed)
    assert sum(obeys_its_recurrence(formula(random)) for _ in range(rounds)) > rounds // 3


@pytest.mark.parametrize("name", RECURRENCES)
def test_a_named_sequence_obeys_its_recurrence(name):
    assert obeys_its_recurrence(f"{name}(n + 2) + n {name}(n - 3)")


TRUE = {
    "formula": ["catalan(n)", "binomial(2n, n) - binomial(2n, n+1)", "product((n+k)/k, k, 2, n)"],
    "recurrence": ["a(n) = (4n-2)/(n+1) * a(n-1)", "a(n+2) = (4n+6)(4n+2)/((n+3)(n+2)) * a(n)"],
    "gf": ["(1 - sqrt(1 - 4x))/(2x)", "F = 1 + x F^2", "F = 1/(1 - x F)", "2/(1 + sqrt(1 - 4x))"],
}
IN_N = [
    *("chi(n = {0})", "binomial(n, {0})", "floor(n/{0})", "max(0, n - {0})", "(abs({0} - n) + n - {0})"),
    *("binomial({0} - n, 150)", "sum(k, k, {0}, n)", "0/(n - {0})", "0*factorial({0} - n)"),
    *("chi(n >= {0} and n mod 3 = 1)", "chi(n^2 = {0}^2 + 1)", "0*sum(1/(n + k - 2*{0}), k, 0, n)"),
    *("(product(1 + chi(k = {0}), k, 1, n) - 1)", "0^abs(n - {0})", "0/(2n - 2*{0} + 1)"),
]
IN_X = ["x^{0}", "x^{0}/(1 - 2x)", "(sqrt(1 + 4x^{0}) - 1)", "sqrt(x^(2*{0}))", "(1/(1 - x^{0}) - 1)"]


def planted(random):
    """A true claim with late changes, which may cancel."""
    key = random.choice(list(TRUE))
    change, place = random.choice(IN_X if key == "gf" else IN_N), random.randint(21, 120)
    text = f"{random.choice(TRUE[key])} + {change.format(place)}"
    return key, text + f" - {change.format(place + random.choice([0, 0, 1, 30]))}" * (random.random() < 0.6)


def examine(statement, counts):
    if statement.key != "gf":
        return relations.examine(statement, counts, {}, Budget)
    arithmetic = Arithmetic(Budget())
    arithmetic.begin(scale=1000)
    return generating.examine(statement, counts, {}, arithmetic)


@pytest.mark.parametrize(("seed", "rounds"), [(0, 12), pytest.param(1, 300, marks=pytest.mark.slow)])
def test_planted_failures_and_poles_are_never_proved(seed, rounds):
    random, counts, outcomes = Random(seed), [1], Counter()
    for n in range(1, FAR + 1):
        counts.append(counts[-1] * (4 * n - 2) // (n + 1))
    for key, text in (planted(random) for _ in range(rounds)):
        statement = read_statement(text, key)
        try:
            far = examine(statement, counts).values
            truth = min(((n, value) for n, value in far.items() if value != counts[n]), default="true")
        except InputError:
            truth = "no value"
        try:
            refutation = decide(
                statement, examine(statement, counts[:16]).statement, CATALAN, Budget(CLAIM_WORK)
            )
        except Undecided:
            assert truth in ("true", "no value"), text
            outcomes["open"] += 1
            continue
        wrong = refutation and [(n, v) for n, v in refutation.findings.values.items() if v != counts[n]]
        assert truth == (min(wrong) if refutation else "true"), text
        outcomes["refuted" if refutation else "proved"] += 1
    assert min(outcomes[each] for each in ("open", "refuted", "proved")) > rounds // 25
