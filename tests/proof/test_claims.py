"""`formula`, `recurrence`, `gf` and `wilf` claims against proved series."""

import json
import re
from dataclasses import replace
from math import comb
from pathlib import Path

import pytest
import yaml

from invseq_rules import check, validate
from invseq_rules.core.budget import Budget
from invseq_rules.engine import proving
from invseq_rules.proof.series.checker import verify
from invseq_rules.proof.series.field import AlgebraicSeries

SPECS = Path(__file__).parents[2] / "specs"
CATALAN, FIBONACCI, SCHROEDER, NATURAL, POWERS = "010,021", "000,001", "021", "001,010", "001"
C = "(1 - sqrt(1 - 4x))/(2x)"
STEP = "(n+1) a(n) - (4n-2) a(n-1)"


def result(patterns, key, value, **options):
    (found,) = check(f"patterns: {patterns}\n{key}: {json.dumps(value)}\n", **options).results
    return found


def catalan(n):
    return comb(2 * n, n) // (n + 1)


TRUE = [
    (CATALAN, "formula", "catalan(n) = binomial(2n, n) - binomial(2n, n+1) = (2n)!/(n! (n+1)!)"),
    (CATALAN, "formula", "product((n+k)/k, k, 2, n)"),
    (CATALAN, "formula", "hypergeom([1-n, -n], [2], 1)"),
    (CATALAN, "formula", "sum(binomial(n-1, 2k) catalan(k) 2^(n-1-2k), k, 0, n)"),
    (CATALAN, "formula", "(-1)^n binomial(-n-1, n)/(n+1)"),
    (CATALAN, "formula", "4^n binomial(n - 1/2, n)/(n+1)"),
    (CATALAN, "formula", "catalan(n) + chi(n = 100) - chi(n^2 = 10000)"),
    (CATALAN, "recurrence", f"{STEP} = 0"),
    (CATALAN, "recurrence", "a(n+1) = sum(a(k) a(n-k), k, 0, n)"),
    (CATALAN, "recurrence", f"(n-60)({STEP}) = 0 for n >= 2, a(1) = 1, a(60) = {catalan(60)}"),
    (CATALAN, "gf", C),
    (CATALAN, "gf", "F = x (1 + F)^2"),
    (CATALAN, "gf", f"F(x) = 1/(1 - x F(x)) = {C}"),
    (CATALAN, "gf", "x (1 - 4x) F' + (1 - 2x) F = 1"),
    (CATALAN, "gf", f"Sum_{{n>=1}} a(n) x^n = {C} - 1"),
    (CATALAN, "gf", "reversion(x - x^2)/x"),
    (CATALAN, "gf", "2/(1 + sqrt(sqrt(1 - 8x + 16x^2)))"),
    (CATALAN, "gf", {"value": "7 + (1 - sqrt(1 - 4x))/2", "shift": 1}),
    (SCHROEDER, "formula", {"value": "sum(binomial(n+k, 2k) catalan(k), k, 0, n)", "shift": -1}),
    (SCHROEDER, "gf", {"value": "F = 1 + x F + x F^2", "shift": -1}),
    (SCHROEDER, "recurrence", {"value": "a(n) = a(n-1) + sum(a(k) a(n-1-k), k, 0, n-1)", "shift": -1}),
    (FIBONACCI, "formula", "sum(binomial(n-k, k), k, 0, floor(n/2))"),
    (FIBONACCI, "formula", "(((1 + sqrt(5))/2)^(n+1) - ((1 - sqrt(5))/2)^(n+1))/sqrt(5)"),
    (FIBONACCI, "formula", "(lucas(n) + fibonacci(n))/2"),
    (FIBONACCI, "recurrence", "a(2n) = a(n)^2 + a(n-1)^2; a(2n+1) = a(2n) + a(2n-1)"),
    (NATURAL, "formula", "2 floor(n/2) + (n mod 2) = abs(-n) = ceil(n^2/(n+1))"),
    (NATURAL, "formula", "n if n <= 70, max(n, 71) otherwise"),
    (POWERS, "recurrence", {"value": "a(n) = 1 + sum(a(k), k, 1, n-1)", "initial": [1]}),
    ("000,012", "formula", "0 for n >= 7"),
    ("021,120", "formula", "1 + sum(binomial(2i, i-1), i, 1, n-1)"),
]


@pytest.mark.parametrize(("patterns", "key", "value"), TRUE)
def test_a_true_claim_is_proved(patterns, key, value):
    found = result(patterns, key, value)
    assert (found.status, found.proved, found.unproved) == ("pass", True, None)
    assert found.checked_to <= 40


def convergent(depth):
    """Dyck paths of bounded height. The first that it lacks has semilength `depth` + 1."""
    top, bottom = (f"sum((-x)^k binomial({m} - k, k), k, 0, {m // 2})" for m in (depth, depth + 1))
    return f"{top}/{bottom}"


LATE = [
    ("formula", "catalan(n) + chi(n = 100)", 100, 1),
    pytest.param("formula", "catalan(n) + chi(n = 1000)", 1000, 1, marks=pytest.mark.slow),
    pytest.param("gf", f"{C} + x^1000", 1000, 1, marks=pytest.mark.slow),
    ("formula", "catalan(n) + binomial(n, 60)", 60, 1),
    ("formula", "catalan(n) + binomial(99 - n, 200)", 100, 1),
    ("formula", "catalan(n) + max(0, n - 99)", 100, 1),
    ("formula", "catalan(n) + abs(99 - n) + n - 99", 100, 2),
    ("formula", "catalan(n) + floor(n/300)", 300, 1),
    ("formula", "catalan(n) + chi(n > 50 and n mod 7 = 6)", 55, 1),
    ("formula", "catalan(n) + sum(1, k, 100, n)", 100, 1),
    ("formula", "catalan(n) + sum(binomial(k, 50) binomial(n - k, 50), k, 0, n)", 100, 1),
    ("formula", "catalan(n) + chi(2^n > 10^30)", 100, 1),
    ("formula", "catalan(n) if n < 100, catalan(n) - 1 otherwise", 100, -1),
    ("formula", "a(n) = catalan(n) = catalan(n) + chi(n = 100)", 100, 1),
    ("formula", f"a(n) = catalan(n), a(100) = {catalan(100) + 3}", 100, 3),
    ("formula", {"value": "catalan(n-2) + chi(n = 102)", "shift": 2}, 100, 1),
    ("recurrence", f"{STEP} = 101 chi(n = 100)", 100, 1),
    ("recurrence", "a(n) = sum(a(k) a(n-1-k), k, 0, min(n-1, 98))", 100, -catalan(99)),
    ("gf", f"{C} + x^300", 300, 1),
    ("gf", f"F(x) = {C} = {C} - x^100", 100, -1),
    ("gf", "F = 1 + x F^2 + x^100", 100, 1),
    ("gf", "(F - 1 - x F^2 - x^100)^2/x^30 = 0", 100, 1),
    ("gf", f"{C} + sqrt(1 + 2x^100) - 1", 100, 1),
    ("gf", f"{C} + sqrt((x^50 - x^100)^2) + x^100 - x^50 + x^101", 101, 1),
    ("gf", f"{C} + sqrt(x^200) + x^100", 100, 2),
    ("gf", f"{C} + x^100 exp(x)", 100, 1),
    ("formula", "a(n) = catalan(n); a(n^2) = 0 for n > 10", 121, -catalan(121)),
    ("gf", convergent(44), 45, -1),
    ("gf", {"value": f"x^3 ({C} + x^100)", "shift": 3}, 100, 1),
]


@pytest.mark.parametrize(("key", "value", "n", "excess"), LATE)
def test_a_late_failure_is_refuted_there(key, value, n, excess):
    found = result(CATALAN, key, value)
    assert (found.status, found.proved, found.n) == ("fail", False, n)
    assert (found.claimed, found.actual) == (str(catalan(n) + excess), str(catalan(n)))


OPEN = [
    ("formula", "catalan(n) (n-100)/(n-100)", "at n = 100, the formula divides by zero"),
    ("formula", "catalan(n) + 0/(n-1000)", "at n = 1000, the formula divides by zero"),
    ("formula", "catalan(n) + 0/(n-10^9)", "beyond n = 2,000"),
    ("formula", "catalan(n) + 0/(2^n - 2^300)", "may be 0"),
    ("formula", "catalan(n) + 0 factorial(200 - n)", "factorial of a negative number"),
    ("formula", "catalan(n) + 0 sum(1/(k - 100), k, 1, n)", "at n = 100"),
    ("formula", "catalan(n) + 0 sum(1/(n + k - 400), k, 1, n)", "at n = 200"),
    ("formula", "catalan(n) + 0/product(k - 300, k, 1, n)", "may be 0"),
    ("formula", "catalan(n) + 0 sqrt(500 - n)", "'sqrt'"),
    ("formula", "catalan(n) if n < 500", "no value at n = 500"),
    ("formula", "catalan(n) for n != 100", "no value at n = 100"),
    ("formula", "catalan(n) for n <= 50", "no value at n = 51"),
    ("formula", "catalan(n) + bell(n) - bell(n)", "'bell'"),
    ("formula", "A279561(n) - A279561(n) + catalan(n)", "only some terms of A279561"),
    ("recurrence", {"value": f"(n-100)({STEP}) = 0", "initial": [1]}, "no value at n = 100"),
    ("recurrence", f"(n-1000)({STEP}) = 0", "no value at n = 1000"),
    pytest.param("formula", "catalan(n) + 0/(n^399 - 10^9000)", "budget", marks=pytest.mark.slow),
    pytest.param("gf", f"{C} + x^1000000", "beyond n = 2,000", marks=pytest.mark.slow),
    pytest.param("gf", f"{C} + 0 sum(x^k/(1 - kx), k, 1, 300)", "budget", marks=pytest.mark.slow),
    ("gf", f"{C} + O(x^100)", "'O'"),
    ("gf", "sum(catalan(k) x^k, k, 0, oo)", "not algebraic by its form"),
]


@pytest.mark.parametrize(("key", "value", "reason"), OPEN)
def test_what_is_not_decided_stays_a_finite_pass(key, value, reason):
    found = result(CATALAN, key, value)
    assert (found.status, found.proved, found.certificates) == ("pass", False, ())
    assert reason in found.unproved


def test_a_short_finite_check_does_not_weaken_the_proof():
    assert result(CATALAN, "gf", convergent(6), terms=4).n == 7
    assert result(NATURAL, "formula", "n + binomial(n, 5)", terms=3).n == 5
    assert result("001,120", "wilf", NATURAL, terms=2).n == 3


def test_without_proofs_nothing_is_tried():
    for key, value in (("gf", f"{C} + x^300"), ("formula", "catalan(n)"), ("wilf", "011,021")):
        found = result(CATALAN, key, value, proofs=False)
        assert (found.status, found.proved, found.unproved) == ("pass", False, None)


def test_the_certificates_are_those_of_the_series():
    found = result(CATALAN, "wilf", "011,021")
    assert found.proved
    assert [json.loads(each.text)["class"] for each in found.certificates] == [CATALAN, "011,021"]
    assert all(verify(each.text, Budget()).proved for each in found.certificates)
    assert result(CATALAN, "formula", "catalan(n)").certificates == found.certificates[:1]


@pytest.mark.parametrize(
    ("one", "other", "proved"),
    [
        ("201", "210", True),
        ("000", "000,0000", True),
        ("000", "(=,=,-)", True),
        ("000,101", "000,110", False),
    ],
)
def test_wilf_without_a_series(one, other, proved):
    found = result(one, "wilf", other, terms=8)
    assert (found.status, found.proved, found.unproved is None) == ("pass", proved, proved)


def test_a_series_that_disagrees_with_the_counts_is_an_error(monkeypatch):
    prove, ones = proving._prove, AlgebraicSeries([[1], [-1, 1]], [1])
    monkeypatch.setattr(proving, "_prove", lambda *given: replace(prove(*given), series=ones))
    report = check(f"patterns: {CATALAN}\nformula: catalan(n)\nwilf: 011,021")
    assert [(each.status, "at n = 2" in each.message) for each in report.results] == [("error", True)] * 2


@pytest.mark.slow
def test_the_bundled_claims_about_proved_classes_are_proved(tmp_path):
    keys = ("formula", "gf", "recurrence", "wilf")
    for place, path in enumerate(sorted(SPECS.rglob("*.yaml"))):
        for number, spec in enumerate(yaml.load_all(path.read_text(encoding="utf-8"), yaml.BaseLoader)):
            kept = {key: spec[key] for key in (*keys, "patterns") if key in spec}
            if "classes" in spec:
                kept["classes"] = [{"patterns": member["patterns"]} for member in spec["classes"]]
            if kept.keys() & keys or len(kept.get("classes", ())) > 1:
                (tmp_path / f"{place}-{number}.yaml").write_text(
                    re.sub(r'"(\d|true)"', r"\1", json.dumps(kept))
                )
    results = validate(tmp_path, jobs=1).results
    assert [each for each in results if each.status != "pass"] == []
    solved = {each.class_name for each in results if each.certificates}
    assert len([name for name in solved if len(name) == 7 and name[3] == "," and name[0] != "("]) == 43
    assert "0012" in solved
    left = [each for each in results if each.class_name in solved and not each.proved]
    assert all(each.check == "wilf" and each.unproved.startswith("for ") for each in left)
