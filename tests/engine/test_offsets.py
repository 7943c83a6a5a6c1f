"""`shift` is applied only when it is asked for, and suggested when it would mend a claim."""

import re

import pytest

from invseq_rules import check

SCHROEDER = "root: (2)\\n(k) -> (i) for i = 3..k+1, (k+1)"  # levels 1, 2, 6, 22


@pytest.mark.parametrize(
    ("key", "value", "line"),
    [
        ("terms", "1, 1, 2, 6, 22", "from: 0"),
        ("terms", "6, 22, 90, 394", "from: 3"),
        ("terms", "0, 0, 1, 2, 6, 22, 90", "shift: 2"),
        ("formula", "schroeder(n)", "shift: -1"),
        ("gf", "(1 - x - sqrt(1 - 6x + x^2))/(2x)", "shift: -1"),
        ("gf", "F = 1 + x F + x F^2", "shift: -1"),
        ("recurrence", "(n+1) a(n) = 3(2n-1) a(n-1) - (n-2) a(n-2), a(0) = 1, a(1) = 2", "shift: -1"),
        ("succession", SCHROEDER.replace("root: (2)", "root: A\\nA -> (2)"), "shift: 1"),
    ],
)
def test_the_hinted_line_mends_the_claim(key, value, line):
    spec = f'patterns: 021\n{key}:\n  value: "{value}"\n'
    (refuted,) = check(spec, proofs=False).results
    assert (refuted.status, re.search("with '(.*)'", refuted.message)[1]) == ("fail", line)
    assert check(f"{spec}  {line}", proofs=False).ok


def test_an_offset_that_only_goes_further_is_said_to():
    (result,) = check("patterns: 021\nterms: 1, 1, 2, 6, 22, 90, 394, 1807").results
    assert "with 'from: 0' it first fails at n = 7" in result.message


def test_a_claim_that_is_simply_wrong_gets_no_hint():
    assert "offset" not in check("patterns: 021\nformula: 2^(n-1)").results[0].message


def test_the_innermost_shift_counts():
    spec = """
        shift: -1
        formula: 2^n
        terms: 1, 2, 4
        classes:
          - patterns: 001
          - {patterns: [010, 012], shift: 0}
          - {patterns: [011, 012], formula: {value: 2^(n-2), shift: 1}}
    """
    formulas = [each.status for each in check(spec, proofs=False).results if each.check == "formula"]
    assert formulas == ["pass", "fail", "pass", "pass"]


@pytest.mark.parametrize(
    "spec",
    [
        "patterns: 001\nshift: 1\nterms: 1, 2, 4",
        "patterns: 001\nshift: 1\noeis: A000079",
        "classes:\n- {patterns: 001, formula: 2^(n-1)}\n- {patterns: [010, 012], shift: 3}",
    ],
)
def test_a_shift_that_no_claim_takes_is_refused(spec):
    (result,) = check(spec).results
    assert (result.status, "put it inside its claim" in result.message) == ("error", True)


def test_a_claim_that_only_a_proof_refutes_gets_no_hint():
    (result,) = check("patterns: 001\nrecurrence: a(n) = 2a(n-1) + chi(n = 100) for n >= 3").results
    assert (result.n, "offset" in result.message) == (100, False)
