"""Choosing a generator for a class, by watching how the work of each grows on small n."""

from collections.abc import Mapping
from math import inf, log

from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import OutOfReach
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.generator import Generator

_ALLOWANCES = (1_500, 3_000, 6_000, 12_000, 24_000, 48_000)
"""The work that each generator may have done by the end of each round."""

_CONVINCING = 12_000
"""The allowance from which a clear lead ends the trials."""

_CLEAR_LEAD = log(10)
_FIRST_LENGTHS = 4

_CHEAP = 8
"""A count that costs no more than this many allowances is not worth another round."""


class _Trial:
    """One generator at work on a class, and its total work up to each length so far."""

    def __init__(self, generator: Generator, basis: Basis, n: int) -> None:
        self._n = n
        self._budget = Budget(2 * _ALLOWANCES[-1])
        self._counts = iter(generator.counts(basis, n, self._budget))
        self._work: list[int] = []
        self._unreported = 0
        self._is_cut_off = False

    def advance(self, allowance: int) -> None:
        """Count further lengths until the work reaches `allowance`."""
        while len(self._work) <= self._n and not self._is_cut_off and self._spent() < allowance:
            try:
                count = next(self._counts)
            except OutOfReach:
                self._is_cut_off = True
                count = 0
            if not self._budget.spent:
                self._unreported += count  # for all one knows, it lists every member
            self._work.append(self._spent())

    def _spent(self) -> int:
        return self._budget.spent + self._unreported

    def has_barely_begun(self) -> bool:
        """Whether it is too early to tell: the first lengths bear the cost of setting up."""
        return len(self._work) <= min(self._n, _FIRST_LENGTHS) and not self._is_cut_off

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


def choose(generators: Mapping[str, Generator], basis: Basis, n: int) -> str:
    """The name of the generator that is likely to count `basis` to length `n` with the least work.

    The contenders get more work in each round. A forecast flatters a method that grows exponentially, but
    less with each round, so one that has fallen behind may become a contender again.
    """
    contenders = sorted(generators)
    if len(contenders) == 1:
        return contenders[0]
    trials = {name: _Trial(generators[name], basis, n) for name in contenders}
    for allowance in _ALLOWANCES:
        for name in contenders:
            trials[name].advance(allowance)
        forecasts = {name: trial.forecast() for name, trial in trials.items()}
        best = min(forecasts, key=forecasts.__getitem__)
        if forecasts[best] <= log(_CHEAP * allowance):
            break
        if allowance > _ALLOWANCES[0]:
            contenders = [
                name
                for name, trial in trials.items()
                if forecasts[name] <= forecasts[best] + _CLEAR_LEAD or trial.has_barely_begun()
            ]
        if len(contenders) == 1 and allowance >= _CONVINCING:
            break
    return best
