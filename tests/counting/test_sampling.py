"""Random members: in the class, and exactly uniform."""

from collections import defaultdict
from fractions import Fraction
from itertools import islice
from random import Random

import pytest

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError
from invseq_rules.core.notation import read_basis
from invseq_rules.core.patterns import Basis, Pattern
from invseq_rules.core.sequences import first_illegal_position
from invseq_rules.counting.backtracking import members
from invseq_rules.counting.sampling import SWEEPS, sample
from invseq_rules.counting.sweeps import positions, stack, values
from invseq_rules.counting.sweeps.sweep import pick


def exact_chances(draw, monkeypatch):
    """The chance of each result of `draw`, from going through every run of its random choices."""
    scripts, chances = [()], defaultdict(Fraction)

    class Scripted:
        def __init__(self, script):
            self.script, self.made, self.chance = script, (), Fraction(1)

        def pick(self, total, options):
            options = [(weight, option) for weight, option in options if weight]
            assert sum(weight for weight, _ in options) == total
            if len(self.made) < len(self.script):
                index = self.script[len(self.made)]
            else:
                index = 0
                scripts.extend((*self.made, other) for other in range(1, len(options)))
            self.made += (index,)
            self.chance *= Fraction(options[index][0], total)
            return options[index][1]

        def choice(self, items):
            return self.pick(len(items), [(1, item) for item in items])

    for module in (positions, stack, values):
        monkeypatch.setattr(module, "pick", Scripted.pick)
    while scripts:
        rng = Scripted(scripts.pop())
        member = draw(rng)
        chances[member] += rng.chance
    return chances


@pytest.mark.parametrize(
    "patterns", ["()", "201", "000,010", "010,102", "110,120", "000,012", "10", "0021,101"]
)
@pytest.mark.parametrize("n", [1, 2, 4, pytest.param(7, marks=pytest.mark.slow), 5])
def test_every_member_has_exactly_the_same_chance(patterns, n, monkeypatch):
    basis = read_basis(patterns)
    everyone = list(members(basis, n, Budget()))
    for sweep in SWEEPS.values():
        for tally in sweep.directions(basis.words, Budget()) if sweep.accepts(basis) else ():
            assert list(islice(tally.counts(), n + 1))[-1] == len(everyone)
            if everyone:
                chances = exact_chances(tally.sampler(n), monkeypatch)
                assert chances == dict.fromkeys(everyone, Fraction(1, len(everyone)))


def test_pick_gives_each_option_as_many_numbers_as_its_weight():
    class Fixed(int):
        def randrange(self, total):
            return int(self)

    options = [(2, "a"), (0, "b"), (3, "c")]
    assert [pick(Fixed(number), 5, options) for number in range(5)] == list("aaccc")


@pytest.mark.parametrize(("patterns", "n"), [("201,210", 60), ("000,110", 50), ("010,120", 40), ("0012", 30)])
def test_long_samples_are_members(patterns, n):
    basis = read_basis(patterns)
    drawn = sample(basis, n, 4, Random(1), Budget())
    assert len(set(drawn)) == 4
    for e in drawn:
        assert len(e) == n
        assert first_illegal_position(e) is None
        assert basis.first_contained(e) is None


def test_the_seed_decides():
    first, again, other = (sample(read_basis("021"), 15, 3, Random(seed), Budget()) for seed in (5, 5, 6))
    assert first == again != other


def test_length_zero():
    assert sample(read_basis("0"), 0, 2, Random(1), Budget()) == [(), ()]


def test_a_class_that_has_died_out():
    with pytest.raises(InputError, match="no sequence of length 9 avoids 000,012"):
        sample(read_basis("000,012"), 9, 1, Random(1), Budget())


def test_patterns_of_another_kind_are_drawn_from_a_list():
    class EndsAboveZero(Pattern):
        def __str__(self):
            return "ends-above-zero"

        def occurs_in(self, e):
            return e[-1] > 0

    assert set(sample(Basis([EndsAboveZero()]), 3, 50, Random(1), Budget())) == {(0, 0, 0), (0, 1, 0)}
