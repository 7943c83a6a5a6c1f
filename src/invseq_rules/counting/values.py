"""The value sweep: place the values from the largest down.

Each round opens one more position on the left, and then offers the current value to each open position
in turn, from left to right. At the end a last position opens, and all that are open get 0. A state is the
set of minimal words that are now forbidden on the open positions. Its first block is endless: it holds the
positions that are yet to open, and its length counts only the open ones. Within a round, the skeleton's
`mark` is the first block that has not had the offer.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from math import inf
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis
from invseq_rules.core.sequences import Word
from invseq_rules.counting.generator import Generator
from invseq_rules.counting.skeletons import (
    Groups,
    Lengths,
    Obstruction,
    Skeleton,
    Skeletons,
    State,
    addition_work,
    regroup,
)

CURRENT = 1 << 20
"""The letter of a shape that stands for the current value. The other letters stand for smaller values."""


def _pinned(shape: Word) -> Word:
    """The shape with the current value for its largest letter."""
    top = max(shape)
    return tuple(CURRENT if letter == top else letter for letter in shape)


class Step(NamedTuple):
    """A skeleton, and how its blocks are made from the pieces of the one before."""

    skeleton: Skeleton
    groups: Groups


class Rounds(Skeletons):
    """The states of the value sweep for one class, and the steps between them."""

    def __init__(self, basis: frozenset[Word], budget: Budget) -> None:
        super().__init__(basis, budget)
        self._opening = cache(self._find_opening)
        self._answers = cache(self._find_answers)
        self._constants = cache(self._find_constants)
        self._without = cache(self.without)
        self._pinned_patterns = [_pinned(pattern) for pattern in self.patterns]
        self._most_zeros = min((len(word) - 1 for word in basis if not any(word)), default=inf)
        short = [((0,) * len(word), word) for word in self.short]
        _, sizes, words = self.merge((self.cap,), short)
        self.root: State = (self.skeleton(sizes, words, None), (0,))

    def items(self, shape: Word) -> int:
        return len(shape)

    def without(self, obstruction: Obstruction, index: int) -> Obstruction:
        blocks, shape = obstruction
        rest = shape[:index] + shape[index + 1 :]
        letters = sorted(set(rest))
        rest = tuple([letter if letter == CURRENT else letters.index(letter) for letter in rest])
        return blocks[:index] + blocks[index + 1 :], rest

    def _settle(self, sizes: Lengths, words: list[Obstruction], waiting: int) -> Step | None:
        """The step to a row whose pieces from `waiting` on await the offer; None if it cannot be filled."""
        self.budget.spend(5 + len(words) // 2)
        # A position that has had the offer will not get the current value.
        words = [
            word for word in words if CURRENT not in word[1] or word[0][word[1].index(CURRENT)] >= waiting
        ]
        if any(not shape or (shape == (0,) and blocks[0] < waiting) for blocks, shape in words):
            return None
        first = next((piece for piece in range(waiting, len(sizes)) if sizes[piece]), None)
        groups, merged, minimal = self.merge(sizes, words, [] if first is None else [first])
        mark = next((block for block, group in enumerate(groups) if group[0] == first), None)
        return Step(self.skeleton(merged, minimal, mark), groups)

    def _find_opening(self, skeleton: Skeleton, opened: int) -> Step | None:
        sizes, words = self.split(skeleton, 0, (self.cap, opened))
        return self._settle(sizes, words + [(blocks, _pinned(shape)) for blocks, shape in words], 1)

    def _find_answers(self, skeleton: Skeleton, others: int) -> tuple[Step | None, Step | None]:
        """The steps if the next position declines or takes the value; `others` follow it in its block."""
        here = skeleton.mark
        assert here is not None
        sizes, words = self.split(skeleton, here, (1, others))
        taken = [word for word in words if here not in word[0]]
        for blocks, shape in words:
            if here in blocks and shape[index := blocks.index(here)] == CURRENT:
                taken.append(self._without((blocks, shape), index))
        for shape in self._pinned_patterns:
            index = shape.index(CURRENT)
            places = self.around(sizes, here, len(shape), index)
            rests = [self._without((blocks, shape), index) for blocks in places]
            taken += [rest for rest in rests if self.is_needed(rest[1])]
        closed = (*sizes[:here], 0, *sizes[here + 1 :])
        return self._settle(sizes, words, here + 1), self._settle(closed, taken, here + 1)

    def next_states(self, state: State) -> list[State | None]:
        """Between rounds, the start of the next. Within one, the states after declining and after taking."""
        skeleton, lengths = state
        here = skeleton.mark
        steps: tuple[Step | None, ...]
        if here is None:
            steps = (self._opening(skeleton, min(self.cap, lengths[0] + 1)),)
            pieces = (0, lengths[0] + 1, *lengths[1:])
        else:
            steps = self._answers(skeleton, min(self.cap, lengths[here] - 1))
            pieces = (*lengths[:here], 1, lengths[here] - 1, *lengths[here + 1 :])
        return [step and (step.skeleton, tuple(regroup(step.groups, pieces))) for step in steps]

    def _find_constants(self, skeleton: Skeleton) -> float:
        constants = [blocks.count(0) for blocks, shape in skeleton.obstructions if not any(shape)]
        return min(constants, default=inf)

    def can_end(self, state: State) -> bool:
        """Whether the open positions and one more may all get 0."""
        skeleton, lengths = state
        return sum(lengths) < self._most_zeros and lengths[0] + 1 < self._constants(skeleton)


class Network:
    """The states met so far, numbered in that order, and the steps between them, each found once."""

    def __init__(self, rounds: Rounds) -> None:
        self.rounds = rounds
        self.states = [rounds.root]
        self.numbers = {rounds.root: 0}
        self.endings = [0] if rounds.can_end(rounds.root) else []
        self._fresh = [0]
        self._openings: list[tuple[int, int]] = []
        # By the number of positions that await the offer. Each step lowers it by one.
        self._steps: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)

    def grow(self) -> None:
        """Add one more round."""
        rounds, states, numbers = self.rounds, self.states, self.numbers
        pending, self._fresh = self._fresh, []
        while pending:
            source = pending.pop()
            skeleton, lengths = state = states[source]
            edges = self._openings if skeleton.mark is None else self._steps[sum(lengths[skeleton.mark :])]
            rounds.budget.spend(3 + len(lengths) // 2)
            for following in rounds.next_states(state):
                if following is None:
                    continue
                target = numbers.setdefault(following, len(states))
                edges.append((source, target))
                if target == len(states):
                    states.append(following)
                    if following[0].mark is not None:
                        pending.append(target)
                    else:
                        self._fresh.append(target)
                        if rounds.can_end(following):
                            self.endings.append(target)

    def _charge(self, weights: list[int]) -> None:
        edges = len(self._openings) + sum(map(len, self._steps.values()))
        self.rounds.budget.spend(addition_work(edges + len(self.states), max(weights)))

    def forward(self, weights: list[int]) -> list[int]:
        """The weights of the states one round later."""
        self._charge(weights)
        sums = [0] * len(self.states)
        for source, target in self._openings:
            sums[target] += weights[source]
        for waiting in sorted(self._steps, reverse=True):
            for source, target in self._steps[waiting]:
                sums[target] += sums[source]
        return sums

    def backward(self, weights: list[int]) -> list[int]:
        """The weight of the ways on from each state to the end of its round, where `weights` apply."""
        self._charge(weights)
        ends = [w if state[0].mark is None else 0 for state, w in zip(self.states, weights, strict=True)]
        for waiting in sorted(self._steps):
            for source, target in self._steps[waiting]:
                ends[source] += ends[target]
        return ends


class Values(Generator):
    """Places the values from the largest down, and merges the fillings that have the same future."""

    def accepts(self, basis: Basis) -> bool:
        return basis.words is not None

    def counts(self, basis: Basis, n: int, budget: Budget) -> Iterator[int]:
        assert basis.words is not None
        network = Network(Rounds(basis.words, budget))
        yield 1
        weights = [1]
        for length in range(1, n + 1):
            if length > 1:
                network.grow()
                weights = network.forward(weights)
            yield sum([weights[state] for state in network.endings])
