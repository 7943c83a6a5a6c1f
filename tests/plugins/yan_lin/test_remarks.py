"""Statements of Yan and Lin that no spec makes: negative ones, and examples that are not of a bijection."""

import random
from itertools import combinations

import pytest

from invseq_rules import Av, Budget
from invseq_rules.core.patterns import Classical
from invseq_rules.testing import assert_fails
from invseq_yan_lin.permutations import Permutations
from invseq_yan_lin.sequence_maps import cyclic_exchange, psi


def word(digits):
    return tuple(map(int, digits))


def test_the_word_of_section_1():
    assert Classical(word("120")).occurs_in(word("32421"))
    assert not Classical(word("101")).occurs_in(word("32421"))
    assert not Classical(word("012")).occurs_in(word("32421"))


def test_the_three_triples_of_section_2_2_are_different_sets():
    sets = [Av(triple).of_length(4) for triple in ("(<,!=,-)", "(<,-,<)", "(>=,!=,-)")]
    assert all(one != other for one, other in combinations(sets, 2))


def test_the_permutations_of_section_2_11_are_not_the_separable_ones():
    assert Permutations().avoiding(["2413", "4213"]).objection(word("3142"), Budget()) is None


@pytest.mark.parametrize("statistic", ["asc", "dist", "rmin", "zero", "satu"])
def test_no_classical_statistic_is_second_stirling_on_000_101(statistic):
    assert_fails(
        f"patterns: [000, 101]\ndistribution: {{by: {statistic}, formula: 'stirling2(n, k)', from: 6}}", n=6
    )


@pytest.mark.parametrize(
    ("e", "positions", "exchanged"),
    [
        ("000322413011", [5, 6, 8, 10, 11, 12], "000301413122"),
        ("000314313122", [5, 7, 8, 10, 11, 12], "000324123233"),
    ],
)
def test_the_cyclic_exchanges_of_theorem_8_2(e, positions, exchanged):
    assert cyclic_exchange(word(e), [i - 1 for i in positions]) == word(exchanged)


def test_psi_on_sequences_too_long_to_list():
    generator = random.Random(201)
    forbidden, target, kept = Classical(word("201")), Av("210"), Av("010")
    for _ in range(30):
        e = ()
        while len(e) < 16:
            longer = (*e, generator.randint(0, len(e)))
            e = e if forbidden.ends(longer) else longer
        assert psi(e) in target
        assert (psi(e) in kept, psi(e).count(0), set(psi(e))) == (e in kept, e.count(0), set(e))
