from contextlib import suppress
from fractions import Fraction
from itertools import permutations
from math import comb, isqrt
from xml.etree import ElementTree

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from invseq_rules.core.errors import InputError, OutOfReach
from invseq_rules.language.formulas import latex, mathml, read_condition, read_formula


def value(text, n=5):
    return read_formula(text, ["n"]).value({"n": n})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2n", 10),
        ("n(n-1)/2 + 1", 11),
        ("n(n-1)^2", 80),
        ("n(n-1)!", 120),
        ("2^n(n-1)", 128),
        ("n2^n", 160),
        ("(n-1)2^(n-2)", 32),
        ("2^n-1", 31),
        ("2**n", 32),
        ("2^{n-1}", 16),
        ("2^3^2", 512),
        ("-2^2", -4),
        ("2^-n", Fraction(1, 32)),
        ("12/2/3", 2),
        ("1/2 * n", Fraction(5, 2)),
        ("10 - 3 - 2", 5),
        ("0^0", 1),
        ("(-1)^(10^100 + 1)", -1),
        ("9^(3/2)", 27),
        ("floor(-7/2)", -4),
        ("sum(k, k, 1, n)", 15),
        ("sum(nk, k, 1, 2)", 15),
        ("sum(1, k, 1, -1)", 0),
        ("sum(sum(j, j, 1, k), k, 1, 3)", 10),
        ("binomial(n, -1) + binomial(n, 6)", 0),
        ("binomial(-2, 1)", -2),
        ("binomial(-1, 0)", 1),
        ("binomial(1/2, 2)", Fraction(-1, 8)),
        ("binomial(10^6, 3)", comb(10**6, 3)),
        ("fibonacci(-4)", -3),
        ("stirling2(n, 6) + stirling2(n, -1)", 0),
        ("chi(1 < n <= 5 and not n = 2)", 1),
        ("chi(n != 5 or 1/2 > 2/3)", 0),
        ("max(1, n, 7/2) - min(n, 9/2)", Fraction(1, 2)),
        ("n² − 1", 24),
        ("2ⁿ⁻¹", 16),
        ("n\u00a0×\u00a0n ⋅ 2", 50),
        ("⌊√(n)⌋ + χ(n ≥ 5)", 3),
        ("Sum_{k=0..n} C(n,k)*k + 1", 81),
        ("Sum_{0 <= k < n} k", 10),
        ("Sum_{k=1/2..n/2} k", 3),
        ("Sum_{k=0..[n/2]} k", 3),
        ("Sum_{k>=1} binomial(n, 2*k)", 15),
        ("Sum_k binomial(n+k, 2*k)", 89),
        ("Sum_{k=1..n} k / Sum_{k=1..2} k", 5),
        ("Sum_{n=1..2} n + n", 8),
        ("sum(k, k=1..n) + sum(k=1, n, k) + Sum[k, {k, 1, n}] + sum{k=1..n, k}", 60),
        ("Product_{k=1..n} 2*k/(k+1)", Fraction(16, 3)),
        ("product(k, k, 1, 0)", 1),
        ("(n+1 choose 2)", 15),
        (r"\frac12 n + \dfrac{n}{2}", 5),
        (r"\sum\limits_{k=1}^n k\,\binom nk", 80),
        (r"$\left\lceil \frac{n}{2} \right\rceil - \lfloor n/2 \rfloor$", 1),
        (r"{n \choose 2} + {1 \over n}", Fraction(51, 5)),
        (r"C_nF_{n+2}", 42 * 13),
        (r"\begin{cases} 1/(n-5) & \text{if } n > 5, \\ 7 & \text{otherwise.} \end{cases}", 7),
        ("(n/2 if n is even, 3n + 1 if n is odd)", 16),
        ("|1 - n| + abs(-2) + ceiling(n/2) + round(n/3)", 11),
        ("(-n mod 3) + mod(n, -3) + (2n % 4)", 2),
        ("chi(n ≡ 2 (mod 3)) + [n > 4]", 2),
        ("hypergeom([-n, 1], [1], -1)", 32),
        ("2F1(-n, 1; 1; -2) + 2_F_1([-1, 3], [6], 2)", 243),
        ("pochhammer(1/2, 2) + gcd(n + 1, 4)", Fraction(11, 4)),
        ("Stirling1(4, 2) + Stirling1(4, 1) + bernoulli(2)", Fraction(31, 6)),
        ("round(phi^n/sqrt(5))", 5),
    ],
)
def test_value(text, expected):
    assert value(text) == expected
    assert type(value(text)) is type(expected)


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("n!", [1, 1, 2, 6, 24, 120, 720, 5040]),
        ("fibonacci(n)", [0, 1, 1, 2, 3, 5, 8, 13]),
        ("(((1 + sqrt(5))/2)^n - ((1 - sqrt(5))/2)^n)/sqrt(5)", [0, 1, 1, 2, 3, 5, 8, 13]),
        ("floor(((1 + sqrt(5))/2)^n/sqrt(5) + 1/2)", [0, 1, 1, 2, 3, 5, 8, 13]),
        ("((1 + sqrt(2))^n - (1 - sqrt(2))^n)/sqrt(8)", [0, 1, 2, 5, 12, 29, 70, 169]),
        ("catalan(n)", [1, 1, 2, 5, 14, 42, 132, 429]),
        ("bell(n)", [1, 1, 2, 5, 15, 52, 203, 877]),
        ("sum(stirling2(n, k), k, 0, n)", [1, 1, 2, 5, 15, 52, 203, 877]),
        ("lucas(n)", [2, 1, 3, 4, 7, 11, 18, 29]),
        ("A001006(n)", [1, 1, 2, 4, 9, 21, 51, 127]),
        ("schroeder(n)", [1, 2, 6, 22, 90, 394, 1806, 8558]),
    ],
)
def test_sequences_of_the_oeis(text, terms):
    assert [value(text, n) for n in range(8)] == terms


def test_euler_zigzag_counts_up_down_permutations():
    for n in range(8):
        alternating = [
            p for p in permutations(range(n)) if all((p[i] > p[i + 1]) == i % 2 for i in range(n - 1))
        ]
        assert value("euler_zigzag(n)", n) == len(alternating)


def test_roots_are_exact_where_floats_are_not():
    n = 10**40 - 1
    assert value("floor(sqrt(n))", n) == isqrt(n) == 10**20 - 1
    assert value("floor(-sqrt(n))", n) == -(10**20)
    assert value("chi(sqrt(n) < 10^20)", n) == 1


def test_variables_may_be_words_and_may_share_a_name_with_a_function():
    condition = read_condition("max(max, zero) = 2zero", ["max", "zero", "satu"])
    assert condition.value({"max": 4, "zero": 2}) is True
    assert condition.value({"max": 3, "zero": 2}) is False
    assert {"max", "zero"} <= condition.names
    assert "satu" not in condition.names


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("binomal(n, 2)", "did you mean 'binomial'"),
        ("D(n)", "unknown name 'D'"),
        ("k + sum(k, k, 1, n)", "unknown name 'k'"),
        ("__import__('os')", "no meaning"),
        ("1/2n", "ambiguous"),
        ("1/-2n", "ambiguous"),
        ("1/(n+1)(n+2)", "ambiguous"),
        ("2^2n", "ambiguous"),
        ("n2", "sign is missing"),
        ("1 000", "sign is missing"),
        ("n!!!", "out of place"),
        ("0.5n", "write 1/2"),
        ("n + 1 mod 2", "ambiguous"),
        ("n mod 2 + 1", "ambiguous"),
        ("[n/2]", "ambiguous"),
        ("F_2n", "ambiguous"),
        (r"2\frac{1}{2}", "ambiguous"),
        (r"\sqrt n^2", "where the argument"),
        (r"\sqrt[3]{n}", "only square roots"),
        (r"\zeta(n)", r"unknown name '\\zeta'"),
        ("2^n ~ n", "asymptotic"),
        ("floor(e*n!)", "no exact value"),
        ("exp(n)", "no exact value"),
        ("coth(n)", r"'coth' is not read \(see docs/formulas.md\)"),
        ("Sum_{k=1..n} k + k", "outside its sum"),
        ("Sum_{k=1} k", "range"),
        ("Sum_{k>=0} binomial(n+k, k)", "upper limit"),
        ("1 + 2 + ... + n", "write a sum"),
        ("hypergeom([1, 1], [2], 1/2)", "does not terminate"),
        ("(1 if n > 1, 2 if n > 2)", "both apply"),
        ("(1 if n < 1, 2 if n < 2)", "none of the cases"),
        ("product(k, k, 1, 99999)", "limit"),
        ("hypergeom([-10^9], [], 2)", "limit"),
        pytest.param("Sum_{k=0..1} " * 100 + "1", "letters|nested", id="sums"),
        pytest.param("2^" * 500 + "n", "nested", id="powers"),
        pytest.param("|" * 500 + "n", "nested", id="bars"),
        ("(n + 1", "is missing"),
        ("(1, 2)", "commas"),
        ("catalan", "parentheses"),
        ("binomial(n)", "takes 2 arguments"),
        ("max(n)", "2 or more"),
        ("sum(n, n, 1, 2)", "in use"),
        ("sum(k, 1, n)", "a sum is written"),
        ("sum(k, k, 1, oo)", "only in a generating function"),
        ("n = 5", "not a comparison"),
        ("chi(n)", "comparison is wanted"),
        ("1/(n - 5)", "at n = 5, the formula divides by zero"),
        ("0^-1", "divides by zero"),
        ("(n - 6)!", "not defined"),
        ("bell(1/2)", "whole number"),
        ("sqrt(n)", "irrational"),
        ("sqrt(-n)", "negative"),
        ("sqrt(2) + sqrt(3)", "one square root at a time"),
        ("8^(1/3)", "half of one"),
        ("9^9^9^9", "limit of 100,000 digits"),
        ("sum(k, k, 1, 10^12)", "limit of 100,000"),
        ("sum(sum(1 + j + k, j, 1, 99999), k, 1, 99999)", "steps"),
        ("bell(10^9)", "limit of 5,000"),
        pytest.param("(" * 10_000 + "n" + ")" * 10_000, "characters", id="long"),
        pytest.param("(" * 200 + "n" + ")" * 200, "nested", id="parentheses"),
        pytest.param("-" * 200 + "n", "nested", id="signs"),
    ],
)
def test_refusal(text, cause):
    with pytest.raises(InputError, match=cause):
        value(text)


@pytest.mark.parametrize(
    ("text", "reading", "warned"),
    [
        ("2^n(n-1)", "2^n*(n - 1)", False),
        ("12/2/n", "(12/2)/n", False),
        ("-2^2^n", "-(2^(2^n))", False),
        ("C_n + F_{n+1}", "catalan(n) + fibonacci(n + 1)", False),
        ("Sum_{k=1..n} 2*k + 1", "sum(2*k, k, 1, n) + 1", False),
        ("C(n)", "catalan(n)", True),
        ("B_n", "bell(n)", True),
        ("S_n", "schroeder(n)", True),
        ("C_n^2", "catalan(n)^2", True),
        ("Product_{k=1..n} k/2", "product(k, k, 1, n)/2", True),
        ("1/Sum_{k=1..n} k * 2", "(1/sum(k, k, 1, n))*2", True),
        ("Sum_{k>=0} binomial(n-k, k)", "sum(binomial(n - k, k), k, 0, n/2)", True),
    ],
)
def test_reading_and_warnings(text, reading, warned):
    formula = read_formula(text, ["n"])
    assert (formula.reading, bool(formula.warnings)) == (reading, warned)


def test_a_name_of_the_user_goes_before_one_of_the_notation():
    names = {"C": 2, "e": 3, "exp": 5, "mod": 7, "sum": 11, "even": 13, "end": 17, "phi": 19}
    text = "C(e^2 + exp) + 2mod + sum + sum(k, k, 1, 2) + 2(end - even) + phi"
    assert read_formula(text, list(names)).value(names) == 28 + 14 + 11 + 3 + 8 + 19


def test_the_deepest_formula_allowed_is_evaluated_and_typeset():
    text = "1-(" * 49 + "n" + ")" * 49
    assert value(text) == -4
    assert latex(text).count("1 -") == 49


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("n(n-1)/2 + 1", r"\frac{n \left(n - 1\right)}{2} + 1"),
        ("(1 - sqrt(1-4x))/(2x)", r"\frac{1 - \sqrt{1 - 4 x}}{2 x}"),
        ("1/2/n * n", r"\frac{1}{2 n} \cdot n"),
        ("fibonacci(n+2) - 2^(n-1)", r"F_{n + 2} - 2^{n - 1}"),
        ("sum(binomial(2i, i-1), i, 1, n)", r"\sum_{i = 1}^{n} \binom{2 i}{i - 1}"),
        ("sum(k+1, k, 0, oo) n", r"\left(\sum_{k = 0}^{\infty} \left(k + 1\right)\right) n"),
        ("factorial(n-1)", r"\left(n - 1\right) !"),
        ("xF^2 = F", r"x F^{2} = F"),
    ],
)
def test_latex(text, expected):
    assert latex(text) == expected


def test_mathml():
    root = ElementTree.fromstring(mathml("chi(n < 2) - x^2/(1-x)"))
    assert "".join(root.itertext()) == "χ(n<2)−x21−x"
    assert ["".join(part.itertext()) for part in root.find(".//mfrac")] == ["x2", "1−x"]


WORDS = "n k 0 1 2 99 + - * / ^ ! ( ) ( ) , { } = < and not oo sum sqrt floor binomial chi max bell"
WORDS += r" _ .. ... | [ ] if otherwise mod even Sum_ \frac \choose \sum \lfloor \rfloor C F hypergeom"
ATOMS = st.sampled_from(["n", "0", "1", "2", "7", "1/2", "sqrt(2)", "-n", "n!", "C_n", "-3"])
FORMS = "{}+{};{}-{};{}*{};({})/({});({})^({});binomial({},{});max({},{});chi({}<{});stirling2({},{})"
FORMS += ";floor({})+bell({});sqrt({})*fibonacci({});sum(k*({}),k,0,{});({})({});-({})*-({});({})!/{}"
FORMS += r";\frac{{{}}}{{{}}};Sum_{{j=0..{}}} j*{};Product_{{i=1..{}}} (i+{});|{}|+ceil({});({} mod ({}))"
FORMS += ";({} if n is odd or not n>2 and n!=1, {} otherwise);hypergeom([-2,{}],[3],{});catalan({})^({})"
FORMULAS = st.recursive(
    ATOMS, lambda inner: st.builds(str.format, st.sampled_from(FORMS.split(";")), inner, inner), max_leaves=8
)


def outcomes(formula):
    found = []
    for n in range(4):
        try:
            found.append(formula.value({"n": n}))
        except (InputError, OutOfReach):
            found.append(None)
    return found


@given(FORMULAS)
def test_the_reading_and_the_latex_of_a_formula_read_back(text):
    try:
        formula = read_formula(text, ["n"])
    except InputError:
        reject()
    again, typeset = read_formula(formula.reading, ["n"]), read_formula(latex(formula.reading), ["n"])
    assert (again.reading, again.warnings, typeset.warnings) == (formula.reading, (), ())
    assert outcomes(again) == outcomes(formula) == outcomes(typeset)


@given(st.text() | st.lists(st.sampled_from(WORDS.split()), max_size=12).map(" ".join) | FORMULAS)
def test_any_text_gives_a_value_or_our_own_error(text):
    with suppress(InputError):
        element = ElementTree.fromstring(mathml(text))
        assert all(len(part) == 2 for part in element.iter() if part.tag in ("mfrac", "msup", "msub"))
        assert latex(text).count("{") == latex(text).count("}")
    with suppress(InputError, OutOfReach):
        assert type(value(text)) in (int, Fraction)


@given(st.lists(st.tuples(st.sampled_from("+-*/"), st.integers(1, 9)), max_size=8))
def test_precedence_is_that_of_school(steps):
    terms = [Fraction(1)]
    for sign, number in steps:
        if sign in "+-":
            terms.append(Fraction(f"{sign}{number}"))
        else:
            terms[-1] *= number if sign == "*" else Fraction(1, number)
    assert value("1" + "".join(f"{sign}{number}" for sign, number in steps)) == sum(terms)
