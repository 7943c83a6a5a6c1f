"""Counting by a proved series, where that is worth the proof."""

from math import comb

import pytest

from invseq_rules.builtin.generators import ProvedSeries
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, OutOfReach, PluginError
from invseq_rules.core.notation import read_basis
from invseq_rules.counting.census import Census
from invseq_rules.engine.loading import load_registry

CATALAN = [comb(2 * n, n) // (n + 1) for n in range(1501)]
"""Yan and Lin, Table 1: these count 011,021."""


def census(patterns, generator=None, **options):
    return Census(load_registry().generators, read_basis(patterns), generator, **options)


@pytest.mark.parametrize(("n", "generator"), [(40, "positions"), (200, "positions"), (1500, "series")])
def test_the_series_counts_only_far_out(n, generator):
    counted = census("011,021")
    assert (counted.counts(n), counted.generator) == (CATALAN[: n + 1], generator)


@pytest.mark.parametrize(("patterns", "shortcuts"), [("011", True), ("011,021", False)])
def test_a_sweep_counts_if_there_is_no_proof_or_none_may_be_used(patterns, shortcuts):
    counted = census(patterns, shortcuts=shortcuts)
    assert next(counted.stream(5000)) == 1
    assert counted.generator == "positions"


def test_a_sweep_that_is_slow_to_set_up_does_not_hide_how_dear_it_gets():
    counted = census("010,102")
    counted.stream(150)
    assert counted.generator == "series"


def test_the_series_may_be_asked_for():
    assert census("011,021", "series").counts(7) == CATALAN[:8]
    for refusing in (census("011", "series"), census("011,021", "series", shortcuts=False)):
        with pytest.raises(InputError, match="'series' cannot count"):
            refusing.counts(7)


def test_the_series_is_held_to_a_sweep_over_the_default_reach(monkeypatch):
    monkeypatch.setattr(ProvedSeries, "counts", lambda *_: iter([*CATALAN[:40], 7]))
    with pytest.raises(PluginError, match="n = 40; the generator 'positions' finds"):
        census("011,021").counts(5000)


def test_terms_of_the_series_arrive_until_the_work_is_spent():
    counts = []
    with pytest.raises(OutOfReach, match="work"):
        counts.extend(ProvedSeries().counts(read_basis("011,021"), 10**9, Budget(5000)))
    assert len(counts) > 50
    assert counts == CATALAN[: len(counts)]
