"""Bit masks and the counting of chains, against backtracking and the plain meaning of shapes."""

from contextlib import suppress
from itertools import product
from math import comb, factorial
from pathlib import Path
from random import Random
from runpy import run_path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.notation import read_basis
from invseq_rules.core.patterns import RELATIONS, Basis, Classical, Pattern, Triple
from invseq_rules.core.sequences import standardize
from invseq_rules.counting.backtracking import members
from invseq_rules.counting.masks.bits import avoiders, blocks
from invseq_rules.counting.masks.chains import alternatives, chain_counts
from invseq_rules.counting.masks.idle import idle_parts
from invseq_rules.counting.masks.shapes import fitting
from invseq_rules.language.shapes import read_shape


def sequences(n):
    return list(product(*map(range, range(1, n + 1))))


def listed(masks, n):
    (mask,) = masks
    return [e for k, e in enumerate(sequences(n)) if mask >> k & 1]


patterns = st.one_of(
    st.lists(st.integers(0, 3), min_size=1, max_size=4).map(lambda word: Classical(standardize(tuple(word)))),
    st.tuples(*[st.sampled_from(list(RELATIONS))] * 3).map(Triple),
)
TEXTS = run_path(str(Path(__file__).parents[1] / "shape_texts.py"))


def random_shapes(form, seeds):
    """The texts that `form` makes of `seeds` and that are shapes, with these shapes."""
    for seed in seeds:
        text = form(Random(seed))
        with suppress(InputError):
            yield text, read_shape(text)


def chains(random):
    opening = random.choice(["", "", "for some t >= 2:", "for some 1 < t <= s <= n:", "for some t, s:"])
    return " or ".join(f"({opening} {TEXTS['chain'](random)})" for _ in range(random.randint(1, 2)))


def masks(shape):
    return [mask for n in range(1, 6) for mask in fitting(shape, n, Budget())]


def seeds(everyday, slow):
    return pytest.mark.parametrize(
        "seeds",
        [range(everyday), pytest.param(range(everyday, slow), marks=pytest.mark.slow)],
        ids=["few", "many"],
    )


@given(st.lists(patterns, max_size=3), st.integers(1, 6))
def test_avoiders_agree_with_backtracking(some, n):
    assert listed(avoiders(Basis(some), n, Budget()), n) == list(members(Basis(some), n, Budget()))


@seeds(200, 2500)
def test_masks_agree_with_the_plain_meaning(seeds):
    shapes = list(random_shapes(TEXTS["shape"], seeds))
    assert len(shapes) > len(seeds) / 2
    for k, (text, shape) in enumerate(shapes):
        n = (4, 5, 3, 4, 2, 4, 1)[k % 7]
        assert listed(fitting(shape, n, Budget()), n) == [
            e for e in sequences(n) if shape.fits(e, Budget())
        ], text


@seeds(120, 2500)
def test_a_reading_reads_back_as_the_same_claim_with_one_meaning(seeds):
    for text, shape in random_shapes(TEXTS["shape"], seeds):
        again = read_shape(shape.reading)
        assert (masks(again), again.warnings) == (masks(shape), ()), text


@seeds(200, 2500)
def test_chains_are_counted_like_the_sequences_that_fit(seeds):
    counted = 0
    for text, shape in random_shapes(chains, seeds):
        if found := alternatives(shape.statement):
            counted += 1
            expected = [sum(map(shape.fits, sequences(n))) for n in range(1, 6)]
            assert list(chain_counts(found, 5, Budget())) == expected, text
    assert counted > len(seeds) / 3


@pytest.mark.parametrize(
    ("text", "part", "extent"),
    [
        (
            "no descents and the positive values are distinct",
            "the positive entries (the first of each value) are distinct",
            "always",
        ),
        ("unimodal or there is a positive zero", "there is some positive zero", "never"),
        ("for all i < j: ei < n and ei <= ej", "ei < n", "always"),
        ("en = 0 and no i < j with ei > j", "for some i < j: ei > j", "never"),
        ("each entry is 1 or less than 0", "less than 0", "never"),
        ("the zeros are adjacent and equal", "are equal", "always"),
        ("the positive entries satisfy (e1 > 0 and e1 >= en)", "e1 > 0", "always"),
        ("no descents and there are at most 12 zeros", "there are at most 12 zeros", "always"),
    ],
)
def test_an_idle_part_is_named_with_the_lengths_that_were_tried(text, part, extent):
    (warning,) = idle_parts(read_shape(text))
    assert warning.startswith(f"'{part}' is {extent} true up to length 9,")


@pytest.mark.parametrize(
    "text", ["there are at most 8 zeros", "for all i: i >= 1 and ei < 2", "the repeats satisfy (e1 = 0)"]
)
def test_a_part_that_some_sequence_tests_is_not_idle(text):
    assert idle_parts(read_shape(text)) == []


def test_idle_parts_claim_only_the_lengths_that_were_reached():
    shape = read_shape("there are at most 9 zeros")
    assert idle_parts(shape, depth=10) == []
    assert idle_parts(shape, budget=Budget(20)) == []


def test_a_kept_mask_costs_the_same_work():
    first, second = Budget(), Budget()
    for budget in first, second:
        list(avoiders(read_basis("3102"), 7, budget))
    assert first.spent == second.spent > 0


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("e1 <= ... <= et <= ... <= es <= ... or e1 = ...", lambda n: comb(2 * n, n) // (n + 1)),
        ("et >= 0", factorial),
        ("there exists t in [n] such that e1 < ... < et >= ...", lambda n: 2 ** (n - 1)),
        ("e1 < ... < et = ... = en <= e(1) + 2", lambda n: min(n, 3)),
        ("e1 < ... < et = ... = es > e(s+1) = ... = en = e(t-1)", lambda n: comb(n, 2) + 1),
    ],
)
def test_a_sequence_with_many_matches_is_counted_once(text, count):
    counts = chain_counts(alternatives(read_shape(text).statement), 40, Budget())
    assert list(counts) == [count(n) for n in range(1, 41)]


@pytest.mark.parametrize(
    "text", ["e1 < ... and en = 0", "en = n - 1", "e1 < ... or not en = 0", "for some t < n: et = 1"]
)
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
