"""Counting from left to right, merging the prefixes that have begun the same occurrences.

A begun occurrence matters only through the range of values that each of its missing letters may take.
One that lacks a single letter bans values: for good, or for the next entry if that letter is tied.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from invseq_rules import Basis, Budget, Generator
from invseq_vincular.patterns import Relations, Vincular, Word


class Begun(NamedTuple):
    """The missing letters of an occurrence, whether each is tied, and the range of values for each."""

    letters: Word
    tied: tuple[bool, ...]
    ranges: tuple[tuple[int, int], ...]

    def after(self, value: int) -> "Begun | None":
        """What is missing once `value` stands for the next letter; None if it cannot, or leads nowhere."""
        if not self.ranges[0][0] <= value <= self.ranges[0][1]:
            return None
        ranges = []
        for letter, (low, high) in zip(self.letters[1:], self.ranges[1:], strict=True):
            if letter >= self.letters[0]:
                low = max(low, value + (letter > self.letters[0]))
            if letter <= self.letters[0]:
                high = min(high, value - (letter < self.letters[0]))
            if low > high:
                return None
            ranges.append((low, high))
        return Begun(self.letters[1:], self.tied[1:], tuple(ranges))


class State(NamedTuple):
    """The occurrences that lack several letters, and bit masks of the banned values."""

    begun: frozenset[Begun]
    banned: int
    banned_next: int


def _state(occurrences: list[Begun]) -> State:
    masks = [0, 0]
    for occurrence in occurrences:
        if len(occurrence.letters) == 1:
            low, high = occurrence.ranges[0]
            masks[occurrence.tied[0]] |= (2 << high) - (1 << low)
    return State(frozenset(each for each in occurrences if len(each.letters) > 1), *masks)


def _unbegun(basis: Basis, n: int) -> Iterator[Begun]:
    for pattern in (
        case for each in basis for case in (each.cases if isinstance(each, Relations) else [each])
    ):
        if isinstance(pattern, Vincular):
            yield Begun(pattern.word, pattern.tied, ((0, n),) * len(pattern.word))
        for word in pattern.words or ():
            yield Begun(word, (False,) * len(word), ((0, n),) * len(word))


class PartialMatches(Generator):
    """Counts classes with a vincular pattern, whose other patterns are vincular or classical."""

    def accepts(self, basis: Basis) -> bool:
        others = [pattern for pattern in basis if not isinstance(pattern, Vincular | Relations)]
        return len(others) < len(basis) and all(pattern.words is not None for pattern in others)

    def counts(self, basis: Basis, n: int, budget: Budget) -> Iterator[int]:
        @lru_cache(maxsize=1 << 17)
        def play(begun: frozenset[Begun], value: int) -> State:
            budget.spend(5 + 3 * len(begun))
            waiting = [each for each in begun if not each.tied[0]]
            return _state([*waiting, *filter(None, (each.after(value) for each in begun))])

        yield 1
        level: dict[tuple[frozenset[Begun], int, int], int] = {_state(list(_unbegun(basis, n))): 1}
        for length in range(1, n + 1):
            allowed = (1 << length) - 1
            yield sum(ways * (allowed & ~(ever | now)).bit_count() for (_, ever, now), ways in level.items())
            if length == n:
                return
            level, previous = defaultdict(int), level
            for (begun, banned, banned_next), ways in previous.items():
                budget.spend(length)
                for value in range(length):
                    if not (banned | banned_next) >> value & 1:
                        step = play(begun, value)
                        level[step.begun, banned | step.banned, step.banned_next] += ways
