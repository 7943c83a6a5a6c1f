"""What the sweeps have in common as generators: each counts, and draws members from its counts."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from random import Random
from typing import TypeVar

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis
from invseq_rules.core.sequences import Word
from invseq_rules.counting.generator import Generator

T = TypeVar("T")

_RACE_LENGTH = 10
_RACE_LEAD = 1_000
"""The race ends at that length, or when one length costs a direction double the best and this much more."""


class Tally(ABC):
    """One count of one class, in progress."""

    @abstractmethod
    def counts(self) -> Iterator[int]:
        """The counts for the lengths 0, 1, 2, ..., without end. Call it once."""

    @abstractmethod
    def sampler(self, n: int) -> Callable[[Random], Word]:
        """A function that draws a member of length n >= 1 uniformly. The counts have just reached n."""


class Sweep(Generator):
    """A generator for classical patterns that may run in more than one direction.

    Which direction suits a class shows only in the work. So all start together, and the slower drop out.
    """

    @abstractmethod
    def directions(self, words: frozenset[Word], budget: Budget) -> list[Tally]:
        """A fresh tally for each direction."""

    def accepts(self, basis: Basis) -> bool:
        return basis.words is not None

    def counts(self, basis: Basis, n: int, budget: Budget) -> Iterator[int]:
        return (count for count, _ in self.race(basis, n, budget))

    def race(self, basis: Basis, n: int, budget: Budget) -> Iterator[tuple[int, Tally]]:
        """The counts for 0..n, each with the tally that had least work to find it."""
        assert basis.words is not None
        words = frozenset(word for word in basis.words if len(word) <= n)
        runners = {tally: tally.counts() for tally in self.directions(words, budget)}
        for length in range(n + 1):
            work = {}
            for tally in runners:
                before = budget.spent
                count = next(runners[tally])
                work[tally] = budget.spent - before
            best = min(work, key=work.__getitem__)
            if length >= _RACE_LENGTH or max(work.values()) > 2 * work[best] + _RACE_LEAD:
                runners = {best: runners[best]}
            yield count, best


class Numbering(dict[int, int]):
    """Gives each state the next number when it is first asked for.

    >>> numbers = Numbering()
    >>> numbers[70], numbers[50], numbers[70]
    (0, 1, 0)
    """

    def __missing__(self, state: int) -> int:
        number = self[state] = len(self)
        return number

    def since(self, number: int) -> list[tuple[int, int]]:
        """The states that have this number or a later one, each with its number."""
        return list(islice(reversed(self.items()), len(self) - number))[::-1]


def pick(rng: Random, total: int, options: Iterable[tuple[int, T]]) -> T:
    """One of the options, with a chance that is exactly its weight over `total`, the sum of the weights.

    >>> pick(Random(), 5, [(0, "never"), (5, "always")])
    'always'
    """
    left = rng.randrange(total)
    for weight, option in options:
        left -= weight
        if left < 0:
            return option
    raise AssertionError("the weights fall short of their total")
