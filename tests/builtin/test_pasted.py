"""Claims of `formula`, `gf`, `egf` and `recurrence` as people write them, against the counts."""

import json
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from invseq_rules import Av
from invseq_rules.guessing.forms import guess
from invseq_rules.testing import check

CATALAN, SCHROEDER, BELL, EULER, FIBONACCI, POWERS = "010,021", "021", "011", "000", "000,001", "001"
ODD = "000,001,210"  # 1, 2, 3, 5, 7, 9, ...


def result(patterns, key, text, terms=12, **fields):
    spec = json.dumps({"patterns": patterns, key: {"value": text, **fields}})
    (found,) = check(spec, terms=terms, proofs=False).results
    return found


def outcome(found):
    return found.status, found.n, found.checked_to


# A true claim, its shift, and an edit that makes it false.
TRUE = [
    (CATALAN, "formula", "a(n) = Product_{k=2..n} (n+k)/k.", 0, ("k=2", "k=1")),
    (CATALAN, "formula", "a(n) = C(2*n,n)/(n+1) = C(2*n,n) - C(2*n,n-1).", 0, ("n-1", "n-2")),
    (CATALAN, "formula", "a(n) = hypergeom([1-n, -n], [2], 1).", 0, ("[2]", "[1]")),
    (CATALAN, "formula", r"\frac{1}{n+1}\binom{2n}{n}", 0, ("n+1", "n+2")),
    (CATALAN, "formula", r"\prod_{k=2}^{n} \frac{n+k}{k}", 0, ("^{n}", "^{n-1}")),
    (CATALAN, "formula", r"\frac{2^n (2n-1)!!}{(n+1)!}", 0, ("!!", "!")),
    ("(!=,-,!=)", "formula", "a(n) = 2n - 1 + sgn(1-n).", 0, ("1-n", "n-1")),
    (CATALAN, "formula", "C_n", 0, ("C", "F")),
    (CATALAN, "formula", "a(n) = [x^n] (1-x)*(1+x)^(2*n).", 0, ("(1-x)*", "")),
    (CATALAN, "gf", "G.f.: (1 - sqrt(1-4*x))/(2*x).", 0, ("1 -", "1 +")),
    (CATALAN, "gf", "G.f. A(x) satisfies: A(x) = 1 + x*A(x)^2.", 0, ("^2", "^3")),
    (CATALAN, "gf", "Series_Reversion(x - x^2)/x", 0, ("- x^2", "+ x^2")),
    (CATALAN, "gf", "C(z) = (1 - sqrt(1 - 4z))/(2z)", 0, ("(2z)", "(2z) + 4")),
    (CATALAN, "gf", r"$\frac{1-\sqrt{1-4x}}{2x} = \frac{2}{1+\sqrt{1-4x}}$", 0, ("}}$", "}} - 1$")),
    (CATALAN, "gf", "A(x) = 2/(1+sqrt(1-4x)), and satisfies A = 1 + x*A^2.", 0, ("1 + x*A", "x*(1+A)")),
    (CATALAN, "gf", "G.f.: 1/G(0), where G(k) = 1 - x/G(k+1).", 0, ("x/G", "(k+1)*x/G")),
    (CATALAN, "recurrence", "D-finite with recurrence: (n+1)*a(n) + 2*(-2*n+1)*a(n-1) = 0.", 0, ("-2", "-3")),
    (SCHROEDER, "gf", "G.f.: (1 - x - sqrt(1 - 6*x + x^2))/(2*x).", -1, ("(2*x)", "(2*x) + 1")),
    (SCHROEDER, "gf", "G.f.: c(x/(1-x)^2)/(1-x), where c(x) is the g.f. of A000108.", -1, ("108", "110")),
    (SCHROEDER, "gf", "The g.f. satisfies (1 - x)*A(x) - x*A(x)^2 = 1.", -1, ("1 - x", "1 + x")),
    (SCHROEDER, "formula", "a(n) = Sum_{k=0..n} binomial(n+k,2*k)*A000108(k).", -1, ("108", "110")),
    (
        SCHROEDER,
        "recurrence",
        "(n+1)*a(n) = 3*(2*n-1)*a(n-1) - (n-2)*a(n-2) for n >= 2, a(0) = 1, a(1) = 2.",
        -1,
        ("a(0) = 1", "a(0) = 2"),
    ),
    (BELL, "egf", "E.g.f.: exp(exp(x) - 1).", 0, ("exp(x)", "cosh(x)")),
    (BELL, "egf", "A'(x) = exp(x)*A(x)", 0, ("A'", "A''")),
    (BELL, "gf", "A(x) = 1 + x/(1-x) * A(x/(1-x))", 0, ("A(x/(1-x))", "A(x/(1+x))")),
    (BELL, "gf", "F(x) = 1 + x/(1-x) * F(x/(1-x))", 0, ("F(x/(1-x))", "F(x) * x/(1-x)")),
    (BELL, "gf", "Sum_{k>=0} x^k / Product_{j=1..k} (1 - j*x)", 0, ("j=1", "j=2")),
    (EULER, "egf", "1/(1 - sin(x))", 0, ("sin", "sinh")),
    (EULER, "egf", "sec(x) + tan(x)", 1, ("tan", "sin")),
    (EULER, "egf", "E.g.f. satisfies 2A'(x) = 1 + A(x)^2.", 1, ("2A'", "A'")),
    (FIBONACCI, "formula", r"\sum_{k=0}^{\lfloor n/2 \rfloor} {n-k \choose k}", 0, ("n/2", "n/3")),
    (FIBONACCI, "formula", "F_{n+1}", 0, ("{n+1}", "n+1")),
    (
        FIBONACCI,
        "formula",
        "fibonacci(n/2)^2 + fibonacci(n/2+1)^2 if n is even, fibonacci(n+1) if n is odd",
        0,
        ("n+1) if", "n) if"),
    ),
    (FIBONACCI, "egf", "2*exp(x/2)*sinh(sqrt(5)*x/2)/sqrt(5)", 1, ("sinh", "cosh")),
    ("000,001,010", "formula", r"\begin{cases} 1 & n = 1 \\ 2 & n \ge 2 \end{cases}", 0, ("2 &", "n &")),
    (ODD, "formula", "2n - 3 for n >= 3", 0, (">= 3", ">= 2")),
    ("001,010", "formula", "ceil(n/2) + floor(n/2)", 0, ("ceil", "floor")),
    ("001,010", "formula", "2 floor(n/2) + (n mod 2)", 0, ("mod 2", "mod 3")),
    ("001,010", "formula", "abs(-n)", 0, ("abs", "")),
    ("(!=,<=,-)", "recurrence", "a(0) = -1, a(1) = 0; then a(n) = a(n-1) + a(n-2) + 1.", 2, ("= -1", "= 1")),
    (POWERS, "gf", "sqrt(1+F) = sqrt((1-x)/(1-2x))", 0, ("2x", "3x")),
    ("012", "recurrence", "a_n = 3a_{n-1} - a_{n-2}", 0, ("{n-2}", "{n-3}")),
    ("012", "recurrence", "a(n) = 3a(n-1) - a(n-2), a(1) = 1, a(2) = 2", 0, ("= 2", "= 3")),
    ("012", "recurrence", "a(n)*a(n+2) - a(n+1)^2 = 1", 0, ("= 1", "= -1")),
]


EACH_TRUE = pytest.mark.parametrize(
    ("patterns", "key", "text", "shift", "edit"), TRUE, ids=[each[2] for each in TRUE]
)


@EACH_TRUE
def test_a_true_claim_holds_and_so_does_its_reading(patterns, key, text, shift, edit):
    true = result(patterns, key, text, shift=shift)
    assert (*outcome(true), true.warnings) == ("pass", None, 12, ())
    again = result(patterns, key, true.reading)
    assert (outcome(again), again.reading) == (outcome(true), true.reading)


@pytest.mark.slow
@EACH_TRUE
def test_an_edit_of_a_true_claim_is_refuted(patterns, key, text, shift, edit):
    assert result(patterns, key, text.replace(*edit), shift=shift).status == "fail"


@pytest.mark.parametrize(
    ("key", "text"),
    [
        ("formula", "(" * 98 + "2^(n-1)" + ")" * 98),
        ("formula", "floor(" * 98 + "2^(n-1)" + ")" * 98),
        ("formula", "2^(n-1)" + "/3*3" * 200),
        ("gf", "(1*" * 98 + "x/(1-2x)" + ")" * 98),
    ],
    ids=["brackets", "calls", "quotients", "series"],
)
def test_the_nesting_that_the_manual_allows_is_read(key, text):
    found = result(POWERS, key, text, terms=4)
    assert outcome(found) == outcome(result(POWERS, key, found.reading, terms=4)) == ("pass", None, 4)


@pytest.mark.parametrize(
    ("key", "text"),
    [
        ("formula", "[x^99999] exp(x)"),
        ("formula", "n for n > 0" + " and n > 1" * 1000),
        pytest.param("egf", "x, where count(n) = a(n + 100000)", marks=pytest.mark.slow),
    ],
    ids=["coefficient", "clauses", "shift"],
)
def test_a_claim_that_would_run_away_meets_a_limit(key, text):
    assert "past the limit" in result(POWERS, key, text).message


def test_a_count_that_derivatives_lose_is_not_in_the_range():
    assert result(POWERS, "gf", "F''(x) = 4/(1-2x)^3").message == "from n = 2"


def test_a_substitution_is_no_factor():
    assert outcome(result(POWERS, "gf", "F(x) = x + F(2x)")) == ("fail", 1, 0)
    assert result(POWERS, "gf", "F(1 - 2x) = x").status == "pass"
    assert "write F(x) * (...)" in result(CATALAN, "gf", "F(x) = 1 + x F(1 + x)").message


@pytest.mark.parametrize(
    ("patterns", "key", "text", "shift"),
    [
        (POWERS, "formula", "a(n) = 2^n", -1),
        (FIBONACCI, "gf", "x/(1 - x - x^2)", 1),
        (SCHROEDER, "gf", "F = 1 + xF + xF^2", -1),
        ("(!=,<=,-)", "gf", "(1 - x)(1 - x - x^2) F = x^3", 2),
        (EULER, "egf", "tan(x) + sec(x)", 1),
        (EULER, "egf", "2F'(x) = 1 + F(x)^2", 1),
        (SCHROEDER, "recurrence", "(n+1) a(n) = 3(2n-1) a(n-1) - (n-2) a(n-2)", -1),
        (FIBONACCI, "recurrence", "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = a(2) = 1", 1),
    ],
)
def test_the_hint_for_another_offset_mends_the_claim(patterns, key, text, shift):
    refuted = result(patterns, key, text)
    assert refuted.status == "fail"
    assert f"holds to n = 12 with 'shift: {shift}'" in refuted.message
    assert outcome(result(patterns, key, text, shift=shift)) == ("pass", None, 12)


@pytest.mark.parametrize(
    ("key", "text", "start"), [("recurrence", "a(n) = a(n-1) + 2", 4), ("formula", "2n - 3", 3)]
)
def test_a_claim_that_holds_only_later_is_told_from_where(key, text, start):
    refuted = result(ODD, key, text)
    assert refuted.status == "fail"
    assert f"write 'for n >= {start}'" in refuted.message
    assert result(ODD, key, f"{text} for n >= {start}").message == f"from n = {start}"


@pytest.mark.parametrize(
    ("patterns", "key", "text", "fields", "reach", "warning"),
    [
        (POWERS, "recurrence", "a(n) = 2a(n-1)", {}, 12, "it fails at n = 1"),
        (POWERS, "formula", "2^(n-1) for n odd", {}, 11, "no value at n = 2, 4"),
        (POWERS, "formula", "2^(n-1) for n < 99, 7 otherwise", {}, 12, "compared with no count"),
        (POWERS, "formula", "(2^(n-1) if n < 99, 7 otherwise)", {}, 12, "never applied"),
        (POWERS, "formula", "a(n) = 2^(n-1), a(0) = 5", {}, 12, "a(0) = 5 is not compared"),
        (POWERS, "recurrence", "a(n) = 2a(n-1), a(1) = 1, a(99) = 7", {}, 12, "a(99) = 7 is not compared"),
        (POWERS, "recurrence", "(n-5) a(n) = 2(n-5) a(n-1)", {"initial": "1, 2"}, 12, "no value at n = 5"),
        (POWERS, "recurrence", "a(n) = 4a(n-2) + chi(n=2)*-2 for n >= 1", {}, 12, "needs a(-1)"),
        (POWERS, "gf", "2/(1-2x)", {"shift": -2}, 12, "below n = 2"),
        (POWERS, "gf", "F(x) - F(-x) = 2x/(1-4x^2)", {}, 11, "does not determine F"),
        (POWERS, "gf", "F(x) - F(-x) = 2x/(1-4x^2)", {}, 11, "no value at n = 2, 4, 6"),
        (EULER, "recurrence", "2a(n+1) = Sum_{k=0..n} C(n,k)*a(k)*a(n-k)", {"shift": 1}, 12, "taken as 1"),
    ],
)
def test_a_part_that_is_not_compared_is_named(patterns, key, text, fields, reach, warning):
    found = result(patterns, key, text, **fields)
    assert outcome(found) == ("pass", None, reach)
    assert warning in " ".join(found.warnings)


@pytest.mark.parametrize(
    ("key", "text", "fields", "expected"),
    [
        ("formula", "2^(n-1) for n <= 5", {}, ("pass", None, 5)),
        ("formula", "2^(n-1) for n > 99", {}, ("skip", None, None)),
        ("formula", "2^(n-1)", {"from": 0}, ("fail", 0, 0)),
        ("formula", "2^n", {"from": 3, "shift": -1}, ("pass", None, 12)),
        ("formula", "2^(n-1) for n >= 1, 7 for n >= 5", {}, ("fail", 5, 4)),
        ("formula", "2^n, where count(n) = a(n - 1)", {"shift": 1}, ("error", None, None)),
        ("recurrence", "a(n) = 2a(n-1) = 2^(n-1) + chi(n = 12)", {"initial": [1]}, ("fail", 12, 11)),
        ("recurrence", "a(n) = a(n)", {}, ("error", None, None)),
        ("recurrence", "a(n+1) = 2a(n)", {"initial": [1, 2, 5]}, ("fail", 3, 2)),
        ("gf", "1 + x + 2x^2 + 4x^3 + ...", {}, ("pass", None, 3)),
        ("gf", "A(x^2) = x^2/(1 - 2x^2) + x^18", {}, ("fail", 9, 8)),
        ("gf", "Sum_{n>=1} a(n)*x^n = x/(1-2x)", {}, ("pass", None, 12)),
        ("gf", "A(x^2) = A(x^2)", {}, ("error", None, None)),
        ("gf", "F(x) = 2x F(x) + x, F(0) = 1", {}, ("fail", 0, 0)),
    ],
)
def test_the_range_is_the_one_that_was_compared(key, text, fields, expected):
    found = result(POWERS, key, text, **fields)
    assert outcome(found) == expected
    assert found.status == "error" or outcome(result(POWERS, key, found.reading)) == expected


def test_a_numbers_come_from_the_stored_terms_and_from_a_bfile(cli, write):
    write("b999990.txt", "".join(f"{n} {2**n}\n" for n in range(7)))
    claims = {
        "formula": ["A999990(n-1)", "A000325(n-1) + n - 1", "A999991(n)", "A999990(n)"],
        "gf": "G.f.: x*B(x), where B(x) is the g.f. of A999990.",
    }
    spec = write("spec.yaml", json.dumps({"patterns": POWERS, **claims}))
    found = json.loads(cli("validate", spec, "--terms", 12, "--format", "json", "-j1").stdout)["results"]
    ranges = [("pass", 7), ("pass", 12), ("skip", None), ("fail", 0), ("pass", 7)]
    assert [(each["status"], each["checked_to"]) for each in found] == ranges
    assert "b999991.txt" in found[2]["message"]


def test_a_series_obeys_the_memory_limit(cli, write):
    spec = write("spec.yaml", f"patterns: {POWERS}\ngf: x/(1-2x) + 0/(1 - 10^150*x - x^2)")
    ran = cli("validate", spec, "--terms", 400, "--memory", 5, "--no-proofs", "-j1")
    assert ran.exit_code == 2
    assert "--memory" in ran.stdout


@pytest.mark.slow
@pytest.mark.parametrize("patterns", ["001,210", ODD, "000,012", "012", CATALAN, "102", "101,201", "021,120"])
def test_the_latex_of_a_guess_reads_back(patterns):
    found = guess(Av(patterns).counts(60))
    fields = (
        {name: value for name, value in dict(found.claim).items() if name != "value"}
        if found.start > 1
        else {}
    )
    again = result(patterns, found.key, found.latex, **fields, terms=30)
    assert (*outcome(again), again.warnings) == ("pass", None, 30, ())


@pytest.mark.slow
def test_the_latex_of_the_tables_reads_back(cli):
    specs = sorted((Path(__file__).parents[2] / "specs").glob("0*.yaml"))[::2]
    table = cli("table", *specs, "-j1").stdout
    rows = re.findall(r"^\| (\S+) \|.*?\| (g\.f\. )?\$(.*)\$", table, re.MULTILINE)
    assert {label for _, label, _ in rows} == {"", "g.f. "}
    for patterns, label, text in rows:
        found = result(patterns, "gf" if label else "formula", text)
        assert (found.status, found.checked_to, found.warnings) == ("pass", 12, ()), text


@pytest.mark.slow
@given(st.sampled_from(TRUE), st.data())
def test_an_edited_claim_and_its_reading_get_one_verdict(case, data):
    patterns, key, text, shift, _ = case
    place = data.draw(st.sampled_from([i for i, sign in enumerate(text) if sign in "0123456789+-*/nxk"]))
    text = text[:place] + data.draw(st.sampled_from([*"0129+-*/^nx", "", "(n-1)", "x^2"])) + text[place + 1 :]
    found = result(patterns, key, text, terms=8, shift=shift + data.draw(st.sampled_from([0, 0, 1, -1])))
    assert " raised " not in found.message
    if found.status != "error":
        assert outcome(result(patterns, key, found.reading, terms=8)) == outcome(found)
