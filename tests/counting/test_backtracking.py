"""The judge of all faster methods, against the definitions written out once more."""

from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from invseq_rules import Basis, Budget, OutOfReach, Pattern
from invseq_rules.core.notation import read_basis
from invseq_rules.core.patterns import Classical
from invseq_rules.counting.backtracking import members


def everything(n):
    return product(*(range(i) for i in range(1, n + 1)))


def first_occurrence(e, word):
    for positions in combinations(range(1, len(e) + 1), len(word)):
        pairs = product(zip(positions, word, strict=True), repeat=2)
        if all((e[i - 1] < e[j - 1]) == (a < b) for (i, a), (j, b) in pairs):
            return positions
    return None


words = st.lists(st.integers(0, 4), min_size=1, max_size=5).map(
    lambda word: tuple(sorted(set(word)).index(entry) for entry in word)
)


@given(st.lists(words, max_size=3), st.integers(0, 5))
def test_members_are_those_without_an_occurrence(basis, n):
    expected = [e for e in everything(n) if not any(first_occurrence(e, word) for word in basis)]
    assert list(members(read_basis(basis), n, Budget())) == expected


@given(st.lists(st.integers(0, 5), max_size=9).map(tuple), words)
def test_positions_are_the_first_occurrence(e, word):
    assert Classical(word).positions(e) == first_occurrence(e, word)


@pytest.mark.parametrize(
    ("triple", "classical"),
    [("(>=,!=,>=)", "101,110,201,210"), ("(<,-,<)", "012,021,011"), ("(>,-,<=)", "101,102")],
)
def test_triples_of_the_papers_introduction(triple, classical):
    assert read_basis(triple).words == read_basis(classical).words
    assert list(members(read_basis(triple), 6, Budget())) == list(members(read_basis(classical), 6, Budget()))


def test_prefixes_are_kept_unless_the_pattern_says_it_persists():
    class EndsInZero(Pattern):
        def __str__(self):
            return "ends-in-zero"

        def occurs_in(self, e):
            return e[-1:] == (0,)

    assert list(members(Basis([EndsInZero()]), 3, Budget())) == [e for e in everything(3) if e[-1]]


def test_the_budget_ends_enumeration():
    with pytest.raises(OutOfReach):
        list(members(read_basis("()"), 20, Budget(1000)))
