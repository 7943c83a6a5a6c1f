"""The results `shape`, `shape-count` and `same_as`."""

import pytest

from invseq_rules.core import limits
from invseq_rules.testing import assert_fails, assert_holds, check

CHAIN = "patterns: [001, 100]\nshape: e1<...<et=...=es>...\n"
WORDS = "patterns: 021\nshape: the positive entries weakly increase\n"


def results(spec, **options):
    return {result.check: result for result in check(spec, **options).results}


def test_default_ranges():
    found = results(CHAIN + "formula: fibonacci(n+2) - 1")
    assert (found["shape"].status, found["shape"].checked_to) == ("pass", 9)
    assert (found["shape-count"].status, found["shape-count"].checked_to) == ("pass", 30)


def test_options_move_the_ranges():
    found = results(CHAIN + "formula: fibonacci(n+2) - 1", depth=10, terms=45)
    assert (found["shape"].checked_to, found["shape-count"].checked_to) == (10, 45)
    assert results(WORDS, depth=5)["shape-count"].checked_to == 5


def test_too_much():
    failure = assert_fails("patterns: [001, 100]\nshape: e1<...<et>=...", n=4, witness=(0, 1, 0, 0), terms=6)
    assert failure.message == "shape admits too much: (0,1,0,0) fits it but contains 100 at positions 2,3,4"
    assert (failure.line, failure.positions, failure.checked_to) == (2, (2, 3, 4), 3)


def test_too_little():
    failure = assert_fails("patterns: 021\nshape: e1 <= ...", n=3, witness=(0, 1, 0), terms=6)
    assert failure.message == "shape admits too little: (0,1,0) avoids 021 but does not fit it"


def test_the_first_witness_in_a_later_block():
    spec = "patterns: []\nshape: not (n = 10 and e3 = 1 and en = 7)"
    assert_fails(spec, n=10, witness=(0, 0, 1, 0, 0, 0, 0, 0, 0, 7), depth=10, terms=3)


def test_the_count_sees_past_the_depth_of_the_sets():
    found = results("patterns: [010, 021]\nshape: e1 <= ... <= en < 15\nformula: catalan(n)", terms=20)
    assert (found["shape"].status, found["formula"].status) == ("pass", "pass")
    count = found["shape-count"]
    assert (count.status, count.n, count.actual) == ("fail", 16, "35357670")


@pytest.mark.parametrize("shape", ["e1 <= ...", "the entries weakly increase"])
def test_the_count_does_not_look_at_the_patterns(shape):
    found = results(f"patterns: [011, 021]\nshape: {shape}\nformula: catalan(n)", terms=8)
    assert (found["shape"].status, found["shape-count"].status) == ("fail", "pass")


def test_the_count_is_compared_with_every_formula():
    count = results(CHAIN + "formula: [fibonacci(n+2) - 1, n/3]", terms=6)["shape-count"]
    assert (count.status, count.n, count.claimed, count.actual) == ("fail", 1, "1", "1/3")


@pytest.mark.parametrize("formula", ["", "formula: {value: n, from: 20}", "formula: binomal(n)"])
def test_with_no_formula_in_range_the_class_is_counted(formula):
    count = results(f"patterns: 012\nshape: the entries weakly increase\n{formula}", terms=6)["shape-count"]
    assert (count.status, count.n, count.claimed, count.actual) == ("fail", 4, "14", "13")


@pytest.mark.parametrize("spec", [WORDS, "patterns: 021\nsame_as: [021, 210]"])
def test_a_depth_past_the_limit_is_an_error(spec):
    (result,) = check(spec, depth=13).results
    assert result.status == "error"
    assert "at most 12" in result.message


def test_terms_past_the_limit_are_an_error():
    assert [result.status for result in check(CHAIN, terms=1001, depth=3).results] == ["pass", "error"]


def test_the_budget_shortens_the_default_range_and_says_so(monkeypatch):
    monkeypatch.setattr(limits, "SET_WORK", 3000)
    result = results(WORDS)["shape"]
    assert (result.status, result.notice) == ("pass", True)
    assert 1 <= result.checked_to < 9
    assert results(WORDS, depth=9)["shape"].checked_to == 9


def test_a_count_that_reached_nothing_does_not_pass():
    spec = "patterns: 021\nshape: e(a-900) < e(b-900) < e(c-900)"
    assert results(spec)["shape-count"].status == "skip"


def test_a_bad_shape_is_an_error_on_its_line():
    (result,) = check("patterns: 021\nshape:\n  source: ours\n  value: e1 <").results
    assert (result.status, result.line) == ("error", 4)


def test_same_as():
    report = assert_holds("patterns: [001, 110]\nsame_as: (>=, !=, -)")
    assert [result.checked_to for result in report.results] == [9]


@pytest.mark.parametrize(("ours", "theirs"), [("201", "210"), ("210", "201")])
def test_equal_counts_are_not_equal_sets(ours, theirs):
    failure = assert_fails(f"patterns: {ours}\nsame_as: {theirs}", n=5, witness=(0, 0, 2, 0, 1))
    assert failure.message.endswith("(0,0,2,0,1) avoids 210 but contains 201 at positions 3,4,5")


def test_a_class_is_not_compared_with_itself():
    (result,) = check("patterns: [001, 110]\nsame_as: 221, 112").results
    assert result.status == "error"
    assert "itself" in result.message


PLUGIN = """
from invseq_rules import Pattern, hookimpl

class Descent(Pattern):
    persistent = True
    def __str__(self):
        return "descent"
    def occurs_in(self, e):
        return any(a > b for a, b in zip(e, e[1:]))

@hookimpl
def register_notations(register):
    register("descent", lambda text: Descent() if text == "descent" else None)
"""


def test_a_pattern_from_a_plugin(tmp_path):
    plugin = tmp_path / "descent.py"
    plugin.write_text(PLUGIN)
    options = {"plugins": [plugin], "terms": 7, "depth": 7}
    assert_holds("patterns: descent\nshape: e1 <= ...\nsame_as: 10", **options)
    failure = assert_fails("patterns: descent\nshape: e1 <= ... <= et > ...", witness=(0, 1, 0), **options)
    assert failure.message.endswith("contains descent")
