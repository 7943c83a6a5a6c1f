"""The states of the sweep by values, which places the values from the largest down.

Each *round* opens one more position on the left, and then *offers* the current value to each open position
in turn. At the end a last position opens, and all that are open get 0. A state is the set of minimal words
that are now forbidden on the open positions. Its first block is endless: it holds the positions that are
yet to open, and its length counts only the open ones. The blocks that still wait for the offer are marked.
"""

from collections.abc import Set
from math import inf
from operator import mul

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word
from invseq_rules.counting.sweeps.memo import memoized, tabulated
from invseq_rules.counting.sweeps.obstructions import Blocks, Lengths, Obstruction, Obstructions
from invseq_rules.counting.sweeps.skeletons import Skeleton, Skeletons, Sketch, State, Step

_CURRENT = 1 << 20
"""The letter of a shape that stands for the current value. The other letters stand for smaller values."""

_Answer = tuple[bool, int, tuple[int, ...]]
"""Whether the position takes the value, and the next state: a base, plus the lengths times factors."""


def _pinned(shape: Word) -> Word:
    """The shape with the current value for its largest letter."""
    top = max(shape)
    return tuple([_CURRENT if letter == top else letter for letter in shape])


def _without(blocks: Blocks, shape: Word, index: int) -> tuple[Blocks, Word]:
    rest = shape[:index] + shape[index + 1 :]
    letters = sorted(set(rest))
    rest = tuple([letter if letter == _CURRENT else letters.index(letter) for letter in rest])
    return blocks[:index] + blocks[index + 1 :], rest


class Rounds(Skeletons):
    """The states of one class when the offer goes round `rightward` or not, and the steps between them.

    Under 000 two positions that have taken a value bar it from a third:

    >>> rounds = Rounds(frozenset([(0, 0, 0)]), Budget(), rightward=True)
    >>> state = rounds.root
    >>> for waiting in (1, 2):
    ...     state = rounds.open(state)
    ...     for _ in range(waiting):
    ...         state = rounds.offer(state)[False]
    >>> once = rounds.offer(rounds.open(state))[True]
    >>> twice = rounds.offer(once)[True]
    >>> True in rounds.offer(twice)
    False
    """

    def __init__(self, basis: frozenset[Word], budget: Budget, rightward: bool) -> None:
        super().__init__(basis, budget, Obstructions(len, _without, budget))
        self.rightward = rightward
        self._opening = memoized(self._find_opening)
        self._answers = memoized(self._find_answers)
        self._constants = memoized(self._find_constants)
        self._may_occur = tabulated(self._find_whether_it_may_occur)
        self._starters = []  # each pattern, pinned, with the index of the letter that is placed first
        for shape in map(_pinned, self.patterns):
            indices = [index for index, letter in enumerate(shape) if letter == _CURRENT]
            self._starters.append((shape, indices[0 if rightward else -1]))
        self._most_zeros = min((len(word) - 1 for word in basis if not any(word)), default=inf)
        self.root = self.merge(self.start, endless=True).state((0,))

    def _find_whether_it_may_occur(self, waiting: range, word: Obstruction) -> bool:
        """A position that has had the offer will not get the current value."""
        self.budget.spend(1)
        pairs = zip(word.blocks, word.shape, strict=True)
        return all(block in waiting for block, letter in pairs if letter == _CURRENT)

    def _settle(self, sizes: Lengths, words: Set[Obstruction], waiting: range) -> Step | None:
        """The step to a sketch whose `waiting` pieces await the offer; None if it cannot be filled."""
        self.budget.spend(5 + len(words) // 4)
        words = frozenset(filter(self._may_occur(waiting), words))
        for word in words:
            if word.length < 2 and (not word.shape or (word.shape == (0,) and word.blocks[0] not in waiting)):
                return None
        return self.merge(Sketch(sizes, words), endless=True, marked=waiting)

    def _find_opening(self, skeleton: Skeleton, opened: int) -> Step | None:
        sizes, words = self.split(skeleton, 0, (self.cap, opened))
        self.budget.spend(len(words))
        pinned = {self.forbidden.word(word.blocks, _pinned(word.shape)) for word in words}
        return self._settle(sizes, words | pinned, range(1, len(sizes)))

    def _find_answers(self, skeleton: Skeleton, others: int) -> list[_Answer]:
        """The answers that the next position may give; its block has this many `others`."""
        start, stop, shortened = skeleton.marked.start, skeleton.marked.stop, self.forbidden.shortened
        if self.rightward:
            sizes, words = self.split(skeleton, start, (1, others))
            here, waiting = start, range(start + 1, stop + 1)
        else:
            sizes, words = self.split(skeleton, stop - 1, (others, 1))
            here, waiting = stop, range(start, stop)
        taken = set()
        for word in words:
            if here not in word.blocks:
                taken.add(word)
            elif word.shape[index := word.blocks.index(here)] == _CURRENT:
                taken.add(shortened(index)(word))
        for shape, index in self._starters:
            rests = self.forbidden.rests(sizes, here, shape, index, index)
            taken.update([rest for rest in rests if self.is_needed(rest.shape)])
        closed = (*sizes[:here], 0, *sizes[here + 1 :])
        answers, block = [], start if self.rightward else stop - 1
        for takes, pieces, forbidden in (False, sizes, words), (True, closed, taken):
            if step := self._settle(pieces, forbidden, waiting):
                places = step.places[:here] + step.places[here + 1 :]
                answers.append((takes, step.skeleton.number + step.places[here] - places[block], places))
        return answers

    def open(self, state: State) -> State | None:
        """The start of the round after `state`; None if it cannot be filled."""
        skeleton, lengths = self.decode(state)
        step = self._opening(skeleton, min(self.cap, lengths[0] + 1))
        return step and step.state((0, lengths[0] + 1, *lengths[1:]))

    def offer(self, state: State) -> dict[bool, State]:
        """The states that may follow, by whether the next position takes the current value."""
        skeleton, lengths = self.decode(state)
        others, states = lengths[skeleton.marked[0 if self.rightward else -1]] - 1, {}
        for takes, base, factors in self._answers(skeleton, others if others < self.cap else self.cap):
            states[takes] = sum(map(mul, factors, lengths), base)
        return states

    def _find_constants(self, skeleton: Skeleton) -> float:
        """The fewest positions of the first block that an all-equal forbidden word needs."""
        return min((word.blocks.count(0) for word in skeleton.words if not any(word.shape)), default=inf)

    def can_end(self, state: State) -> bool:
        """Whether, after a round, the open positions and one more may all get 0."""
        skeleton, lengths = self.decode(state)
        return sum(lengths) < self._most_zeros and lengths[0] + 1 < self._constants(skeleton)
