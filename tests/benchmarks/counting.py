"""How far and how fast the generators count.

Each figure comes from a fresh process, and includes the trials that choose the generator.
"""

import resource
import signal
import sys
import time
from contextlib import suppress
from functools import partial
from itertools import accumulate
from multiprocessing import get_context
from typing import NamedTuple

from noise import typical
from tables import table

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.notation import read_basis
from invseq_rules.counting.backtracking import Backtracking
from invseq_rules.counting.choice import choose
from invseq_rules.counting.sampling import SWEEPS
from invseq_rules.counting.trees.succession import derive
from invseq_rules.discovery.families import sets_of_patterns

GENERATORS = {"backtracking": Backtracking(), **SWEEPS}
MEGABYTES_ALLOWED = 2000
FURTHEST = 1000

PAIRS = sets_of_patterns(3, 2)
CUBIC = ["100,102", "102,210"]
STACKED = ["000,010", "000,120", "010,102", "010,110", "010,120", "011,120", "100,120", "101,120", "110,120"]


class Run(NamedTuple):
    patterns: str
    generator: str
    n: int
    count: int
    seconds: float
    megabytes: int


class TimeIsUp(BaseException):
    """No `Exception`, which the engine would take for the fault of whatever it interrupts."""


def _time_is_up(*_):
    raise TimeIsUp


def _count(patterns, n, seconds, name):
    basis, reached, last = read_basis(patterns), -1, 0
    signal.signal(signal.SIGPROF, _time_is_up)
    start = time.process_time()
    with suppress(OutOfReach, TimeIsUp):
        signal.setitimer(signal.ITIMER_PROF, seconds)
        name = name or choose({key: g for key, g in GENERATORS.items() if g.accepts(basis)}, basis, n)
        for count in GENERATORS[name].counts(basis, n, Budget()):
            reached, last = reached + 1, count
        signal.setitimer(signal.ITIMER_PROF, 0)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (
        1 << (20 if sys.platform == "darwin" else 10)
    )
    return Run(patterns, name, reached, last, time.process_time() - start, peak)


def measure(patterns, n, seconds, generator=None):
    """Count to `n`, or until `seconds` of CPU time are used, in a process of its own."""
    with get_context("fork").Pool(1) as pool:
        return pool.apply(_count, (patterns, n, seconds, generator))


def count_201(n):
    """The number of sequences of length n that avoid 201, by a recurrence for that class alone.

    A prefix has p live values below its maximum, and q from the maximum up. Its children are (i, q + 1)
    for i = 1..p and (p + i, q + 1 - i) for i = 0..q-1. `level[q][p]` counts the prefixes.
    """
    level = [[0, 0], [1]]
    for length in range(1, n + 1):
        longer = [[0] * (length + 2 - q) for q in range(length + 2)]
        diagonals = [0] * (length + 1)  # by p + q, over the rows from q up
        for q in range(length, 0, -1):
            row = level[q]
            diagonals[q:] = map(int.__add__, diagonals[q:], row)
            tails = [*accumulate(row[:0:-1]), 0][::-1]
            longer[q + 1] = list(map(int.__add__, diagonals[q:], tails))
        level = longer
    return sum(map(sum, level))


def targets(thin):
    with_rule = [pair for pair in PAIRS if derive(read_basis(pair), Budget())]
    others = [pair for pair in PAIRS if pair not in with_rule + CUBIC + STACKED]
    groups = [
        (f"each of the {len(with_rule)} pairs with a succession rule", with_rule, 100, 3),
        ("201", ["201"], 200, 3),
        (f"each of the {len(others)} pairs that are linear or quadratic by values", others, 60, 15),
        (" and ".join(CUBIC), CUBIC, 40, 15),
        (f"each of the other {len(STACKED)} pairs", STACKED, 25, 30),
        ("0012", ["0012"], 30, 15),
        ("each pattern of length 4", sets_of_patterns(4, 1), 12, 15),
    ]

    def rows():
        for work, classes, n, allowed in groups:
            runs = typical(partial(measure, n=n, seconds=3 * allowed), thin(classes))
            worst, peak = max(runs, key=lambda run: run.seconds), max(run.megabytes for run in runs)
            holds = all(run.n == n for run in runs) and worst.seconds <= allowed and peak <= MEGABYTES_ALLOWED
            slowest = f"{worst.patterns} ({worst.generator})"
            yield work, n, allowed, f"{worst.seconds:.2f}", slowest, peak, "yes" if holds else "NO"

    table("Targets", ["Work", "To n", "Target, s", "Slowest, s", "Which", "Peak, MB", "Holds"], rows())


def baseline(thin):
    def rows():
        for n in thin([50, 100, 200]):
            run = measure("201", n, 60)
            start = time.process_time()
            if count_201(n) != run.count:
                sys.exit(f"the two counts of 201 differ at n = {n}")
            yield n, f"{run.seconds:.2f}", f"{time.process_time() - start:.2f}"

    table(
        "201 beside a program for that class",
        ["To n", "From the pattern, s", "One-class recurrence, s"],
        rows(),
    )


def pairs(thin):
    def rows():
        for pair in thin(PAIRS):
            runs = measure(pair, FURTHEST, 1), measure(pair, FURTHEST, 1, "backtracking")
            yield pair, runs[0].generator, *(f"{run.n}+" if run.n == FURTHEST else run.n for run in runs)

    table("The largest n in one second", ["Pair", "Generator", "Largest n", "By backtracking"], rows())


def hundred(thin):
    runs = (measure(pair, 100, 900) for pair in thin(STACKED))
    rows = ((run.patterns, run.generator, run.n, f"{run.seconds:.0f}", run.megabytes) for run in runs)
    table("The nine hardest pairs to n = 100", ["Pair", "Generator", "n", "Time, s", "Peak, MB"], rows)
