"""Timing on a shared machine, where the same work takes up to twice as long from one run to the next."""

RUNS = 3


def typical(measure, cases):
    """For each case, the run whose time is the median. They take turns, to share any slow spell."""
    rounds = [[measure(case) for case in cases] for _ in range(RUNS)]
    return [sorted(runs, key=lambda run: run.seconds)[RUNS // 2] for runs in zip(*rounds, strict=True)]
