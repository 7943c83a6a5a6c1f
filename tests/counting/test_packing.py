"""Packed counts at the edge of their slots, and the sweeps across many widenings."""

from itertools import accumulate, combinations, islice, pairwise, product
from math import factorial
from random import Random

import pytest

from invseq_rules.core.budget import Budget
from invseq_rules.core.notation import read_basis
from invseq_rules.core.sequences import standardize
from invseq_rules.counting.sampling import SWEEPS
from invseq_rules.counting.sweeps import batches, chart, tops
from invseq_rules.counting.sweeps.graph import Graph
from invseq_rules.counting.sweeps.lookahead import Lookahead
from invseq_rules.counting.sweeps.packing import Packing
from invseq_rules.counting.sweeps.tree import Tree


@pytest.mark.parametrize("long", [False, True])
@pytest.mark.parametrize("bound", [2**bits + off for bits in (8, 64, 72) for off in (-2, -1, 0)])
def test_counts_that_add_up_to_the_bound_do_not_carry(bound, long):
    packing, wider = Packing(bound, long=long), Packing(bound**2, long=long)
    assert packing.holds(bound)
    for counts in ([bound], [0, 0, bound], [bound - 1, 0, 1], [1, bound - 2, 1]):
        packed = packing.pack(counts)
        assert packing.unpack(packed) == wider.unpack(wider.repack(packed, packing)) == counts
        assert [packing.slot(packed, index) for index in range(packing.slots(packed))] == counts
        assert packing.total(packed) == bound
        assert packing.unpack(packing.tails(packed)) == list(accumulate(reversed(counts)))[::-1]
        assert packing.unpack(packing.smeared(packed, 2)) == [a + b for a, b in pairwise([0, *counts, 0])]


def test_a_full_slot_is_past_the_edge():
    packing = Packing(254)
    assert (packing.width, packing.holds(254), packing.holds(255)) == (8, True, False)


@pytest.mark.parametrize("name", SWEEPS)
def test_the_bounds_hold_where_they_are_sharp(name, monkeypatch):
    """With no pattern every prefix has as many children as can be, and no slot has a bit to spare."""
    for module in (tops, chart):
        monkeypatch.setattr(module, "_SPARE_PERCENT", 0)
    assert list(SWEEPS[name].counts(read_basis("()"), 26, Budget())) == [factorial(n) for n in range(27)]


def state_by_state(basis, budget):
    """The counts with nothing packed."""
    tree = Tree(basis.words, budget)
    graph, weights = Graph(tree, [tree.root]), [1]
    while True:
        yield sum(weights)
        graph.grow()
        weights = graph.forward(weights)


# Between them, these have every kind of move of packed counts.
@pytest.mark.parametrize(
    "patterns",
    ["201", "210", "100", "010,101", "201,210", "102,120", "0011", "0021", "011", "021,1002", "012"],
)
@pytest.mark.parametrize("long", [False, True])
def test_packed_positions_equal_single_states(patterns, long, monkeypatch):
    monkeypatch.setattr(tops, "_SPARE_PERCENT", 0)
    monkeypatch.setattr(tops, "_LONG", -1 if long else tops._LONG)
    monkeypatch.setattr(tops.Tops, "pays", lambda *_: True)
    basis = read_basis(patterns)
    counts = list(SWEEPS["positions"].counts(basis, 24, Budget()))
    assert counts == list(islice(state_by_state(basis, Budget()), 25))
    assert {type(count) for count in counts} == {int}


def test_wide_counts_are_handed_to_the_graph():
    # Avoiding 011 gives the Bell numbers, which start the rows of Aitken's array.
    row, bell = [1], []
    for _ in range(301):
        bell.append(row[0])
        row = list(accumulate(row, initial=row[-1]))
    *rounds, (_, tally) = SWEEPS["positions"].race(read_basis("011"), 301, Budget())
    assert [count for count, _ in rounds] == bell
    assert not tally._tops.stems


@pytest.mark.parametrize(
    ("patterns", "n"), [("010,110", 15), ("000,010", 18), ("100,102", 10), ("102,210", 10), ("011,120", 16)]
)
def test_packed_frames_equal_single_states(patterns, n, monkeypatch):
    monkeypatch.setattr(chart, "_SPARE_PERCENT", 0)
    basis = read_basis(patterns)
    expected = list(islice(state_by_state(basis, Budget()), n + 1))
    assert list(SWEEPS["stack"].counts(basis, n, Budget())) == expected


WORDS = sorted({"".join(map(str, standardize(word))) for word in product(range(3), repeat=3)})


@pytest.mark.parametrize(("stride", "long"), [(1, -1), (3, chart._LONG)])
@pytest.mark.parametrize("patterns", [",".join(pair) for pair in combinations(WORDS, 2)][::3])
def test_batches_from_the_first_round_equal_single_states(patterns, stride, long, monkeypatch):
    monkeypatch.setattr(chart, "_LONG", long)
    monkeypatch.setattr(chart, "_FIRST_BATCH", 0)
    monkeypatch.setattr(chart, "FEWEST", 1)
    monkeypatch.setattr(chart, "_SPARE_PERCENT", 0)
    monkeypatch.setattr(batches, "_STRIDE", stride)
    monkeypatch.setattr(batches.Shelf, "pays", lambda *_: True)
    basis = read_basis(patterns)
    expected = list(islice(state_by_state(basis, Budget()), 9))
    for direction in SWEEPS["stack"].directions(basis.words, Budget()):
        assert list(islice(direction.counts(), 9)) == expected


@pytest.mark.parametrize("patterns", ["010,110", "000,010", "100,102", "000,120", "010"])
def test_batches_equal_single_convolutions(patterns, monkeypatch):
    *rounds, (_, tally) = SWEEPS["stack"].race(read_basis(patterns), 31, Budget())
    assert any(batch.terms for batch in tally._chart._by_frame.values())
    monkeypatch.setattr(chart, "_FIRST_BATCH", 99)
    assert [count for count, _ in rounds] == list(SWEEPS["stack"].counts(read_basis(patterns), 30, Budget()))
    assert {type(count) for count, _ in rounds} == {int}


@pytest.mark.parametrize(
    "patterns", ["1302", "0110,201", "000,1032", "01,000", "10,0012", "00", "01023,110", "012"]
)
def test_looking_ahead_equals_three_steps(patterns):
    tree = Tree(read_basis(patterns).words, Budget())
    lookahead, states = Lookahead(tree), {tree.root}
    for _ in range(5):
        for state in states:
            grandchildren = [each for child in tree.children(state) for each in tree.children(child)]
            assert lookahead.ways(state) == sum(sum(tree.decode(each)[1]) for each in grandchildren)
        states = {child for state in states for child in tree.children(state)}


def test_samples_do_not_depend_on_how_the_ways_are_held(monkeypatch):
    def draws():
        *_, (_, tally) = SWEEPS["stack"].race(read_basis("010,110"), 26, Budget())
        return [tally.sampler(26)(Random(seed)) for seed in range(5)]

    monkeypatch.setattr(chart, "_LONG", -1)
    batched = draws()
    monkeypatch.setattr(chart, "_LONG", 10**9)
    monkeypatch.setattr(chart, "_FIRST_BATCH", 99)
    assert batched == draws()
    assert not any(read_basis("010,110").first_contained(e) for e in batched)
