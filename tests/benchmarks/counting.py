"""How fast the generators count, in CPU time.

Each figure comes from a fresh process, and includes the trials that choose the generator.
"""

import json
import subprocess
import sys
import time
from itertools import accumulate
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from tables import spread, table, verdict

from invseq_rules.core.budget import Budget
from invseq_rules.core.notation import read_basis
from invseq_rules.discovery.families import sets_of_patterns
from invseq_rules.proof.series import Proof, prove

PAIRS = sets_of_patterns(3, 2)
MEGABYTES_ALLOWED = 2000
SPEED_UP = 4

TUNED_ON = "201@300 010,201@200 010,110@50 000,010@55 100,110@60 110,201@110 100,102@70 1302@13"
LIKE_THEM = "210@250 100,201@250 010@50 000,120@60 100,101@60 101,210@100 010,102@70 2130@13"
"""For each of those, another class that the release counts by the same sweep."""


class Run(NamedTuple):
    seconds: float
    megabytes: int
    generator: str
    digest: str
    last: str


def measure(patterns, n, python=sys.executable):
    command = [python, Path(__file__).with_name("one_count.py"), patterns, str(n)]
    return Run(*json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout))


def _beside_release(session, title, cases):
    def both(case):
        old, new = (measure(*case, python) for python in (session.release, sys.executable))
        if old.digest != new.digest:
            sys.exit(f"the counts of {case[0]} differ from the release's")
        return old, new

    cases = session.thin([case.split("@") for case in cases.split()])
    rows, ratios = [], []
    for case, runs in zip(cases, session.repeat(both, cases), strict=True):
        ratios.append([old.seconds / new.seconds for old, new in runs])
        olds, news = zip(*runs, strict=True)
        times = (spread([run.seconds for run in side], 2) for side in (olds, news))
        rows.append((*case, news[0].generator, *times, spread(ratios[-1]), 1, verdict(min(ratios[-1]) >= 1)))
    means = list(map(geometric_mean, zip(*ratios, strict=True)))
    rows.append(("Geometric mean", "", "", "", "", spread(means), SPEED_UP, verdict(min(means) >= SPEED_UP)))
    table(
        title,
        ["Class", "To n", "Generator", "Release, s", "Now, s", "Times as fast", "Target", "Holds"],
        rows,
    )


def speed(session):
    _beside_release(session, "Counting beside the release", TUNED_ON)


def others(session):
    _beside_release(session, "Other classes beside the release", LIKE_THEM)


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


def baseline(session):
    def both(n):
        run, start = measure("201", n), time.process_time()
        if hex(count_201(n)) != run.last:
            sys.exit(f"the two counts of 201 differ at n = {n}")
        return run.seconds, time.process_time() - start

    (runs,) = session.repeat(both, [200])
    times = [spread(side, 2) for side in zip(*runs, strict=True)]
    row = (200, *times, verdict(all(ours <= theirs for ours, theirs in runs)))
    heads = ["To n", "From the pattern, s", "One-class recurrence, s", "No slower"]
    table("201 beside a program for that class", heads, [row])


def _each(title, pairs, n, allowed):
    """One run of each pair. The slowest are shown, and the others together."""
    runs = sorted(((measure(pair, n), pair) for pair in pairs), reverse=True)
    groups = [(pair, [run]) for run, pair in runs[:5]] + [
        (f"the other {len(runs[5:])}", [r for r, _ in runs[5:]])
    ]

    def row(name, group):
        seconds, peak = [run.seconds for run in group], max(run.megabytes for run in group)
        generators = ", ".join(sorted({run.generator for run in group}))
        holds = max(seconds) <= allowed and peak <= MEGABYTES_ALLOWED
        return name, generators, spread(seconds), allowed, peak, verdict(holds)

    heads = ["Pair", "Generator", "Time, s", "Target, s", "Peak, MB", "Holds"]
    table(title, heads, [row(name, group) for name, group in groups if group])


def hundred(session):
    _each("Each pair to n = 100", session.thin(PAIRS), 100, 90)


def proved(session):
    pairs = [pair for pair in PAIRS if isinstance(prove(read_basis(pair), Budget()), Proof)]
    _each(f"Each of the {len(pairs)} proved pairs to n = 2000", session.thin(pairs), 2000, 5)
