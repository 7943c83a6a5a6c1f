"""Choosing a generator by the growth of its work."""

from math import factorial

import pytest

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.notation import read_basis
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.choice import choose, start
from invseq_rules.counting.generator import Generator
from invseq_rules.counting.sampling import SWEEPS

ANY = read_basis("()")


class Costs(Generator):
    """Reports `work(length)` units for each length."""

    def __init__(self, work):
        self.work, self.spent = work, 0

    def accepts(self, basis):
        return True

    def counts(self, basis, n, budget):
        for length in range(n + 1):
            self.spent += self.work(length)
            budget.spend(self.work(length))
            yield factorial(length)


def test_slow_growth_beats_a_quick_start_only_in_the_long_run():
    generators = {"exponential": Costs(lambda n: 2**n), "cubic": Costs(lambda n: 200 + n**3)}
    assert choose(generators, ANY, 8) == "exponential"
    assert choose(generators, ANY, 60) == "cubic"


def test_a_generator_that_reports_nothing_is_charged_for_each_member():
    generators = {"silent": Costs(lambda n: 0), "linear": Costs(lambda n: 50 * n)}
    assert choose(generators, ANY, 3) == "silent"
    assert choose(generators, ANY, 30) == "linear"


def test_trials_are_short_however_far_the_count_is_to_go():
    generators = {"a": Costs(lambda n: n**2), "b": Costs(lambda n: n**2)}
    assert choose(generators, ANY, 10**9) == "a"
    assert all(generator.spent < 100_000 for generator in generators.values())


def test_the_winner_goes_on_from_its_trial_past_the_trials_budget():
    generators = {"dear": Costs(lambda n: n**3), "cheap": Costs(lambda n: n)}
    choice = start(generators, ANY, 500)
    assert (choice.name, list(choice.counts)) == ("cheap", [factorial(n) for n in range(501)])
    assert generators["cheap"].spent == sum(range(501))


@pytest.mark.parametrize(("work", "reach"), [(55, 10), (125_000, 499)])
def test_the_work_of_the_winners_trial_counts_against_the_budget(work, reach):
    choice, counts = start({"dear": Costs(lambda n: n**3), "cheap": Costs(lambda n: n)}, ANY, 600, work), []
    with pytest.raises(OutOfReach):
        counts.extend(choice.counts)
    assert len(counts) == reach + 1


@pytest.mark.parametrize("n", [0, 1, 50])
def test_a_generator_that_cannot_take_one_step_loses(n):
    assert choose({"huge": Costs(lambda n: 10**9), "small": Costs(lambda n: 1)}, ANY, n) == "small"


@pytest.mark.parametrize(
    ("patterns", "name"),
    [
        ("201", "positions"),
        ("000,110", "values"),
        ("100,110", "values"),
        ("000,010", "stack"),
        ("010,102", "stack"),
        ("000,101,210", "values"),
        ("000,010,101", "positions"),
    ],
)
def test_the_one_polynomial_method_is_found(patterns, name):
    generators = {"backtracking": Backtracking(), **SWEEPS}
    assert choose(generators, read_basis(patterns), 40) == name
    assert len(list(generators[name].counts(read_basis(patterns), 20, Budget(100_000)))) == 21


def test_a_generator_that_is_dear_to_try_is_tried_only_on_a_dear_count():
    generators = {"quick": Costs(lambda n: n**2), "slow": Costs(lambda n: 1)}
    generators["slow"]._is_dear_to_try = True
    assert (choose(generators, ANY, 20), generators["slow"].spent) == ("quick", 0)
    assert choose(generators, ANY, 200) == "slow"


@pytest.mark.parametrize(("patterns", "n"), [("011,110", 1123), ("010,011", 1000), ("102,120", 64)])
def test_a_leader_that_has_only_begun_is_found_out(patterns, n):
    """At first `values` or `stack` seems to grow more slowly, but takes from 2 to over 100 times as long."""
    assert choose(SWEEPS, read_basis(patterns), n) == "positions"
