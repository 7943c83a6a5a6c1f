"""Proofs by a grammar. The certificates in `series_version_2/` must verify for ever: never edit them."""

import json
import random
import re
from itertools import combinations, product
from pathlib import Path

import pytest
from flint import fmpz_poly

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.notation import read_basis
from invseq_rules.core.sequences import standardize
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.choice import choose
from invseq_rules.counting.sampling import SWEEPS
from invseq_rules.counting.sweeps.values import Values
from invseq_rules.counting.trees.grammar import derive_grammar
from invseq_rules.proof.series import Proof, prove
from invseq_rules.proof.series.checker import verify

KEPT = {path.stem: path.read_text("utf-8") for path in (Path(__file__).parent / "series_version_2").iterdir()}
OTHERS = sorted({"".join(map(str, standardize(word))) for word in product(range(3), repeat=3)} - {"102"})


def expanded(grammar, n):
    """The counts that a grammar gives. Each power of x has a series in u, cut off past u^n."""
    geometric, series = fmpz_poly([1] * (n + 1)), [[] for _ in grammar]

    def coefficient(term, length):
        if not term.unknowns:
            return geometric**term.lost * (length == 0)
        stay, rest = (series[number] for number in term.unknowns)
        ways = (stay[k].right_shift(term.grows) * rest[length - 1 - k] for k in range(length))
        return sum(ways, fmpz_poly()).left_shift(term.split) * geometric**term.lost

    for length in range(n + 1):
        for own, equation in zip(series, grammar, strict=True):
            own.append(sum(coefficient(term, length) for term in equation.terms).truncate(n + 1))
    return [polynomial[0] for polynomial in series[0]]


def verdict(data):
    return verify(json.dumps(data), Budget())


def is_accepted(text):
    try:
        return verify(text, Budget()).status == "pass"
    except InputError:
        return False


@pytest.mark.parametrize("other", ["102", *OTHERS])
def test_the_grammar_counts_what_backtracking_lists(other):
    basis = read_basis(["102", other])
    assert expanded(derive_grammar(basis, Budget()), 7) == list(Backtracking().counts(basis, 7, Budget()))


@pytest.mark.slow
def test_the_grammars_of_all_triples_and_of_random_larger_sets():
    generator = random.Random(0)
    for others in [*combinations(OTHERS, 2), *(generator.sample(OTHERS, 3 + k % 5) for k in range(100))]:
        basis = read_basis(["102", *others])
        assert expanded(derive_grammar(basis, Budget()), 10) == list(Values().counts(basis, 10, Budget()))


@pytest.mark.parametrize("patterns", ["()", "010,120", "201", "102,0123", "102,00"])
def test_there_is_no_grammar_if_an_exit_keeps_many_values_or_a_pattern_has_another_length(patterns):
    assert derive_grammar(read_basis(patterns), Budget()) is None


@pytest.mark.parametrize("patterns", ["102", "011,102", "102,110", "101,102", "010,102", "102,210"])
def test_a_proved_series_has_the_counts_of_a_sweep(patterns):
    basis = read_basis(patterns)
    proof = prove(basis, Budget(limits.SERIES_WORK))
    assert proof.series.terms(14) == list(Values().counts(basis, 14, Budget()))
    assert verify(proof.certificate.text, Budget()).proved


@pytest.mark.slow
@pytest.mark.parametrize(("size", "number"), [(1, 6), (2, 22)])
def test_each_series_agrees_with_a_sweep_far_out(size, number):
    bases = [read_basis(["102", *others]) for others in combinations(OTHERS, size)]
    proofs = {basis: prove(basis, Budget(limits.SERIES_WORK)) for basis in bases}
    proofs = {basis: proof for basis, proof in proofs.items() if isinstance(proof, Proof) and not proof.rule}
    assert len(proofs) == number
    for basis, proof in proofs.items():
        n = proof.fitted + 30
        sweeps = {name: sweep for name, sweep in SWEEPS.items() if sweep.accepts(basis)}
        assert proof.series.terms(n) == list(sweeps[choose(sweeps, basis, n)].counts(basis, n, Budget()))


def test_coupled_roots_are_given_up_at_once():
    budget = Budget()
    assert "grammar was not solved" in prove(read_basis("100,102"), budget).reason
    assert budget.spent < 200_000


@pytest.mark.parametrize("name", sorted(KEPT))
def test_certificates_of_the_second_version_still_verify(name):
    assert verify(KEPT[name], Budget()).proved


@pytest.mark.parametrize(
    ("name", "changes"),
    [("101-102", [1]), *(pytest.param(name, [-1], marks=pytest.mark.slow) for name in sorted(KEPT))],
)
def test_changing_any_number_makes_it_fail(name, changes):
    numbers = list(re.finditer(r"-?[0-9]+", text := KEPT[name]))
    assert len(numbers) > 60
    for number, change in product([n for n in numbers if n.start() > text.index('"system"')], changes):
        changed = f"{text[: number.start()]}{int(number[0]) + change}{text[number.end() :]}"
        assert not is_accepted(changed), changed


@pytest.mark.parametrize(("patterns", "gap"), [("102", "not the one"), ("010", "no grammar")])
def test_the_grammar_is_derived_again(patterns, gap):
    assert gap in verdict(json.loads(KEPT["101-102"]) | {"class": patterns}).message


@pytest.mark.parametrize("name", sorted(KEPT))
def test_no_point_can_be_left_out(name):
    data = json.loads(KEPT[name])
    for k in range(len(points := data["points"])):
        assert "do not determine" in verdict(data | {"points": points[:k] + points[k + 1 :]}).message


def test_a_double_root_needs_its_derivatives():
    data = json.loads(KEPT["102-210"])
    data["points"][-1] |= {"order": 1, "values": [jet[:1] for jet in data["points"][-1]["values"]]}
    assert "do not determine" in verdict(data).message


def test_the_conjugate_root_of_the_kernel_is_refused():
    data = json.loads(KEPT["102-210"])
    data["field"]["terms"] = [-1]
    assert "constant term" in verdict(data).message


def test_a_value_is_given_only_with_those_that_it_needs_and_never_for_an_endless_unknown():
    for number, jet in [(0, [{"top": [[1]], "bottom": [1]}]), (2, [])]:
        data = json.loads(KEPT["101-102"])
        data["points"][0]["values"][number] = jet
        assert "do not fit" in verdict(data).message


def test_damage_of_any_kind_gives_a_verdict_or_our_own_error():
    generator, theorem = random.Random(0), verify(KEPT["101-102"], Budget()).message
    for _ in range(100):
        data = holder = json.loads(KEPT["101-102"])
        while True:
            key = generator.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not (holder[key] and isinstance(holder[key], dict | list) and generator.random() < 0.9):
                break
            holder = holder[key]
        holder[key] = generator.choice([None, 0, -1, 10**15, "", [], [[]], [0], [[0]], {}, [holder[key]] * 2])
        assert not is_accepted(json.dumps(data)) or verdict(data).message == theorem


def test_solve_prints_the_system_and_the_roots(cli):
    text = cli("solve", "101,102").stdout
    places = [text.index(step) for step in ["Theorem.", "A_1 = x D_1", "Put u = u_2", "The check."]]
    assert places == sorted(places)
    found = json.loads(cli("solve", "011,102", "--format", "json").stdout)
    # The Fibonacci numbers F(2n - 1), as in Theorem 3.1 of the paper.
    assert (found["gf"], found["rule"]) == ("(1 - 2x)/(1 - 3x + x^2)", None)
