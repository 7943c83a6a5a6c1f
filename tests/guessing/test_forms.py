import json
from math import comb, factorial

import pytest

from invseq_rules import Av, check
from invseq_rules.guessing.differential import differential_equations
from invseq_rules.guessing.forms import bounds, guess
from invseq_rules.language.formulas import read_condition, read_formula
from invseq_rules.testing import assert_holds


def bell_numbers(length):
    numbers = [1]
    for n in range(length - 1):
        numbers.append(sum(comb(n, k) * numbers[k] for k in range(n + 1)))
    return numbers


SEQUENCES = {
    "1 + x + 2x^2": lambda n: (1, 1, 2, 0)[min(n, 3)],
    "(n^2 - n + 2)/2": lambda n: comb(n, 2) + 1,
    "(1 - 3x + 3x^2)/((1 - x)^2 (1 - 2x))": lambda n: 2**n - n,
    "(1 - sqrt(1 - 4x))/(2x)": lambda n: comb(2 * n, n) // (n + 1),
    "sqrt(1 - 4x)/(1 - 4x)": lambda n: comb(2 * n, n),
    "x F^3 - F + 1 = 0": lambda n: comb(3 * n, n) // (2 * n + 1),
    "a(n) = n a(n-1)": factorial,
    "F F'' = F'^2 + F F', with F(0) = 1, F'(0) = 1": bell_numbers(80).__getitem__,
}


@pytest.mark.parametrize("text", SEQUENCES)
def test_the_simplest_form_is_found(text):
    found = guess([SEQUENCES[text](n) for n in range(30)])
    assert found.text == text
    assert found.predicted >= 15
    assert found.fitted + found.predicted == 30


@pytest.mark.parametrize("text", SEQUENCES)
@pytest.mark.parametrize("place", [-1, -2, -15, -16])
def test_nothing_is_offered_if_a_late_term_is_altered(text, place):
    counts = [SEQUENCES[text](n) for n in range(32)]
    counts[place] += 1
    assert guess(counts) is None


@pytest.mark.slow
@pytest.mark.parametrize("text", SEQUENCES)
def test_an_altered_term_is_not_absorbed_however_many_follow(text):
    for place in (20, 30, 50, 79):
        counts = [SEQUENCES[text](n) + (n == place) for n in range(80)]
        assert guess(counts) is None


@pytest.mark.parametrize("term", [lambda n: n**n + 2 ** (n * n), lambda n: int(n**1.5), int.bit_count])
def test_nothing_is_offered_where_there_is_nothing(term):
    assert guess(list(map(term, range(36)))) is None
    assert "45 free coefficients" in bounds(60)


def test_fifteen_terms_must_be_left_to_predict():
    assert guess([1] * 16) is None
    squares = [n * n for n in range(19)]
    assert guess(squares[:-1]) is None
    assert guess(squares).predicted == 15


def test_a_recurrence_comes_with_its_initial_values():
    found = guess([factorial(n) for n in range(20)])
    assert_holds(json.dumps({"patterns": [], found.key: found.claim}), terms=25)
    assert found.latex == r"a \left(n\right) = n a \left(n - 1\right)"


def test_a_polynomial_may_start_late():
    assert guess([1, 1, 2, 5, *range(7, 40)]).claim == {"value": "n + 3", "from": 4}


@pytest.mark.parametrize(
    ("patterns", "n", "kind"),
    [
        ("000,012", 22, "finite"),
        ("001,210", 19, "polynomial"),
        pytest.param("101,201", 25, "recurrence", marks=pytest.mark.slow),
        ("011", 22, "differential"),
        ("012,100", 27, "rational"),
        ("000,021", 28, "quadratic"),
        ("021,102", 36, "quadratic"),
        ("021,100", 22, "quadratic"),
        ("201,210", 22, "quadratic"),
        pytest.param("102,201", 37, "quadratic", marks=pytest.mark.slow),
        pytest.param("102,210", 36, "quadratic", marks=pytest.mark.slow),
        pytest.param("000,102", 38, "algebraic", marks=pytest.mark.slow),
    ],
)
def test_a_guess_validates_beyond_the_terms_that_it_saw(patterns, n, kind):
    found = guess(Av(patterns).counts(n))
    assert found.kind == kind
    assert_holds(json.dumps({"patterns": patterns, found.key: found.claim}), terms=n + 2)


@pytest.mark.parametrize(
    ("patterns", "n", "published"),
    [
        ("201,210", 22, "(2-x-x*sqrt(1-8*x))/(4*x**2-4*x+2)"),  # A212198
        pytest.param(
            "102,201",  # A279566
            37,
            "(-8*x**4+18*x**3-10*x**2-8*x+4+2*(2*x-1)*(x**2-2*x+2)*sqrt((5*x-1)*(x-1)))"
            "/(4*x*(2*x-1)*(x-1)*(x-2)**2)",
            marks=pytest.mark.slow,
        ),
        pytest.param(
            "102,210",  # A374542
            36,
            "((4*x-1)*(4*x**4-22*x**3+25*x**2-9*x+1)-(2*x-1)*(x**2-5*x+1)*(2*x**2-4*x+1)*sqrt(1-4*x))"
            "/(2*x**3*(4*x-1)*(x-1)**2)",
            marks=pytest.mark.slow,
        ),
    ],
)
def test_radicals_agree_with_the_oeis(patterns, n, published):
    same = read_condition(f"{guess(Av(patterns).counts(n)).text} = {published}".replace("x", "(1/m)"), ["m"])
    assert all(same.value({"m": m}) for m in range(10, 60))


@pytest.mark.slow
def test_the_quartic_agrees_with_the_oeis():
    a374541 = "x**4*F**4-2*x**3*(x-1)*F**3+x*(x**3-2*x**2+4*x-1)*F**2-(2*x**2-2*x+1)*F+1"
    ours = guess(Av("000,102").counts(38)).text.removesuffix("= 0")
    difference = read_formula(f"{ours} - ({a374541})", ["x", "F"])
    assert not any(difference.value({"x": x, "F": f}) for x in range(6) for f in range(6))


@pytest.mark.slow
@pytest.mark.parametrize("patterns", ["000", "011", "0111"])
def test_a_differential_equation_and_its_first_values_give_every_count(patterns):
    """The rule `egf` solves the equation for each count in turn, and warns if one is left free."""
    found = guess(Av(patterns).counts(34))
    for text in (found.text, found.display):
        (result,) = check(json.dumps({"patterns": patterns, "egf": text}), proofs=False).results
        assert (result.status, result.checked_to, result.warnings) == ("pass", 40, ())


def test_an_equation_that_leaves_a_count_free_is_not_offered():
    """T = x exp(T) and T(2x) both satisfy x F' (1 - F) = F with F(0) = 0, so that says too little."""
    trees = ([0, *(scale**n * n ** (n - 1) for n in range(1, 34))] for scale in (1, 2))
    one, other = ({found.text for found in differential_equations(counts)} for counts in trees)
    assert one
    assert one.isdisjoint(other)


@pytest.mark.slow
@pytest.mark.parametrize("patterns", ["010", "120", "010,110", "000,201", "011,201", "100,120"])
def test_no_differential_equation_is_offered_for_classes_that_have_none_known(patterns):
    assert not list(differential_equations(Av(patterns).counts(32)))
