"""The sweeps against plain backtracking, in every direction, and at their limits."""

import gc
import subprocess
import sys
from contextlib import suppress
from itertools import combinations, islice, product
from math import factorial
from types import SimpleNamespace

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from invseq_rules.core.budget import MEGABYTE, Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.notation import read_basis
from invseq_rules.core.patterns import RELATIONS, Basis, Classical, Pattern, Triple
from invseq_rules.core.sequences import standardize
from invseq_rules.counting import backtracking, listing
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.sampling import SWEEPS


def patterns_of_length(length):
    words = {standardize(word) for word in product(range(length), repeat=length)}
    return [Classical(word) for word in sorted(words)]


PAIRS = [Basis(pair) for pair in combinations(patterns_of_length(3), 2)]
triples = st.builds(Triple, st.tuples(*[st.sampled_from(sorted(RELATIONS))] * 3))


def bases(*lengths):
    """Sets of patterns, whose lengths are drawn from `lengths`."""
    by_length = {length: st.sampled_from(patterns_of_length(length)) for length in set(lengths)}
    classical = st.sampled_from(lengths).flatmap(by_length.get)
    return st.builds(Basis, st.lists(classical, max_size=4))


def assert_agrees_with_backtracking(basis, n):
    expected = list(Backtracking().counts(basis, n, Budget()))
    for name, sweep in SWEEPS.items():
        if sweep.accepts(basis):
            for tally in sweep.directions(basis.words, Budget()):
                assert list(islice(tally.counts(), n + 1)) == expected, name


@settings(max_examples=60)
@given(bases(3, 4, 5, 3, 4, 3, 4, 5, 2, 1))
@example(read_basis("()"))
@example(read_basis("0"))
@example(read_basis("00,01"))
@example(read_basis("000,012"))
@example(read_basis("10,0000"))
def test_patterns_of_lengths_1_to_5(basis):
    assert_agrees_with_backtracking(basis, 6)


@settings(max_examples=25)
@given(st.one_of(bases(3, 3, 3, 3, 3, 2), triples.map(lambda triple: Basis([triple]))))
def test_short_patterns_and_triples(basis):
    assert_agrees_with_backtracking(basis, 7)


@pytest.mark.slow
@settings(max_examples=300)
@given(bases(3, 4, 5, 3, 4, 3, 4, 5, 2, 1))
def test_patterns_of_lengths_1_to_5_deeper(basis):
    assert_agrees_with_backtracking(basis, 8)


@pytest.mark.slow
@pytest.mark.parametrize("basis", PAIRS, ids=str)
def test_every_pair(basis):
    assert_agrees_with_backtracking(basis, 9)


@pytest.mark.slow
@pytest.mark.parametrize("pattern", patterns_of_length(4), ids=str)
def test_the_two_sweeps_agree_on_each_pattern_of_length_4(pattern):
    positions, values = (
        SWEEPS[name].counts(Basis([pattern]), 10, Budget()) for name in ("positions", "values")
    )
    assert list(positions) == list(values)


@pytest.mark.slow
@settings(max_examples=150)
@given(st.one_of(bases(3), bases(3, 3, 4)))
def test_all_sweeps_agree_as_far_as_each_gets(basis):
    methods = [
        tally.counts()
        for sweep in SWEEPS.values()
        if sweep.accepts(basis)
        for tally in sweep.directions(basis.words, Budget(40_000))
    ]
    by_length = [set() for _ in range(50)]
    for counts in methods:
        with suppress(OutOfReach):
            for found, count in zip(by_length, counts, strict=False):
                found.add(count)
    assert max(map(len, by_length)) == 1


@pytest.mark.parametrize("name", SWEEPS)
@pytest.mark.parametrize("n", [0, 1, 2, 25])
def test_no_patterns_leave_all_sequences(name, n):
    assert list(SWEEPS[name].counts(Basis([]), n, Budget())) == [factorial(k) for k in range(n + 1)]


@pytest.mark.parametrize("name", ["positions", "values"])
@pytest.mark.parametrize("word", [tuple(range(8)), (0,) * 8])
def test_a_long_pattern_first_occurs_as_the_whole_sequence(name, word):
    counts = list(SWEEPS[name].counts(Basis([Classical(word)]), 8, Budget()))
    assert counts == [factorial(k) for k in range(8)] + [factorial(8) - 1]


def test_depth_does_not_overflow_the_stack():
    # Yan and Lin, Table 1: (001, 010) has n members of length n.
    *_, last = SWEEPS["positions"].counts(read_basis("001,010"), 5000, Budget())
    assert last == 5000


def test_sweeps_decline_what_they_cannot_count():
    class Other(Pattern):
        def __str__(self):
            return "other"

        def occurs_in(self, e):
            return False

    assert not any(sweep.accepts(Basis([Other()])) for sweep in SWEEPS.values())
    assert [name for name, sweep in SWEEPS.items() if not sweep.accepts(read_basis("0012"))] == ["stack"]


@pytest.mark.parametrize("name", SWEEPS)
def test_counts_arrive_until_the_work_is_spent(name):
    counts = []
    with pytest.raises(OutOfReach, match="work"):
        counts.extend(SWEEPS[name].counts(read_basis("010"), 10**9, Budget(50_000)))
    assert counts[:7] == list(Backtracking().counts(read_basis("010"), 6, Budget()))


@pytest.mark.parametrize("name", SWEEPS)
def test_the_memory_limit_stops_a_sweep(name, monkeypatch):
    """The process is made to look a megabyte larger at each check, so no real memory is needed."""
    import psutil

    sizes = (MEGABYTE * k for k in range(10**6))
    monkeypatch.setattr(psutil.Process, "memory_info", lambda _: SimpleNamespace(rss=next(sizes)))
    with pytest.raises(OutOfReach, match="memory limit of 3 MB"):
        list(SWEEPS[name].counts(read_basis("010"), 10**9, Budget(memory=3 * MEGABYTE)))


@pytest.mark.parametrize("name", SWEEPS)
def test_a_finished_sweep_is_freed_without_the_garbage_collector(name):
    basis = read_basis("100,102")
    gc.collect()
    gc.disable()
    try:
        list(SWEEPS[name].counts(basis, 26 if name == "stack" else 9, Budget()))
        gc.set_debug(gc.DEBUG_SAVEALL)
        gc.collect()
        assert not [each for each in gc.garbage if type(each).__module__.startswith("invseq_rules.counting")]
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
        gc.enable()


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(
    ("name", "patterns"),
    [
        ("positions", "201"),
        ("positions", "102,201"),
        ("positions", "10432"),
        ("values", "010"),
        ("values", "0.5.3.9.1.7.2.8.4.6.10"),
        ("stack", "010"),
    ],
)
def test_a_real_process_stays_near_the_memory_limit(name, patterns):
    # The peak that getrusage gives would include that of this process, which it inherits.
    script = (
        "import sys\n"
        "from invseq_rules.cli import main\n"
        "try: main()\n"
        "finally: print(open('/proc/self/status').read(), file=sys.stderr)"
    )
    arguments = ["count", patterns, "-n", "2000", "--generator", name, "--memory", "60"]
    run = subprocess.run(
        [sys.executable, "-c", script, *arguments], capture_output=True, text=True, check=False
    )
    assert run.returncode == 2
    assert "memory limit of 60 MB" in run.stderr
    assert (
        int(run.stderr.partition("VmHWM:")[2].split()[0]) < 160 * 1024
    )  # kilobytes, with the interpreter's own


@settings(max_examples=30)
@given(bases(3, 4, 5, 3, 4, 3, 2, 1), st.integers(0, 6))
def test_listing_equals_backtracking(basis, n):
    assert list(listing.members(basis, n, Budget())) == list(backtracking.members(basis, n, Budget()))


def test_listing_long_members_of_a_thin_class():
    # The members that avoid 001 and 010 rise by ones and then stay level.
    expected = [tuple(min(i, top) for i in range(150)) for top in range(150)]
    assert list(listing.members(read_basis("001,010"), 150, Budget())) == expected
