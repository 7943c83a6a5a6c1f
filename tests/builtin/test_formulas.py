import json

import pytest

from invseq_rules.testing import assert_fails, assert_holds, check

CATALAN = "010,021"


def spec(key, claim, patterns=CATALAN):
    return json.dumps({"patterns": patterns, key: claim})


def results(key, claims, patterns=CATALAN, **options):
    return check(spec(key, claims, patterns), **options).results


def test_formula_holds_as_far_as_asked():
    (result,) = assert_holds(spec("formula", "binomial(2n, n)/(n+1)"), terms=60).results
    assert result.checked_to == 60


def test_formula_fails_at_the_first_wrong_n():
    found = results("formula", ["catalan(n) + chi(n >= 17)", "catalan(n) + (n-1)/2", "2^2^2^n"])
    assert [(r.status, r.n, r.claimed, r.actual) for r in found] == [
        ("fail", 17, "129644791", "129644790"),
        ("fail", 2, "5/2", "2"),
        ("fail", 1, "16", "1"),
    ]


def test_formula_may_start_later_but_not_beyond_the_counts():
    claims = [{"value": "catalan(n) (n-2)/(n-2)", "from": start} for start in (3, 2, 99)]
    assert [result.status for result in results("formula", claims)] == ["pass", "error", "skip"]


def test_a_costly_formula_reports_the_range_that_it_reached():
    costly = [f"catalan(n) + sum(sum(sum(0, i, 1, n^{power}), j, 1, n), k, 1, n^2)" for power in (1, 8)]
    slow, hopeless = results("formula", costly)
    assert slow.status == "pass"
    assert 10 < slow.checked_to < 40
    assert hopeless.status == "error"


def test_true_generating_functions():
    claims = [
        "(1 - sqrt(1-4x))/(2x)",
        "(1 - sqrt(1-4x))/(2x) - 1",
        "(x^30 - x^30 sqrt(1-4x) + 1/(1-x) - 1/(1-x))/(2x^31)",
        "sum(catalan(k) x^k, k, 0, oo)",
        "F = 1 + xF^2",
        "F(x) = x(1 + F(x))^2",
        "F = 1/(1 - xF)",
        "(1 - 2xF)^2 = 1 - 4x",
        "x^99 (F - 1 - xF^2) = 0",
        "(F - 1 - xF^2)^2 = 0",
    ]
    assert {(r.status, r.checked_to) for r in results("gf", claims, terms=20)} == {("pass", 20)}


def test_false_generating_functions_fail_at_the_right_n():
    cases = {
        "(1 - sqrt(1-4x))/(2x) + x^20": (20, "6564120421"),
        "1/(1 - x - x^2)": (3, "3"),
        "(1 - sqrt(1-4x))/(2x) + 1/x": (0, "1 x^(-1)"),
        "F = 1 + xF^2 + x^7": (7, "430"),
        "F = x(1 + F)^2 - x^7": (7, "428"),
        "x^99 (F - 1 - xF^2 - x^7) = 0": (7, "430"),
        "(F - 1 - xF^2 - x^20)^2 = 0": (20, "6564120421"),
        "(1 - 2x(F - x^20))^2 = 1 - 4x": (20, "6564120421"),
        "(F - 1 - xF^2)^2 = x^8": (4, "13 or 15"),
        "(F - 1 - xF^2)^2 = x^11": (6, "no rational value"),
        "(F - 1 - x - 2x^2)(F - 1 - x - 2x^2 - 5x^3 - x^4) = 0": (4, "1"),
        "F = 7": (0, "7"),
    }
    found = results("gf", list(cases), terms=20)
    assert [(r.n, r.claimed) for r in found] == list(cases.values())
    assert found[1].actual == "5"


def test_an_equation_that_fits_any_series_is_refused():
    claims = ["F = F", "(F + 1)^2 = F^2 + 2F + 1", "F/(1-x) = F + xF/(1-x)", "xF^2 - F + 1", "x = x"]
    assert {result.status for result in results("gf", claims, terms=10)} == {"error"}


# Yan and Lin, Proposition 8.6.
SERIES = {"E(x;u,v)": {"by": {"u": "n - max", "v": "max - second_max"}}}
TREE = "(1 + uvx/(1-v)) E(x;u,v) = uvx + (uvx/(1-v) + uvx/(u-v)) E(x;u,1) - uvx/(u-v) * E(x;v,1)"


def equations(values, series=SERIES):
    return results("equation", {"value": values, "series": series}, "(!=,>=,>=)", depth=5)


def test_an_equation_reports_the_sizes_that_it_tests():
    start = "E(x;u,v) = uvx + (uv + u^2v)x^2"
    left, right = TREE.split("=")
    found = equations(
        [TREE, f"x^9 ({left}) = x^9 ({right})", f"{start} + O(x^3)", "x^3 E(x;1,1) = x^4 + O(x^5)"]
    )
    assert [(r.status, r.checked_to) for r in found] == [("pass", 5), ("pass", 5), ("pass", 2), ("pass", 1)]


def test_an_equation_fails_at_the_first_coefficient_that_differs():
    left, right = TREE.split("=")
    flipped, short, hidden, squared = equations(
        [
            TREE.replace("- uvx/(u-v)", "+ uvx/(u-v)"),
            "E(x;u,v) = uvx + (uv + uv^2)x^2 + O(x^3)",
            f"x^9 ({left}) = x^9 ({right} + x^4)",
            f"({left} - ({right}) + x^5)^2 = 0",
        ]
    )
    assert (flipped.status, flipped.n, flipped.witness) == ("fail", 2, "x^2")
    assert (short.n, short.actual, short.claimed) == (2, "u v + u^2 v", "u v + u v^2")
    assert (hidden.n, hidden.witness) == (4, "x^13")
    assert (squared.n, squared.witness) == (5, "x^10")


def test_the_constant_term_is_part_of_an_equation():
    assert_fails(spec("equation", {"value": "C(t) = 1 + tC(t)^2", "series": {"C(t)": {}}}), n=0, depth=3)


@pytest.mark.parametrize(
    ("value", "series", "cause"),
    [
        ("E(x;u,v) = E(x;u,v)", SERIES, "says nothing"),
        ("E(x;u,v) = O(x)", SERIES, "says nothing"),
        ("x = x", SERIES, "none of its"),
        ("E(1;u,v) = 1", SERIES, "multiple of x"),
        ("E(x;u/x,v) = 1", SERIES, "multiple of x"),
        ("E(x;u) = 1", SERIES, "takes 3"),
        ("E(x) = 1", {"E": {}}, "does not name a series"),
        ("E(x,u) = 1", {"E(x,u)": {}}, "except one"),
        ("E(x) = G(t)", {"E(x)": {}, "G(t)": {}}, "same variable"),
        ("E(x,u) = 1", {"E(x,u)": {"by": {"u": "second_max"}}}, "negative"),
        ("x(x) = 1", {"x(x)": {}}, "in use"),
    ],
)
def test_an_unusable_equation_is_an_error(value, series, cause):
    (result,) = equations(value, series)
    assert result.status == "error"
    assert cause in result.message


def test_a_series_of_no_objects_confirms_nothing():
    series = {"A(x)": {"over": {"where": "n > 100"}}, "C(x)": {"constant": 1}}
    assert [result.status for result in equations("A(x) (C(x) - 17) = 0", series)] == ["skip"]


@pytest.mark.parametrize(
    ("value", "other"),
    [
        ("A(x,u) = B(x,u)", {"B(x,u)": {"by": {"u": "(max)"}}}),
        ("A(x,1) = B(x) - 1", {"B(x)": {"constant": 1}}),
        ("A(x,u) = B(x,1,u)", {"B(x,v,u)": {"by": {"u": "max", "v": "asc"}}}),
    ],
)
def test_a_series_under_another_name_is_still_itself(value, other):
    (result,) = equations(value, {"A(x,u)": {"by": {"u": "max"}}, **other})
    assert result.status == "error"
    assert "compared with itself" in result.message


def test_an_equation_has_a_reading_and_each_link_of_a_chain_counts():
    series = {"C(t)": {"constant": 1}, "D(t)": {}}
    values = [r"C(t) = 1 + tC(t)^2 = \frac{1}{1 - tC(t)}", "C(t) = 1 + tC(t)^2 = 1/(1 - t)"]
    true, false = results("equation", {"value": values, "series": series}, depth=4)
    assert (true.status, true.checked_to, false.status, false.n) == ("pass", 4, "fail", 2)
    assert true.warnings == ("the series D occurs in no equation",)
    assert true.reading.startswith("C(t) = 1 + t*C(t)^2 = 1/(1 - t*C(t))  # C(t) counts I_n(010,021)")
    (again,) = results("equation", {"value": true.reading, "series": series}, depth=4)
    assert (again.status, again.reading) == ("pass", true.reading)
