from fractions import Fraction
from math import comb, factorial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.evaluation import rational
from invseq_rules.language.formulas.expansion import Expander
from invseq_rules.language.formulas.expressions import read_expression
from invseq_rules.language.formulas.names import ELEMENTARY
from invseq_rules.language.formulas.numbers import Arithmetic
from invseq_rules.language.formulas.series import Ring


def expand(text, terms=12, names="xu"):
    ring = Ring(names, terms, Arithmetic(Budget()))
    return Expander(ring, {name: ring.variable(name) for name in names}).expand(
        read_expression(text, list(names), of_series=True)
    )


def coefficients(text, length):
    series = expand(text)
    assert series.order >= 0
    assert series.precision >= length
    return [rational(series.coefficient(n).number) for n in range(length)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x/(1 - x - x^2)", [0, 1, 1, 2, 3, 5, 8, 13]),
        ("(1 - sqrt(1-4x))/(2x)", [1, 1, 2, 5, 14, 42, 132, 429]),
        ("(1 - 4x)^(-1/2)", [comb(2 * n, n) for n in range(8)]),
        ("1/(2 - x)", [Fraction(1, 2 ** (n + 1)) for n in range(8)]),
        ("sqrt(4x^2 + 8x^3 + 4x^4)", [0, 2, 2, 0, 0]),
        ("sum(x^k/k!, k, 0, 3)", [1, 1, Fraction(1, 2), Fraction(1, 6), 0]),
        ("sum(x^k/(1 - x^k), k, 1, oo)", [0, 1, 2, 2, 3, 2, 4, 2, 4, 3, 4, 2]),
        ("sum(x^(k(k+1)/2), k, 0, oo)", [1, 1, 0, 1, 0, 0, 1, 0, 0, 0, 1, 0]),
        ("sum((x + x^2)^k, k, 0, oo)", [1, 1, 2, 3, 5, 8, 13, 21]),
        ("sum(x^(2k)/(1-x)^(k+1), k, 0, oo)", [1, 1, 2, 3, 5, 8, 13, 21]),
        ("sum(x^k/(1 - kx), k, 1, oo)", [0, 1, 2, 4, 9, 23, 66, 210]),
        ("Sum_{n>=0} Product_{k=1..n} (1 - (1-x)^k)", [1, 1, 2, 5, 15, 53, 217, 1014]),
        ("Sum_{n>=0} x^n * Sum_{k=0..n} binomial(n,k)*x^k", [1, 1, 2, 3, 5, 8, 13, 21]),
        ("reversion(x/(1 + x + x^2))", [0, 1, 1, 2, 4, 9, 21, 51]),
        ("(1 - 9x)^(-1/3)", [1, 3, 18, 126, 945, 7371]),
        ("hypergeom([1/3, 2/3], [3/2], 27x/4)", [1, 1, 3, 12, 55, 273, 1428]),
        ("d/dx (1/(1-x)) + integral(6x^2)", [1, 2, 3, 6, 5]),
        ("continued(1/(1 - (k+1)*x*tail(k+1)), k, 0)", [1, 1, 3, 15, 105, 945, 10395]),
        ("1 + 2x + 3x^2 + ...", [1, 2, 3]),
    ],
)
def test_coefficients(text, expected):
    assert coefficients(text, len(expected)) == expected


@pytest.mark.parametrize("name", sorted({*ELEMENTARY} - {"log", "cot", "csc"}))
@pytest.mark.slow
def test_elementary_functions_agree_with_sympy(name):
    import sympy

    x = sympy.Symbol("x")
    expected = getattr(sympy, name.replace("arc", "a"))(x + x**2).series(x, 0, 7).removeO()
    assert coefficients(f"{name}(x + x^2)", 7) == [Fraction(str(expected.coeff(x, n))) for n in range(7)]


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("sec(x) + tan(x)", [1, 1, 1, 2, 5, 16, 61, 272]),
        (r"e^{e^x - 1}", [1, 1, 2, 5, 15, 52, 203, 877]),
        (r"\cosh x + \sinh x - \log(1 - x)", [1, 2, 2, 3, 7, 25, 121]),
        ("-LambertW(-x)", [0, 1, 2, 9, 64, 625]),
        ("exp(x)*BesselI(0, 2x)", [1, 1, 3, 7, 19, 51, 141]),
        ("(1 + x)^x", [1, 0, 2, -3, 20, -90]),
        ("x csc(x) sin(x) + x cot(x) tan(x) + arcsin(sin(x)) + arctanh(tanh(x))", [0, 4, 0, 0, 0, 0]),
    ],
)
def test_exponential_generating_functions_of_the_oeis(text, terms):
    assert [value * factorial(n) for n, value in enumerate(coefficients(text, len(terms)))] == terms


def test_coefficients_in_another_variable():
    assert str(expand("1/(1 - x - ux)").coefficient(3)) == "1 + 3u + 3u^2 + u^3"
    assert str(expand("(1 - u^3)/(1 - u)")) == "1 + u + u^2"
    assert str(expand("1/(1 - u - x)").coefficient(1)) == "1/(1 - 2u + u^2)"
    assert str(expand("1/(1 - u - x)").coefficient(0)) == "1/(1 - u)"


def test_cancellation_costs_precision():
    assert expand("(1/(1-x) - 1 - x)/x^2").precision == 10


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("sum(x/k, k, 1, oo)", "ever higher"),
        ("sum(x^(100 - k), k, 0, oo)", "ever higher"),
        ("sum(x^(k(100 - k)), k, 0, oo)", "ever higher"),
        ("sum(x^k/x^k, k, 0, oo)", "ever higher"),
        ("sum(x^k/(k - 50 + x^50), k, 0, oo)", "ever higher"),
        ("sum((1 + x)^k, k, 0, oo)", "ever higher"),
        ("Sum_{k>=0} Product_{j=1..k} (1 - j*x)", "ever higher"),
        ("Sum_{k>=0} x^k/Product_{j=1..k} (1 - (1-x)^j)", "ever higher"),
        ("Sum_{k>=0} x^k * Sum_{j=0..k} x^(-j)", "ever higher"),
        ("Sum_{k>=0} x^k/sin(x^k)", "ever higher"),
        ("exp(1 + x)", "must begin with a multiple of x"),
        ("log(2 + x)", "must begin with 1"),
        ("reversion(x^2)", "reversion only if"),
        ("integral(1/x)", "pole"),
        (r"\sin x^2", "where the argument"),
        ("e^2x", "ambiguous"),
        ("1 + x/(1-x) + ...", "not read here"),
        ("continued(1 + 1/tail(k+1), k, 0)", "converge"),
        ("1/(x - x)", "divides by zero"),
        ("sqrt(x)", "no power series"),
        ("sqrt(2 + x)", "no power series"),
        ("sqrt(2) x", "rational"),
        ("2^x", "must be a number"),
        ("bell(x)", "takes numbers"),
        ("x^(10^9)", "limit"),
        ("(1 + u)^1000", "limit"),
        ("(9 + x)^(10^9)", "limit"),
    ],
)
def test_refusal(text, cause):
    with pytest.raises(InputError, match=cause):
        expand(text)


FORMS = "{}+{} {}-({}) ({})*({}) ({})/({}) ({})^2*({})^-1 sqrt(1+x*({}))*({}) sum(x^k*({}),k,0,oo)-({})"
FORMS += " exp(x*({}))*log(1+x*({})) derivative({})+integral({}) reversion(x+x^2*({}))/tan(x*({}))"
FORMS += " sum(product(1-(1-x*({}))^j,j,1,m)/({})^m,m,0,oo) (1+x*({}))^({})"
SERIES = st.recursive(
    st.sampled_from(["x", "x^3", "1", "2", "0", "u", "1/(1-x)"]),
    lambda inner: st.builds(str.format, st.sampled_from(FORMS.split()), inner, inner),
    max_leaves=7,
)


@given(SERIES)
def test_a_known_coefficient_never_changes_with_more_terms(text):
    try:
        short, long = expand(text, 3), expand(text, 9)
    except InputError:
        return
    for n in range(-12, int(min(short.precision, long.precision, 12))):
        assert str(short.coefficient(n)) == str(long.coefficient(n))
