"""Proved series against other counters and the OEIS, and the command `solve`."""

import json
import pickle
import random
import shutil
import subprocess
import sys
from fractions import Fraction
from itertools import combinations, product
from math import comb

import pytest

from invseq_rules import testing
from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.limits import SERIES_WORK
from invseq_rules.core.notation import read_basis
from invseq_rules.core.patterns import Basis, Pattern
from invseq_rules.core.sequences import standardize
from invseq_rules.counting.choice import choose
from invseq_rules.counting.sampling import SWEEPS
from invseq_rules.counting.sweeps.values import Values
from invseq_rules.discovery import solve as solving
from invseq_rules.proof.series import NoProof, Proof, prove
from invseq_rules.proof.series.checker import verify
from invseq_rules.proof.series.field import AlgebraicSeries

PATTERNS = sorted({"".join(map(str, standardize(word))) for word in product(range(3), repeat=3)})


def proved(patterns, work=SERIES_WORK):
    return prove(read_basis(patterns), Budget(work))


def proofs_of_sets_of(size):
    """Those by a rule. The proofs by a grammar have tests of their own."""
    outcomes = {
        ",".join(some): proved(",".join(some), limits.SOLVE_WORK) for some in combinations(PATTERNS, size)
    }
    return {
        patterns: proof for patterns, proof in outcomes.items() if isinstance(proof, Proof) and proof.rule
    }


@pytest.mark.parametrize(
    "patterns",
    ["000,012", "012,100", "021,102", "021,101", "102,120", "102,201", "0021", "(>=,!=,>=)", "00", "0"],
)
def test_a_proved_series_has_the_counts_of_another_method(patterns):
    proof, basis = proved(patterns), read_basis(patterns)
    assert proof.series.terms(11) == list(Values().counts(basis, 11, Budget()))
    assert verify(proof.certificate.text, Budget()).proved


def test_conjecture_9_1_of_the_paper():
    formula = [1 + sum(comb(2 * i, i - 1) for i in range(1, n)) for n in range(201)]
    assert proved("0012").series.terms(200) == formula


@pytest.mark.slow
@pytest.mark.parametrize(("size", "rational", "algebraic"), [(2, 24, 13), (3, 136, 57)])
def test_each_series_agrees_with_another_counter_30_terms_beyond_those_that_found_it(
    size, rational, algebraic
):
    proofs = proofs_of_sets_of(size)
    degrees = [proof.series.degree for proof in proofs.values()]
    assert (degrees.count(1), len(degrees) - degrees.count(1)) == (rational, algebraic)
    for patterns, proof in proofs.items():
        basis, n = read_basis(patterns), proof.fitted + 30
        sweeps = {name: sweep for name, sweep in SWEEPS.items() if sweep.accepts(basis)}
        counts = sweeps[choose(sweeps, basis, n)].counts(basis, n, Budget())
        assert proof.series.terms(n) == list(counts), patterns


@pytest.mark.parametrize(
    ("patterns", "work", "step"),
    [
        ("010", SERIES_WORK, "no rule"),
        ("011", SERIES_WORK, "not algebraic"),
        ("()", SERIES_WORK, "not algebraic"),
        ("011,201", SERIES_WORK, "not algebraic"),
        ("000,102", 1000, "out of budget"),
        ("102,201", 20_000, "out of budget"),
    ],
)
def test_the_step_that_fails_is_named_and_it_fails_early(patterns, work, step):
    budget = Budget(work)
    outcome = prove(read_basis(patterns), budget)
    assert isinstance(outcome, NoProof)
    assert outcome.step == step
    assert budget.spent < 100_000


def test_a_class_with_a_pattern_of_a_plugin_is_not_proved():
    class Constant(Pattern):
        def __str__(self):
            return "constant"

        def occurs_in(self, e):
            return any(e)

    assert prove(Basis([Constant()]), Budget()).step == "no rule"


def test_the_arithmetic_of_the_field():
    # Ternary trees: y = 1 + x y^3, and y^k has the coefficients k/(3n+k) binomial(3n+k, n).
    series = AlgebraicSeries([[1], [-1], [], [0, 1]], [1])
    x, y = series.x, series.y
    for k in (1, 2, 7):
        assert (y**k).terms(40) == [Fraction(k, 3 * n + k) * comb(3 * n + k, n) for n in range(41)]
    assert y.derivative().terms(20) == [n * term for n, term in enumerate(series.terms(21))][1:]
    assert y**-1 == 1 - x * y**2 != y
    assert [((y - 1 - x) / x**power).valuation() for power in (0, 5)] == [2, -3]
    assert [((y - 1) / x**power).is_series() for power in (1, 2)] == [True, False]
    quotient = (2 - x * y) / (3 * y**2 + x * y - 5)
    top, bottom = quotient.coordinates()
    assert series.element([list(row) for row in top], list(bottom)) == quotient
    assert pickle.loads(pickle.dumps(series)) == series
    with pytest.raises(ZeroDivisionError):
        y / (1 + x * y**3 - y)


def test_branches_that_part_late_need_terms_enough():
    # (y - 1)^2 = x^6 (1 - 4x)
    equation = [[1, 0, 0, 0, 0, 0, -1, 4], [-2], [1]]
    plus, minus = (AlgebraicSeries(equation, [1, 0, 0, sign]) for sign in (1, -1))
    assert plus.terms(7) == [1, 0, 0, 1, -2, -2, -4, -10]
    assert plus != minus
    for first in ([], [1], [1, 0, 0], [1, 0, 0, 2], [1, 0, 0, 1, 5]):
        with pytest.raises(InputError, match="single out"):
            AlgebraicSeries(equation, first)
    with pytest.raises(InputError, match="irreducible"):
        AlgebraicSeries([[-1], [], [1]], [1])


@pytest.mark.parametrize("patterns", ["012,100", "021,120", "021,101"])
def test_the_gf_of_solve_pastes_into_a_spec(cli, patterns):
    found = json.loads(cli("solve", patterns, "--format", "json").stdout)
    assert (found["class"], found["proved"], found["reason"]) == (patterns, True, None)
    assert found["checked_to"] >= 7
    assert verify(json.dumps(found["certificate"]), Budget()).proved
    testing.assert_holds(f"patterns: {patterns}\ngf: {json.dumps(found['gf'])}\n")


def test_the_text_has_each_step_of_the_proof(cli):
    text = cli("solve", "011,021").stdout
    steps = ["F = (1 - sqrt(1 - 4x))/(2x)", "(p) -> (i) for i = 1..p+1", "f(p) = 1 + x (Sum_{i=1..p+1} f(i))"]
    places = [text.index(step) for step in [*steps, "(S_p - c_1) f(p) = 0", "The check."]]
    assert places == sorted(places)


def test_no_proof_is_a_proper_answer(cli):
    result = cli("solve", "011", "--format", "json")
    found = json.loads(result.stdout)
    assert (result.exit_code, found["proved"], found["gf"], found["step"]) == (
        0,
        False,
        None,
        "not algebraic",
    )
    assert "no succession rule" in " ".join(cli("solve", "010").stdout.split())
    assert cli("solve", "0a1").exit_code == 2


def test_a_proof_that_enumeration_contradicts_is_our_own_error(cli, monkeypatch):
    monkeypatch.setattr(solving, "prove", lambda _basis, _budget: proved("011,021"))
    result = cli("solve", "012")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "has 14 at n = 4, but 13 are counted" in result.stderr


def test_proofs_do_without_sympy_and_the_checker_without_the_search():
    code = """if True:
        import sys
        import invseq_rules.proof.series.checker
        assert not [name for name in sys.modules if "series.search" in name or name == "numpy"]
        from invseq_rules.core.notation import read_basis
        from invseq_rules.proof.series import Budget, prove
        assert prove(read_basis("021,101"), Budget()).gf and "sympy" not in sys.modules
    """
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.slow
def test_random_classes_with_longer_patterns():
    longer = sorted({"".join(map(str, standardize(word))) for word in product(range(4), repeat=4)})
    small = ["001", "012", "021", "0012", "0021"]
    generator, count = random.Random(1), 0
    for _ in range(16):
        basis = read_basis([generator.choice(small), *generator.sample(longer, generator.randint(1, 2))])
        if isinstance(proof := prove(basis, Budget(200_000)), Proof):
            assert proof.series.terms(10) == list(Values().counts(basis, 10, Budget())), basis
            count += 1
    assert count >= 8


@pytest.mark.browser
@pytest.mark.parametrize(
    "patterns",
    ["012,100", "0012", "120,201,210", "000,102,120", "(>=,!=,>=)", "0", "011", "000,102", "102,210"],
)
def test_the_latex_compiles(cli, write, patterns):
    write("note.tex", cli("solve", patterns, "--format", "latex").stdout)
    assert shutil.which("pdflatex"), "install pdflatex"
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "note.tex"]
    ran = subprocess.run(command, capture_output=True)
    assert ran.returncode == 0, ran.stdout.decode(errors="replace")[-2000:]
    assert b"Overfull" not in ran.stdout
