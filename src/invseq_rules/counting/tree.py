"""The generating tree of a class: what a prefix forbids, and how one more entry changes that.

A value that would complete a pattern is dead for good, and is deleted. What is left of a prefix is the set
of minimal words over the live values that may not follow it. The values above all entries are alike, and
make an endless last block, the skeleton's `mark`, unless they are dead. Its length counts only the values
that the next entry may take, so it gains one at each step.
"""

from collections.abc import Iterator
from functools import cache
from math import comb
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word, standardize
from invseq_rules.counting.skeletons import Groups, Lengths, Obstruction, Skeleton, Skeletons, State, regroup


class Move(NamedTuple):
    """The outcome of playing a value. Its block makes three pieces: below it, itself, and above it."""

    skeleton: Skeleton
    groups: Groups


class Span(NamedTuple):
    """The values of a block that share one move: those numbered `first` to `last`, from 0."""

    move: Move
    first: int
    last: int


class Tree(Skeletons):
    """The states of the prefixes of one class, and the moves between them."""

    def __init__(self, basis: frozenset[Word], budget: Budget) -> None:
        super().__init__(basis, budget)
        self.move = cache(self._find_move)
        self.spans = cache(self._find_spans)
        self._rest = cache(self._find_rest)
        self._pairs = cache(self._find_pairs)
        short = [((0,) * self.items(word), word) for word in self.short]
        skeleton = self.settle((self.cap,), short, endless=True).skeleton
        self.root: State = (skeleton, (1,) * len(skeleton.sizes))

    def items(self, shape: Word) -> int:
        return len(set(shape))

    def without(self, obstruction: Obstruction, index: int) -> Obstruction:
        blocks, shape = obstruction
        letter, rest = shape[index], shape[:index] + shape[index + 1 :]
        if letter in rest:
            return blocks, rest
        return blocks[:letter] + blocks[letter + 1 :], standardize(rest)

    def _find_rest(self, obstruction: Obstruction) -> Obstruction:
        self.budget.spend(1)
        return self.without(obstruction, 0)

    def settle(self, sizes: Lengths, obstructions: list[Obstruction], endless: bool) -> Move:
        """Delete the dead pieces, which are the forbidden words of one letter, and merge the others."""
        dead = {blocks[0] for blocks, shape in obstructions if len(shape) == 1}
        self.budget.spend(3 + len(obstructions) // 2)
        groups, merged, words = self.merge(
            tuple([0 if piece in dead else size for piece, size in enumerate(sizes)]),
            [word for word in obstructions if dead.isdisjoint(word[0])],
        )
        top = len(groups) - 1 if endless and len(sizes) - 1 not in dead else None
        return Move(self.skeleton(merged, words, top), groups)

    def _find_move(self, skeleton: Skeleton, block: int, below: int, above: int) -> Move:
        """Play a value of `block` that has this many of the block's values, up to `cap`, on each side."""
        sizes, words = self.split(skeleton, block, (below, 1, above))
        played = block + 1
        words += [self._rest(word) for word in words if word[0][word[1][0]] == played]
        for pattern in self.patterns:
            if self.is_needed(standardize(pattern[1:])):
                places = self.around(sizes, played, self.items(pattern), pattern[0])
                words += [self._rest((blocks, pattern)) for blocks in places]
        return self.settle(sizes, words, endless=skeleton.mark is not None)

    def move_at(self, skeleton: Skeleton, block: int, length: int, index: int) -> Move:
        """Play the value number `index`, from 0, of a block of this length."""
        above = self.cap if block == skeleton.mark else min(self.cap, length - 1 - index)
        return self.move(skeleton, block, min(self.cap, index), above)

    def _find_spans(self, skeleton: Skeleton, block: int, length: int) -> list[Span]:
        """The moves of a block, from its lowest value up. All but `cap` values at each end share one."""

        def singles(indices: range) -> list[Span]:
            return [Span(self.move_at(skeleton, block, length, index), index, index) for index in indices]

        self.budget.spend(2 + 2 * min(length, 2 * self.cap + 1))
        if length <= 2 * self.cap:
            return singles(range(length))
        first, last = self.cap, length - 1 - self.cap
        middle = self.move_at(skeleton, block, length, first)

        def is_like_middle(index: int) -> bool:
            empty = block if index == 0 else block + 2 if index == length - 1 else None
            groups = tuple(tuple(piece for piece in group if piece != empty) for group in middle.groups)
            return self.move_at(skeleton, block, length, index) in (middle, (middle.skeleton, groups))

        while first > 0 and is_like_middle(first - 1):
            first -= 1
        while last < length - 1 and is_like_middle(last + 1):
            last += 1
        return [*singles(range(first)), Span(middle, first, last), *singles(range(last + 1, length))]

    @staticmethod
    def child(move: Move, lengths: Lengths, block: int, index: int) -> State:
        """The state after the value number `index` of `block`, whose move is `move`."""
        pieces = (*lengths[:block], index, 1, lengths[block] - 1 - index, *lengths[block + 1 :])
        merged = regroup(move.groups, pieces)
        if move.skeleton.mark is not None:
            merged[-1] += 1
        return move.skeleton, tuple(merged)

    def _find_pairs(self, skeleton: Skeleton) -> list[tuple[int, int, bool, Word]]:
        pairs = [(blocks, shape) for blocks, shape in skeleton.obstructions if len(shape) == 2]
        self.budget.spend(1 + len(skeleton.obstructions) // 4)
        return [(blocks[a], blocks[b], blocks[b] == skeleton.mark, (a, b)) for blocks, (a, b) in pairs]

    def grandchildren(self, state: State) -> int:
        """The number of ways to add two entries: all pairs of live values but the forbidden ones."""
        skeleton, lengths = state
        live = sum(lengths)
        ways = live * (live + (skeleton.mark is not None))
        for first, second, grows, shape in self._pairs(skeleton):
            if first != second:
                ways -= lengths[first] * (lengths[second] + grows)
            elif shape == (0, 0):
                ways -= lengths[first]
            else:
                ways -= comb(lengths[first] + (grows and shape == (0, 1)), 2)
        return ways

    def children(self, state: State) -> Iterator[tuple[int, int, Move]]:
        """Each live value from the lowest up: its block, its number in the block, and its move."""
        skeleton, lengths = state
        for block, length in enumerate(lengths):
            for move, first, last in self.spans(skeleton, block, length):
                for index in range(first, last + 1):
                    yield block, index, move
