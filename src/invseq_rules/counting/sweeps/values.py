"""The value sweep: place the values from the largest down.

Each round opens one more position on the left, and then offers the current value to each open position
in turn. At the end a last position opens, and all that are open get 0. A state is the set of minimal words
that are now forbidden on the open positions. Its first block is endless: it holds the positions that are
yet to open, and its length counts only the open ones. The blocks that await the offer are kept `apart`.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from math import inf
from random import Random

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word
from invseq_rules.counting.sweeps.skeletons import Lengths, Obstruction, Row, Skeleton, Skeletons, State, Step
from invseq_rules.counting.sweeps.sweep import Edges, Meter, Sweep, Tally, pick

_CURRENT = 1 << 20
"""The letter of a shape that stands for the current value. The other letters stand for smaller values."""


def _pinned(shape: Word) -> Word:
    """The shape with the current value for its largest letter."""
    top = max(shape)
    return tuple([_CURRENT if letter == top else letter for letter in shape])


class _Rounds(Skeletons):
    """The states of one class when the offer goes round `rightward` or not, and the steps between them."""

    def __init__(self, basis: frozenset[Word], budget: Budget, rightward: bool) -> None:
        super().__init__(basis, budget)
        self.rightward = rightward
        self._opening = cache(self._find_opening)
        self._answers = cache(self._find_answers)
        self._constants = cache(self._find_constants)
        self._without = cache(self.without)
        self._starters = []  # each pattern, pinned, with the index of the letter that is placed first
        for shape in map(_pinned, self.patterns):
            indices = [index for index, letter in enumerate(shape) if letter == _CURRENT]
            self._starters.append((shape, indices[0 if rightward else -1]))
        self._most_zeros = min((len(word) - 1 for word in basis if not any(word)), default=inf)
        short = [((0,) * len(word), word) for word in self.short]
        self.root = self.merge(Row((self.cap,), short), endless=True).state((0,))

    def items(self, shape: Word) -> int:
        return len(shape)

    def without(self, obstruction: Obstruction, index: int) -> Obstruction:
        blocks, shape = obstruction
        rest = shape[:index] + shape[index + 1 :]
        letters = sorted(set(rest))
        rest = tuple([letter if letter == _CURRENT else letters.index(letter) for letter in rest])
        self.budget.spend(2)
        return blocks[:index] + blocks[index + 1 :], rest

    def _settle(self, sizes: Lengths, words: list[Obstruction], waiting: range) -> Step | None:
        """The step to a row whose `waiting` pieces await the offer; None if it cannot be filled."""
        self.budget.spend(3 + len(words))
        # A position that has had the offer will not get the current value.
        words = [
            (blocks, shape)
            for blocks, shape in words
            if _CURRENT not in shape
            or all(b in waiting for b, letter in zip(blocks, shape, strict=True) if letter == _CURRENT)
        ]
        if any(not shape or (shape == (0,) and blocks[0] not in waiting) for blocks, shape in words):
            return None
        return self.merge(Row(sizes, words), endless=True, apart=waiting)

    def _find_opening(self, skeleton: Skeleton, opened: int) -> Step | None:
        sizes, words = self.split(skeleton, 0, (self.cap, opened))
        words += [(blocks, _pinned(shape)) for blocks, shape in words]
        return self._settle(sizes, words, range(1, len(sizes)))

    def _find_answers(self, skeleton: Skeleton, others: int) -> tuple[Step | None, Step | None]:
        """The steps if the next position declines or takes the value; its block has this many `others`."""
        start, stop = skeleton.apart.start, skeleton.apart.stop
        if self.rightward:
            sizes, words = self.split(skeleton, start, (1, others))
            here, waiting = start, range(start + 1, stop + 1)
        else:
            sizes, words = self.split(skeleton, stop - 1, (others, 1))
            here, waiting = stop, range(start, stop)
        taken = [word for word in words if here not in word[0]]
        for blocks, shape in words:
            if here in blocks and shape[index := blocks.index(here)] == _CURRENT:
                taken.append(self._without((blocks, shape), index))
        for shape, index in self._starters:
            places = self.around(sizes, here, len(shape), index)
            rests = [self._without((blocks, shape), index) for blocks in places]
            taken += [rest for rest in rests if self.is_needed(rest[1])]
        closed = (*sizes[:here], 0, *sizes[here + 1 :])
        return self._settle(sizes, words, waiting), self._settle(closed, taken, waiting)

    def open(self, state: State) -> tuple[State | None, int]:
        """The start of the round after `state`, and the number of open positions in it."""
        skeleton, lengths = self.decode(state)
        step = self._opening(skeleton, min(self.cap, lengths[0] + 1))
        return step and step.state((0, lengths[0] + 1, *lengths[1:])), sum(lengths) + 1

    def offer(self, state: State) -> tuple[State | None, State | None]:
        """The states after the next position declines the current value, and after it takes it."""
        skeleton, lengths = self.decode(state)
        block = skeleton.apart[0 if self.rightward else -1]
        others = lengths[block] - 1
        pieces = lengths[:block] + ((1, others) if self.rightward else (others, 1)) + lengths[block + 1 :]
        declines, takes = self._answers(skeleton, others if others < self.cap else self.cap)
        return declines and declines.state(pieces), takes and takes.state(pieces)

    def _find_constants(self, skeleton: Skeleton) -> float:
        """The fewest positions of the first block that an all-equal forbidden word needs."""
        constants = [blocks.count(0) for blocks, shape in skeleton.obstructions if not any(shape)]
        return min(constants, default=inf)

    def can_end(self, state: State) -> bool:
        """Whether, after a round, the open positions and one more may all get 0."""
        skeleton, lengths = self.decode(state)
        return sum(lengths) < self._most_zeros and lengths[0] + 1 < self._constants(skeleton)


class _Network(Tally):
    """The states met so far, numbered in that order, and the steps between them, each found once."""

    def __init__(self, rounds: _Rounds) -> None:
        self._rounds = rounds
        self._numbers = {rounds.root: 0}
        self._fresh = [rounds.root]
        self._endings: list[int] = []
        self._openings: Edges = []
        # The offers, by the number of positions that wait. Each offer lowers it by one.
        self._offers: defaultdict[int, Edges] = defaultdict(list)

    def counts(self) -> Iterator[int]:
        yield 1
        weights = [1]
        while True:
            self._endings += [self._numbers[state] for state in self._fresh if self._rounds.can_end(state)]
            yield sum([weights[state] for state in self._endings])
            self._grow()
            weights = self._forward(weights)

    def _grow(self) -> None:
        """Add a round after the states that the last round was the first to end in."""
        rounds, numbers = self._rounds, self._numbers
        new: defaultdict[int, list[State]] = defaultdict(list)
        for state in self._fresh:
            rounds.budget.spend(5)
            start, waiting = rounds.open(state)
            if start is not None:
                if start not in numbers:
                    numbers[start] = len(numbers)
                    new[waiting].append(start)
                self._openings += (numbers[state], numbers[start])
        for waiting in range(max(new, default=0), 0, -1):
            edges, later = self._offers[waiting], new[waiting - 1]
            for state in new[waiting]:
                rounds.budget.spend(4)
                source = numbers[state]
                for following in rounds.offer(state):
                    if following is not None:
                        size = len(numbers)
                        target = numbers.setdefault(following, size)
                        edges += (source, target)
                        if target == size:
                            later.append(following)
        self._fresh = new[0]

    def _forward(self, weights: list[int]) -> list[int]:
        """The weights of the states one round later."""
        meter = Meter(self._rounds.budget, weights)
        sums = [0] * len(self._numbers)
        for source, target in meter.pairs(self._openings):
            sums[target] += weights[source]
        for waiting in sorted(self._offers, reverse=True):
            for source, target in meter.pairs(self._offers[waiting]):
                sums[target] += sums[source]
        return sums

    def _within_round(self, ends: dict[int, int]) -> list[int]:
        """The ways on from each state of a round, given those from the states that it may end in."""
        ways = [0] * len(self._numbers)
        for state, count in ends.items():
            ways[state] = count
        meter = Meter(self._rounds.budget, ways)
        for waiting in sorted(self._offers):
            for source, target in meter.pairs(self._offers[waiting]):
                ways[source] += ways[target]
        return ways

    def sampler(self, n: int) -> Callable[[Random], Word]:
        rounds, numbers = self._rounds, self._numbers
        ends = dict.fromkeys(self._endings, 1)
        ways: dict[int, list[int]] = {}  # for the round of each value
        for value in range(1, n):
            ways[value] = self._within_round(ends)
            edges = Meter(rounds.budget, ways[value]).pairs(self._openings)
            ends = {source: ways[value][target] for source, target in edges}

        def draw(rng: Random) -> Word:
            entries = [0] * n
            state: State | None = rounds.root
            for value in range(n - 1, 0, -1):
                assert state is not None
                state, _ = rounds.open(state)
                waiting = [index for index in range(value, n) if not entries[index]]
                rounds.budget.spend(5 + 6 * len(waiting))
                for index in waiting if rounds.rightward else reversed(waiting):
                    assert state is not None
                    answers = zip(rounds.offer(state), (0, value), strict=True)
                    options = [(ways[value][numbers[s]], (s, entry)) for s, entry in answers if s is not None]
                    state, entries[index] = pick(rng, ways[value][numbers[state]], options)
            return tuple(entries)

        return draw


class Values(Sweep):
    """Places the values from the largest down, and merges the fillings that have the same future."""

    def directions(self, words: frozenset[Word], budget: Budget) -> list[Tally]:
        return [_Network(_Rounds(words, budget, rightward)) for rightward in (True, False)]
