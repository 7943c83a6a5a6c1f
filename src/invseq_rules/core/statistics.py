"""Statistics on inversion sequences. Positions start at 1."""

from collections.abc import Callable
from operator import eq, gt, lt

from invseq_rules.core.sequences import Word


def asc(e: Word) -> int:
    """The number of ascents: positions i with e_i < e_(i+1)."""
    return sum(map(lt, e, e[1:]))


def des(e: Word) -> int:
    """The number of descents: positions i with e_i > e_(i+1)."""
    return sum(map(gt, e, e[1:]))


def dist(e: Word) -> int:
    """The number of distinct positive entries."""
    return len({0, *e}) - 1


def rep(e: Word) -> int:
    """The number of repeats, n - dist. Every zero counts as one, the first too."""
    return len(e) - dist(e)


def rmin(e: Word) -> int:
    """The number of right-to-left minima: entries smaller than every later entry."""
    minima: list[int] = []
    for entry in reversed(e):
        if not minima or entry < minima[-1]:
            minima.append(entry)
    return len(minima)


def zero(e: Word) -> int:
    """The number of zeros."""
    return e.count(0)


def satu(e: Word) -> int:
    """The number of saturated entries: those with e_i = i - 1."""
    return sum(map(eq, e, range(len(e))))


def last(e: Word) -> int:
    """The last entry."""
    return e[-1]


def max_position(e: Word) -> int:
    """The first position of the largest entry."""
    return e.index(max(e)) + 1


def second_max(e: Word) -> int:
    """The second largest of the distinct values, or -1 if there is only one."""
    return max(set(e) - {max(e)}, default=-1)


def first_positive(e: Word) -> int:
    """The position of the first positive entry, or n + 1 if there is none."""
    return next((i for i, entry in enumerate(e, 1) if entry > 0), len(e) + 1)


STATISTICS: dict[str, Callable[[Word], int]] = {
    "asc": asc,
    "des": des,
    "dist": dist,
    "first_positive": first_positive,
    "last": last,
    "max": max,
    "max_position": max_position,
    "rep": rep,
    "rmin": rmin,
    "satu": satu,
    "second_max": second_max,
    "sum": sum,
    "zero": zero,
}
