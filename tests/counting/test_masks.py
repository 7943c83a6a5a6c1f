"""Bit masks and the counting of chains, against backtracking and the plain meaning of shapes."""

from itertools import product
from math import comb, factorial

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.notation import read_basis
from invseq_rules.core.patterns import RELATIONS, Basis, Classical, Pattern, Triple
from invseq_rules.core.sequences import standardize
from invseq_rules.counting.backtracking import members
from invseq_rules.counting.masks.bits import avoiders, blocks
from invseq_rules.counting.masks.chains import alternatives, chain_counts
from invseq_rules.counting.masks.shapes import fitting
from invseq_rules.language.shapes import read_shape


def sequences(n):
    return list(product(*map(range, range(1, n + 1))))


def listed(masks, n):
    (mask,) = masks
    return [e for k, e in enumerate(sequences(n)) if mask >> k & 1]


def one_of(words):
    return st.sampled_from(words.split("|"))


def phrase(*pieces):
    return st.tuples(*(one_of(piece) if isinstance(piece, str) else piece for piece in pieces)).map(" ".join)


patterns = st.one_of(
    st.lists(st.integers(0, 3), min_size=1, max_size=4).map(lambda word: Classical(standardize(tuple(word)))),
    st.tuples(*[st.sampled_from(list(RELATIONS))] * 3).map(Triple),
)
entries = one_of("e1|e2|e4|en|e(n-1)|e(n+1)|et|e(t+1)|e(t-1)|e(t+2)|e(t-2)|es|e(s+1)|e(s-1)|er")
relations = one_of("<|<=|=|!=|>=|>")


@st.composite
def chains(draw):
    term = draw(entries | one_of("0|1"))
    words = [term]
    for _ in range(draw(st.integers(1, 4))):
        relation, following = draw(relations), draw(st.one_of(entries, entries, one_of("0|1|2")))
        is_run = term[0] == following[0] == "e" and draw(st.booleans())
        words += [relation, "...", relation, following] if is_run else [relation, following]
        term = following
    return " ".join(words)


nouns = one_of(
    "entry|positive entry|value|zero|repeat|saturated entry|"
    "weak left-to-right maximum|strict right-to-left minimum"
)
references = entries | phrase("the first|the last|the largest|the smallest|a|each", nouns)
comparisons = phrase("before|after|equal to|different from|less than|at least", references)
selections = nouns | phrase(nouns, comparisons) | phrase(nouns, "that is not", comparisons)
amounts = one_of("no|some|at most 1|exactly two|more than 2")
clauses = st.one_of(
    phrase("the|equal", selections, "weakly increase|strictly decrease|are distinct|are equal|are adjacent"),
    phrase("the", selections, "satisfy (", chains(), ")"),
    phrase(amounts | one_of("each"), selections, "is|is 0 or|is positive and not", comparisons),
    phrase(amounts, selections, "occurs at least twice|occurs exactly once"),
    phrase("there are", amounts, selections),
)
statements = st.recursive(
    chains()
    | clauses
    | phrase("after each|before the last", nouns, ",", clauses)
    | one_of("et = t - 1|1 < et"),
    lambda inner: st.one_of(
        phrase("(", inner, ") and (|) or (", inner, ")"),
        phrase("not|for all t:|for some s < n:|for all t < s:", "(", inner, ")"),
    ),
    max_leaves=3,
)


@given(st.lists(patterns, max_size=3), st.integers(1, 6))
def test_avoiders_agree_with_backtracking(some, n):
    assert listed(avoiders(Basis(some), n, Budget()), n) == list(members(Basis(some), n, Budget()))


@given(statements, st.sampled_from([4, 5, 3, 2, 1]))
def test_masks_agree_with_the_plain_meaning(text, n):
    try:
        shape = read_shape(text)
    except InputError:
        assume(False)
    assert listed(fitting(shape, n, Budget()), n) == list(filter(shape.fits, sequences(n)))


@given(st.lists(chains(), min_size=1, max_size=3).map(" or ".join))
def test_chains_are_counted_like_the_sequences_that_fit(text):
    shape = read_shape(text)
    expected = [sum(map(shape.fits, sequences(n))) for n in range(1, 6)]
    assert list(chain_counts(alternatives(shape.statement), 5, Budget())) == expected


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("e1 <= ... <= et <= ... <= es <= ... or e1 = ...", lambda n: comb(2 * n, n) // (n + 1)),
        ("et >= 0", factorial),
        ("e1 < ... < et = ... = es > e(s+1) = ... = en = e(t-1)", lambda n: comb(n, 2) + 1),
    ],
)
def test_a_sequence_with_many_matches_is_counted_once(text, count):
    counts = chain_counts(alternatives(read_shape(text).statement), 40, Budget())
    assert list(counts) == [count(n) for n in range(1, 41)]


@pytest.mark.parametrize("text", ["e1 < ... and en = 0", "en = n - 1", "e1 < ... or not en = 0"])
def test_other_shapes_are_not_taken_for_chains(text):
    assert alternatives(read_shape(text).statement) is None


def test_blocks_divide_the_long_sequences_in_order():
    firsts = [block.first(block.full) for block in blocks(10)]
    assert len(firsts) > 1
    assert firsts == sorted(set(firsts))
    assert sum(block.full.bit_count() for block in blocks(10)) == factorial(10)
    schroeder = 206098
    assert sum(mask.bit_count() for mask in avoiders(read_basis("021"), 10, Budget())) == schroeder


class Opaque(Pattern):
    """Has no words, like a plugin's pattern. It occurs where 001 does."""

    persistent = True

    def __str__(self):
        return "opaque"

    def occurs_in(self, e):
        return any(a < b for i, a in enumerate(e) if a in e[:i] for b in e[i:])


@pytest.mark.parametrize("n", [1, 5, 10])
def test_a_pattern_without_words_is_enumerated(n):
    assert list(avoiders(Basis([Opaque()]), n, Budget())) == list(avoiders(read_basis("001"), n, Budget()))
