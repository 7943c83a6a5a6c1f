"""Whole lines, as the OEIS and papers have them, to statements."""

from contextlib import suppress
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas import latex, mathml
from invseq_rules.language.formulas.claims import classify, read_statement
from invseq_rules.language.formulas.evaluation import Compiler
from invseq_rules.language.formulas.numbers import Arithmetic

LINES = {
    "%F A999999 a(n) = 2^n - n. - _Ann Author_, Jan 02 2003": ("formula", "a(n) = 2^n - n"),
    "a(n) = 2^n - Fibonacci(n). - Ann Author (ann(AT)example.org), Jan 02 2003": (
        "formula",
        "a(n) = 2^n - fibonacci(n)",
    ),
    "From _Ann Author_, Jan 02 2003: (Start) a(n) = n. [Author, 2003] (End)": ("formula", "a(n) = n"),
    "Conjecture: a(n) = n = n!/(n-1)!. Cf. A000027.": (
        "formula",
        "a(n) = n; a(n) = factorial(n)/factorial(n - 1)",
    ),
    "a(0) = a(1) = 1; for n > 1 a(n) = n": ("formula", "a(n) = n for n > 1; a(0) = 1, a(1) = 1"),
    "a(2n) = n, a(2n+1) = 1": ("formula", "a(2*n) = n; a(2*n + 1) = 1"),
    "a(n) = 1 if n = 1 or n > 3 and n < 6, otherwise 2": (
        "formula",
        "a(n) = 1 for n = 1 or (n > 3 and n < 6); a(n) = 2 for not (n = 1 or (n > 3 and n < 6))",
    ),
    r"2n - 3 \quad (n \geq 3)": ("formula", "a(n) = 2*n - 3 for n >= 3"),
    "a(n) = L(m) where L(n) = A000032(n) and m = n - 1.": ("formula", "a(n) = lucas(n - 1)"),
    "a(n) = Sum_{k=0..n} b(k), where b(n) = Sum_{k=0..n} k*n": (
        "formula",
        "a(n) = sum(sum(j*k, j, 0, k), k, 0, n)",
    ),
    "a(n) = n  # the first part\n + 1": ("formula", "a(n) = n + 1"),
    "a(n) = n, n = 2, 3, 4, ...": ("formula", "a(n) = n for n >= 2"),
    "a(n) = b_n, where b_i is the i-th Bell number": ("formula", "a(n) = bell(n)"),
    "F' = F^2; a(0) = 1": ("gf", "G.f.: F'(x) = F(x)^2; a(0) = 1"),
    "b(n) = 2^n; a(n) = b(n) + 1": ("formula", "a(n) = 2^n + 1"),
    "a(n) = b(n-1), where b(n) = 2^m and m = 2n": ("formula", "a(n) = 2^(2*(n - 1))"),
    "a(n) = b(n), where b(k) = A000045(k) = Fibonacci(k)": ("formula", "a(n) = fibonacci(n)"),
    "G.f.: c(x^2), where c(x) = 1/s and s = sqrt(1-x)": ("gf", "G.f.: 1/sqrt(1 - x^2)"),
    "G.f.: A(x) = Sum_{n>=1} a(n)*x^n = x": ("gf", "G.f.: F(x) = x; a(0) = 0"),
    "Another form of the g.f. is 1 + series reversion of x - x^2.": ("gf", "G.f.: 1 + reversion(x - x^2)"),
    "E.g.f.: a(n) = n!*[x^n] e^x.": ("formula", "a(n) = factorial(n)*coefficient(exp(x), x, n)"),
    "a(n) = n! * [x^n] e^x": ("formula", "a(n) = factorial(n)*coefficient(exp(x), x, n)"),
    "D-finite with recurrence n*a(n) - a(n-1) = 0.": ("recurrence", "n*a(n) - a(n - 1) = 0"),
    r"(n+1) C_n = 2(2n-1) C_{n-1}": ("recurrence", "(n + 1)*a(n) = 2*(2*n - 1)*a(n - 1)"),
    "a_n = a_{n-1}, a_1 = 2": ("recurrence", "a(n) = a(n - 1); a(1) = 2"),
    r"E.g.f.: A(x) = \sum_{n \ge 0} a_n \frac{x^n}{n!} = e^x": ("egf", "E.g.f.: F(x) = exp(x)"),
    "G.f.: Sum_{n>=1} a(n)*x^n = x": ("gf", "G.f.: F(x) - F(0) = x"),
    "G.f.: x = x^1 = A(2x)": ("gf", "G.f.: F(2*x) = x; x = x^1"),
    "G.f. F(x) is algebraic with minimal polynomial x*F(x)^2 - F(x) + 1.": (
        "gf",
        "G.f.: x*F(x)^2 - F(x) + 1 = 0",
    ),
    "E.g.f.: sec(x) = tan(x)": ("egf", "E.g.f.: sec(x); sec(x) = tan(x)"),
    "Expansion of z/(1 - z) in powers of z.": ("gf", "G.f.: x/(1 - x)"),
    "Expansion of e.g.f. e^(2x).": ("egf", "E.g.f.: exp(2*x)"),
    "E.g.f. A(x) = y satisfies y' = y^2, with y(0) = 1": ("egf", "E.g.f.: F'(x) = F(x)^2; a(0) = 1"),
    "The g.f. A(t) satisfies: A(t) = 1 + t*A(t^2).": ("gf", "G.f.: F(x) = 1 + x*F(x^2)"),
    "O.g.f.: x*g^2 where g = 1+x*g^3.": ("gf", "G.f.: x*solution(1 + x*g^3, g)^2"),
    "G.f.: B(x^2), where B(x) is the g.f. for A074664.": ("gf", "G.f.: ogf(A074664, x^2)"),
    "G.f.: 1/Q(0), where Q(k) = 1 - x/Q(k+1) (continued fraction).": (
        "gf",
        "G.f.: 1/continued(1 - x/tail(k + 1), k, 0)",
    ),
    "G.f.: 1/(1 - x/(1 - 2x/(1 - ... (continued fraction).": (
        "gf",
        "G.f.: 1/(1 - x/(1 - 2*x/(1 + O(x^1))))",
    ),
}


@pytest.mark.parametrize("line", LINES)
def test_a_line_has_its_key_and_a_reading_that_reads_back(line):
    statement = classify(line)
    assert (statement.key, statement.reading, statement.warnings) == (*LINES[line], ())
    assert statement.conjecture == line.startswith("Conjecture")
    for text in (statement.reading, latex(line)):
        assert read_statement(text, statement.key).reading == statement.reading


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a(n) ~ 4^n/sqrt(Pi*n). - _Ann Author_, Jan 02 2003", "asymptotic"),
        ("Binomial transform of A000045.", "needs its arguments"),
        ("With offset 1: a(n) = n.", "add 'shift'"),
        ("D.g.f.: 1/(1-x)", "that kind is not read"),
        ("a(n) < 4^n", "only equations"),
        ("a(n) = n for a(n) > 1", "on n alone"),
        ("a(n) = A008292(n+1, 2)", "triangles"),
        ("A000071(n) = A000045(n) - 1", "does not mention a"),
        ("a(n) = b(n), where b(n) = b(n-1) + 1", "defined by itself"),
        ("a(n) = u, where u = v and v = u", "circle"),
        ("a(n) = n + b(n), where b(n) = 1 if n is even, 0 otherwise", "definition by cases"),
        ("a(n) = Sum_{k=0..n} binomial(n,k) mod 2", "ambiguous"),
        ("|I_n| = 2^n, where count(n) = a(n - 1)", "takes no shift"),
        ("Partial sums: a(n) = n", "unknown name"),
        ("a(n) = n, n = 1, 3, 5, ...", "'...' is not read"),
        ("G.f.: |", "something is missing"),
        ("a(0) = a(1) = n", "no equation for a"),
        ("Sum_{n>=0} 1/a(n) = 2", "run to oo only"),
        ("a(n) = n. - 2*n", "no equation for a"),
        ("a(n) = n, a(1) = 1, a(1) = 2", "two values"),
        ("G.f.: 1/(1 - x*C(x))", r"add 'where C\(x\) = ...'"),
        ("G.f.: c(x), where c(x) is twice the g.f. of A000108", "define c by a formula"),
        ("G.f.: x = 1/(1-x)", "does not mention the series"),
        ("G.f.: Product_{k>=1} (1 + x^k)", "product to oo"),
        pytest.param(
            "a(n) = f(f(f(f(f(f(n)))))), where f(k) = g(g(g(k))) and g(k) = k*k*k", "limit", id="growth"
        ),
        pytest.param("a(n) = " + " = ".join("n" * 30), "limit", id="links"),
    ],
)
def test_a_line_that_is_not_read_is_told_why(line, cause):
    with pytest.raises(InputError, match=cause):
        classify(line)


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        ("gf", "E.g.f.: exp(x)", "put it under 'egf'"),
        ("egf", "Expansion of exp(x)", "put it under 'gf'"),
        ("formula", "G.f.: 1/(1-x)", "put it under 'gf'"),
        ("formula", "a(n) = 2a(n-1)", "put it under 'recurrence'"),
        ("egf", "Sum_{n>=0} a(n)*x^n = exp(x)", "only in Sum"),
        ("formula", "n = 2^n", "only equations"),
    ],
)
def test_a_line_under_the_wrong_key_is_refused(key, text, cause):
    with pytest.raises(InputError, match=cause):
        read_statement(text, key)


@pytest.mark.parametrize(
    ("key", "text", "reading", "warning"),
    [
        ("gf", "F (F')^2 = 1, with F(0) = 1", "F(x)*F'(x)^2 = 1; a(0) = 1", "read as a factor"),
        ("gf", "(2) A(x) = x", "F(x) = x", "'(2)' is not checked"),
        ("gf", "x*A094373(-x)", "x*ogf(A094373, -x)", "ordinary generating function"),
        ("gf", "F = x + F(2x)", "F(x) = x + F(x)*(2*x)", "read as a factor"),
        ("gf", "F(x) = xF + F(2x)", "F(x) = x*F(x) + F(2*x)", "read as a substitution"),
        ("gf", "x/(1-x). E.g.f.: exp(x).", "x/(1 - x)", "is not checked"),
        ("gf", "c(x), where c(x) = x = 2x", "x", "is not checked"),
        ("gf", "c(x), where c(x) = x is the g.f. of A000108", "x", "is not checked"),
        ("formula", "b(n), where b(n) = n = A000045(n)", "a(n) = n", "is not checked"),
        ("formula", "a(n) = n. - _Ann Author_, Jan 02 2003, but a(7) is 8", "a(n) = n", "is not checked"),
        ("formula", "a(n) = n (conjecturally times n + 1)", "a(n) = n", "is not checked"),
        ("formula", "a(n) = n [Fibonacci n]", "a(n) = n", "is not checked"),
        ("formula", "a(n) = n, compare a(n) > 5^n", "a(n) = n", "is not checked"),
        ("formula", "a(n) = n. See also a(n) < n.", "a(n) = n", "is not checked"),
        ("formula", "Transform of Fine's numbers: a(n) = n", "a(n) = n", "is not checked"),
        ("formula", "Binomial transform of A000007. a(n) = n", "a(n) = n", "is not checked"),
        ("formula", "hypergeom(-n, 1, 2, 3)", "a(n) = hypergeom([-n, 1], [2], 3)", "write the lists"),
        ("formula", "S(n, 2)", "a(n) = stirling2(n, 2)", "define S"),
        ("formula", "|I_{n+1}(012)| = n", "a(n + 1) = n", "own class"),
        ("gf", r"\sum_{n \ge 0} |I_n(012)| z^n = z", "F(x) = x", "own class"),
        ("formula", "a(n) = n. Except for primes.", "a(n) = n", "is not checked"),
        ("gf", "x/(1-x) (a geometric series).", "x/(1 - x)", "is not checked"),
        ("formula", "a(n) = n, where m = 2", "a(n) = n", "has no effect"),
        ("formula", "F_n = n", "a(n) = fibonacci(n); a(n) = n", "checked too"),
        ("formula", r"|\I_n(012)| = n", "a(n) = n", "own class"),
    ],
)
def test_what_could_mean_more_is_warned_of(key, text, reading, warning):
    statement = read_statement(text, key)
    assert statement.reading.removeprefix("G.f.: ") == reading
    assert [warning in each for each in statement.warnings] == [True]


@pytest.mark.parametrize(
    ("text", "claimed"),
    [
        ("For n > 2, a(n) = 7 if n is even, 8 if n is odd", "--8787"),
        ("For n > 2, a(n) = 7 if n is even, 8 otherwise", "--8787"),
        ("For n > 2, a(n) = 7 if n is even, otherwise 8", "--8787"),
        ("a(n) = 7 if n is even, 8 if n is odd, for n > 2", "--8787"),
        ("a(n) = 7 for n > 2, n even; a(n) = 8 for n > 2, n odd", "--8787"),
        ("a(n) = 7 for n > 2, n even, a(n) = 8 for n > 2, n odd", "--8787"),
        ("a(n) = 7, if n is even, a(n) = 8, if n is odd", "878787"),
        ("If n is even, a(n) = 7, if n is odd, a(n) = 8", "878787"),
        ("If n is even then a(n) = 7 else a(n) = 8", "878787"),
        ("If n is even, a(n) = 7, and a(n) = 8 if n is odd", "878787"),
        ("a(n) = 7 if n is even. Otherwise a(n) = 8.", "878787"),
        ("a(n) = 9 for n = 5. Also a(n) = 7 if n is even, 8 otherwise.", "8787987"),
        ("For n > 2, a(n) = 7 if n is even, and a(n) = 8 for n <= 2", "88-7-7"),
        ("a(n) = 7 for n < 3, n >= 3: a(n) = 8", "778888"),
        ("a(n) = 7 for n < 3, a(n) = 8 if n is odd, for n > 3", "77--8-"),
    ],
)
def test_a_condition_governs_the_equations_that_it_is_meant_for(text, claimed):
    equations = read_statement(text, "formula").equations
    applies = [Compiler(Arithmetic(Budget())).compile(each.condition or 1) for each in equations]
    given = [
        [each.right for each, at in zip(equations, applies, strict=True) if at({"n": n})] for n in range(1, 7)
    ]
    assert "".join("".join(map(str, values)) or "-" for values in given) == claimed


PIECES = r"a n x A F c k 0 1 2 ( ) ( ) [ ] { } , ; . : = = + - * / ^ _ ' | ! .. ... < >= \\ & for if where"
PIECES += " with and is otherwise satisfies G.f. E.g.f. a(n) a(n-1) A(x) A000108 A074664 Sum_ Integral dx"
PIECES += " exp e odd count(n)"


@st.composite
def edited(draw):
    """A sound line with pieces replaced, which gets further into the reader than noise does."""
    text = draw(st.sampled_from([*LINES, *(reading for _, reading in LINES.values())]))
    for _ in range(draw(st.integers(1, 2))):
        start = draw(st.integers(0, len(text)))
        piece = draw(
            st.lists(st.sampled_from(PIECES.split()), max_size=3).map(" ".join) | st.text(max_size=2)
        )
        text = text[:start] + piece + text[start + draw(st.sampled_from([0, 1, 1, 3, 999])) :]
    return text


@given(edited(), st.sampled_from(["formula", "recurrence", "gf", "egf", None]))
def test_any_line_is_refused_or_reads_back(text, key):
    with suppress(InputError):
        ElementTree.fromstring(mathml(text))
    try:
        statement = read_statement(text, key) if key else classify(text)
    except InputError:
        return
    assert read_statement(statement.reading, statement.key).reading == statement.reading
