"""The results `shape`, `shape-count` and `same_as`."""

import subprocess
import sys
from dataclasses import replace

import pytest

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.engine.claims import Claim
from invseq_rules.proof.sets import search
from invseq_rules.proof.sets.checker import verify
from invseq_rules.testing import assert_fails, assert_holds, check

CHAIN = "patterns: [001, 100]\nshape: e1<...<et=...=es>...\n"
WORDS = "patterns: 021\nshape: the positive entries weakly increase\n"
RISING = "patterns: [010, 021]\nshape: e1 <= ... <= en"


def results(spec, **options):
    return {result.check: result for result in check(spec, **options).results}


def test_default_ranges():
    found = results(CHAIN + "formula: fibonacci(n+2) - 1", proofs=False)
    assert (found["shape"].status, found["shape"].checked_to) == ("pass", 9)
    assert (found["shape-count"].status, found["shape-count"].checked_to) == ("pass", 30)


def test_options_move_the_ranges():
    found = results(CHAIN + "formula: fibonacci(n+2) - 1", depth=10, terms=45, proofs=False)
    assert (found["shape"].checked_to, found["shape-count"].checked_to) == (10, 45)
    assert results(WORDS, depth=5, proofs=False)["shape-count"].checked_to == 5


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
    spec = "patterns: [010, 021]\nshape: e1 <= ... <= en < 15\nformula: catalan(n)"
    found = results(spec, terms=20, proofs=False)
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
    assert [result.status for result in check(CHAIN, terms=1001, depth=3, proofs=False).results] == [
        "pass",
        "error",
    ]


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
    report = assert_holds("patterns: descent\nshape: e1 <= ...\nsame_as: 10", **options)
    (other_way,) = assert_holds("patterns: 10\nsame_as: descent", **options).results
    assert not any(result.proved for result in (*report.results, other_way))
    assert "descent is a plugin's pattern" in other_way.unproved
    failure = assert_fails("patterns: descent\nshape: e1 <= ... <= et > ...", witness=(0, 1, 0), **options)
    assert failure.message.endswith("contains descent")


def test_a_count_is_compared_before_the_formula_starts():
    spec = RISING + " or e(n-9) >= 0 <= e12 < 0\nformula: {value: catalan(n), from: 12}"
    count = results(spec, proofs=False, depth=5)["shape-count"]
    assert (count.status, count.n, count.claimed, count.actual) == ("fail", 10, "3628800", "16796")
    assert count.message.endswith("from the patterns")


@pytest.mark.parametrize("formula", ["{value: catalan(n+1), shift: -1}", "a(n) = C(2n,n)/(n+1)."])
def test_a_count_reads_a_formula_as_its_own_rule_does(formula):
    count = results(f"{RISING}\nformula: {formula}", proofs=False, depth=4, terms=9)["shape-count"]
    assert (count.status, count.checked_to, count.message) == ("pass", 9, "counts like the formula")


def test_a_late_formula_is_said_to_be_late():
    count = results(RISING + "\nformula: {value: catalan(n), from: 12}", proofs=False, depth=5)["shape-count"]
    assert count.checked_to == 30
    assert count.message == "counts like the formula, and like the patterns where it has no value"


def test_the_range_of_a_count_ends_where_nothing_was_compared(monkeypatch):
    counts = Claim.counts
    monkeypatch.setattr(Claim, "counts", lambda claim, *wanted: counts(claim, *wanted)[:8])
    count = results(RISING + "\nformula: {value: catalan(n), from: 12}", proofs=False, depth=5)["shape-count"]
    assert (count.status, count.checked_to, count.message) == ("pass", 7, "counts like the patterns")


def test_a_proof_keeps_the_finite_range_and_extends_the_count():
    found = results(WORDS + "same_as: [021, 210]\nformula: schroeder(n-1)", depth=6)
    for key in "shape", "same_as":
        assert (found[key].proved, found[key].checked_to, found[key].unproved) == (True, 6, None)
        assert [certificate.suffix for certificate in found[key].certificates] == [".smt2"]
    count = found["shape-count"]
    assert count.checked_to == found["formula"].checked_to == 40
    assert "counted to n = 6, and from there on inferred" in count.message


def test_an_inferred_count_meets_a_formula_that_is_wrong_far_out():
    count = results(WORDS + "formula: schroeder(n-1) + binomial(n, 20)", depth=5)["shape-count"]
    assert (count.status, count.n, int(count.actual) - int(count.claimed)) == ("fail", 20, 1)


@pytest.mark.parametrize(
    ("formulas", "proved_formulas", "expected"),
    [
        ("", [], True),
        ("formula: catalan(n)", ["catalan(n)"], True),
        ("formula: catalan(n)", [], False),
        ("formula: [catalan(n), catalan(n) + 0]", ["catalan(n)"], False),
        ("formula: {value: catalan(n), from: 3}", ["catalan(n)"], False),
        ("formula: binomal(n)", [], False),
    ],
)
def test_a_count_is_proved_with_its_shape_and_all_formulas(monkeypatch, formulas, proved_formulas, expected):
    verdicts = Claim.verdicts

    def marked(claim):
        for verdict in verdicts(claim):
            is_formula = claim.key == "formula"
            yield replace(verdict, proved=claim.value.text in proved_formulas) if is_formula else verdict

    monkeypatch.setattr(Claim, "verdicts", marked)
    assert results(f"{RISING}\n{formulas}", depth=3, terms=8)["shape-count"].proved == expected
    assert not results(f"{RISING}\n{formulas}", depth=3, terms=8, proofs=False)["shape-count"].proved


@pytest.mark.parametrize(
    ("condition", "n"),
    [
        ("there are at most 12 zeros", 13),
        pytest.param("there are at most 39 positive entries", 41, marks=pytest.mark.slow),
        ("n < 40", 40),
        pytest.param("en < 39", 40, marks=pytest.mark.slow),
        ("there are at most 999 zeros", 1000),
        pytest.param("n < 1000", 1000, marks=pytest.mark.slow),
    ],
)
def test_a_shape_that_first_fails_far_out(condition, n):
    failure = results(f"{RISING} and {condition}", depth=5, terms=5)["shape"]
    assert (failure.status, failure.n, len(failure.witness), failure.checked_to) == ("fail", n, n, 5)
    assert list(failure.witness) == sorted(failure.witness)
    assert failure.message.endswith(f"does not fit it; its length {n} is the shortest")
    assert len(failure.message) < 250


def test_a_long_witness_that_contains_a_relation_triple():
    failure = results("patterns: (<,>,-)\nshape: e1 <= ... <= en or n = 40", depth=4, terms=4)["shape"]
    i, j, k = failure.positions
    assert failure.n == 40
    assert failure.witness[i - 1] < failure.witness[j - 1] > failure.witness[k - 1]
    assert "admits too much" in failure.message


def test_classes_that_first_differ_beyond_the_depth():
    failure = assert_fails(f"patterns: 01\nsame_as: [01, {'0' * 13}]", n=13, witness=(0,) * 13, depth=6)
    assert (failure.checked_to, failure.positions) == (6, tuple(range(1, 14)))


def test_errata():
    def erratum(printed):
        (result,) = check(
            f"patterns: [010, 021]\nerrata: {{where: p. 1, printed: {printed}}}", depth=4
        ).results
        return result

    far = erratum("{shape: e1 <= ... <= en and there are at most 12 zeros}")
    assert (far.status, far.n, far.witness) == ("erratum", 13, (0,) * 13)
    for true in erratum("{shape: e1 <= ... <= en}"), erratum("{same_as: 10}"):
        assert (true.status, true.proved) == ("fail", False)
        assert true.message.endswith("it holds for all n")


def test_a_proof_that_runs_out_of_work_leaves_the_finite_pass(monkeypatch):
    monkeypatch.setattr(limits, "SET_PROOF_WORK", 5000)
    found = results(CHAIN, depth=5)
    shape = found["shape"]
    assert (shape.status, shape.checked_to, shape.proved, shape.certificates) == ("pass", 5, False, ())
    assert shape.unproved == "the budget of work is spent"
    assert (found["shape-count"].checked_to, found["shape-count"].proved) == (30, False)


def test_a_proof_that_meets_a_finite_refutation_is_our_own_error(monkeypatch):
    monkeypatch.setattr(search, "decide", lambda *_: search.Decision("a wrong proof"))
    report = check(RISING + " < 15", depth=5)
    assert ([result.status for result in report.results], report.exit_code) == (["error"], 2)
    assert "at n = 16" in report.results[0].message


@pytest.mark.slow
def test_without_proofs_z3_is_not_imported():
    program = (
        "import sys; from invseq_rules.testing import assert_holds\n"
        f"assert_holds({RISING + chr(10) + 'same_as: 10'!r}, depth=4, terms=5, proofs=False)\n"
        "sys.exit('z3' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


def test_a_solver_that_cannot_be_loaded_leaves_the_finite_pass(monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    shape = results(RISING, depth=4, terms=4)["shape"]
    assert (shape.status, shape.proved) == ("pass", False)
    assert shape.unproved.startswith("z3 could not be loaded")


def test_a_shape_on_several_lines_has_a_certificate_that_verifies():
    shape = results("patterns: 10\nshape: |\n  e1 <=  ...\n  <= en\n", depth=4, terms=4)["shape"]
    assert verify(shape.certificates[0].text, Budget()).message.endswith("fits 'e1 <= ... <= en'")
