"""Choosing a generator for a class, by watching how the work of each grows on small n."""

from collections.abc import Iterator, Mapping
from itertools import chain
from math import inf, log
from typing import NamedTuple

from invseq_rules.core.budget import DEFAULT_MEMORY, Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.generator import Generator

_ALLOWANCES = (3_000, 4_500, 6_000, 9_000, 12_000, 17_000, 24_000, 34_000, 48_000)
"""The work that a generator may have done by the end of each of its rounds."""

_CLEAR_LEAD = log(3)
_VAST_LEAD = log(1000)
_FIRST_LENGTHS = 4

_CHEAP = 3
"""A count that costs no more than this many allowances is not worth another round."""

_TRIFLE = log(9_000)
"""A count that costs no more than this is not worth a trial of the generators that are dear to try."""

_DEAR = 250
"""If it costs more than this many, it takes a vast lead to drop a contender."""


class _Trial:
    """One generator at work on a class, and its total work up to each length so far."""

    def __init__(self, generator: Generator, basis: Basis, n: int, memory: int) -> None:
        self.is_dear_to_try = generator._is_dear_to_try
        self.allowance = 0
        self._n = n
        self._budget = Budget(2 * _ALLOWANCES[-1], memory)
        self._counts = iter(generator.counts(basis, n, self._budget))
        self._found: list[int] = []
        self._work: list[int] = []
        self._unreported = 0
        self._is_cut_off = False

    def advance(self) -> None:
        """Count on until the work reaches the next allowance, but no length that would go past twice that."""
        allowance = self.allowance = min(each for each in _ALLOWANCES if each > self.allowance)
        while len(self._work) <= self._n and not self._is_cut_off and self._spent() < allowance:
            if len(self._work) > _FIRST_LENGTHS + 1 and self._work[-1] ** 2 > 2 * allowance * self._work[-2]:
                break
            try:
                count = next(self._counts)
            except OutOfReach:
                self._is_cut_off = True
                count = 0
            if not self._budget.spent:
                self._unreported += count  # for all one knows, it lists every member
            self._found.append(count)
            self._work.append(self._spent())

    def continued(self, work: int | None) -> Iterator[int] | None:
        """All the counts, within this much work in all; None if the trial has already gone past a limit."""
        if self._is_cut_off or (work is not None and self._budget.spent > work):
            return None
        self._budget.work = work
        return chain(self._found, self._counts)

    def _spent(self) -> int:
        return self._budget.spent + self._unreported

    def has_barely_begun(self) -> bool:
        """Whether it is too early to tell: the first lengths bear the cost of setting up."""
        return len(self._work) <= min(self._n, _FIRST_LENGTHS) and not self._is_cut_off

    def is_ahead_of(self, other: "_Trial") -> bool:
        """Whether it is well under way, and took less work to its last length than `other` did."""
        last = len(self._work) - 1
        has_begun = _FIRST_LENGTHS + 1 < last < len(other._work) and not self._is_cut_off
        return has_begun and self._work[last] < other._work[last]

    def floor(self) -> float:
        """The logarithm of cubic growth from the last quarter of the lengths, which is free of setting up."""
        lately = self._work[-1] - self._work[(len(self._work) - 1) * 3 // 4]
        return log(1 + 2 * lately) + 3 * log((1 + self._n) / len(self._work))

    def forecast(self) -> float:
        """The logarithm of the work up to n, if it grows on as the power of n that it has lately been."""
        last = len(self._work) - 1
        now = log(1 + self._work[last])
        if last == self._n:
            return now
        if last < 2:
            return inf
        earlier = last * 4 // 5
        degree = (now - log(1 + self._work[earlier])) / log(last / earlier)
        return now + max(1, degree) * log(self._n / last)


class Choice(NamedTuple):
    """The name of a generator, and its counts for 0..n as they arrive."""

    name: str
    counts: Iterator[int]
    forecast: float = 0
    """The logarithm of the work that they are likely to take."""


def start(
    generators: Mapping[str, Generator],
    basis: Basis,
    n: int,
    work: int | None = None,
    memory: int = DEFAULT_MEMORY,
) -> Choice:
    """Begin to count with the generator that is likely to need the least work. It goes on from its trial.

    >>> from invseq_rules.core.notation import read_basis
    >>> from invseq_rules.counting.sampling import SWEEPS
    >>> choice = start(SWEEPS, read_basis("000,110"), 30)
    >>> choice.name, list(choice.counts)[:7]
    ('values', [1, 1, 2, 5, 15, 52, 203])
    """
    if len(generators) == 1:
        ((name, generator),) = generators.items()
        return Choice(name, generator.counts(basis, n, Budget(work, memory)))
    trials = {name: _Trial(generators[name], basis, n, memory) for name in sorted(generators)}
    name = _best(trials)
    counts = trials[name].continued(work) or generators[name].counts(basis, n, Budget(work, memory))
    return Choice(name, counts, max(trials[name].forecast(), trials[name].floor()))


def choose(generators: Mapping[str, Generator], basis: Basis, n: int, memory: int = DEFAULT_MEMORY) -> str:
    """The name of the generator that `start` takes."""
    return start(generators, basis, n, memory=memory).name


def _best(trials: dict[str, _Trial]) -> str:
    """Give the contenders round after round. The leader has them all, since its work is not lost.

    A forecast flatters a method that has only begun, but less with each round, so one that has fallen behind
    may become a contender again. It wrongs one that is still setting up, so one that has so far been cheaper
    than the leader stays.
    """
    quick = {name: trial for name, trial in trials.items() if not trial.is_dear_to_try}
    for trial in quick.values():
        trial.advance()
    if quick and (cheapest := min((trial.forecast(), name) for name, trial in quick.items()))[0] <= _TRIFLE:
        return cheapest[1]
    contenders = [trial for trial in trials.values() if trial.is_dear_to_try]
    while True:
        for trial in contenders:
            trial.advance()
        best = min(trials, key=lambda name: trials[name].forecast())
        leader, least = trials[best], trials[best].forecast()
        behind = least + (_VAST_LEAD if least > log(_DEAR * leader.allowance) else _CLEAR_LEAD)
        contenders = [
            trial
            for trial in trials.values()
            if trial.allowance < _ALLOWANCES[-1]
            and (trial.forecast() <= behind or trial.has_barely_begun() or trial.is_ahead_of(leader))
        ]
        if not contenders or least <= log(_CHEAP * leader.allowance):
            return best
