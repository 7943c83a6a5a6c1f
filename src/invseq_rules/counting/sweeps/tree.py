"""The generating tree of a class: what a prefix forbids, and how one more entry changes that.

A value that would complete a pattern is dead for good, and is deleted. What is left of a prefix is the set
of minimal words over the live values that may not follow it. The values above all entries are alike, so
unless they are dead the last block is endless. Its length counts the values that the next entry may take,
and gains one at each step.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from math import comb
from operator import mul
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word, standardize
from invseq_rules.counting.sweeps.skeletons import Lengths, Obstruction, Row, Skeleton, Skeletons, State, Step


class Span(NamedTuple):
    """`size` neighbouring values of a block that share one step.

    The i-th of them, from 0, leads to the state `base + i * stride + the lengths times their factors`.
    """

    step: Step
    size: int
    base: int
    stride: int
    factors: tuple[int, ...]


def cut(skeleton: Skeleton, lengths: Lengths, block: int, index: int) -> Lengths:
    """The lengths of the pieces once value number `index` of `block` is played.

    The block makes three: the values below that one, itself, and those above.
    """
    pieces = [*lengths[:block], index, 1, lengths[block] - 1 - index, *lengths[block + 1 :]]
    pieces[-1] += skeleton.endless
    return tuple(pieces)


def survivors(values: list[int], pieces: Lengths, kept: Iterable[int]) -> list[int]:
    """Of the values that fill pieces of these lengths, those in the pieces that are `kept`."""
    live: list[int] = []
    start = 0
    for length, is_kept in zip(pieces, kept, strict=True):
        if is_kept:
            live += values[start : start + length]
        start += length
    return live


class Tree(Skeletons):
    """The states of the prefixes of one class, and the steps between them."""

    def __init__(self, basis: frozenset[Word], budget: Budget) -> None:
        super().__init__(basis, budget)
        self.step = cache(self._find_step)
        self.spans = cache(self._find_spans)
        self._rest = cache(self._find_rest)
        self._pairs = cache(self._find_pairs)
        self._starters = [word for word in self.patterns if self.is_needed(standardize(word[1:]))]
        short = [((0,) * self.items(word), word) for word in self.short]
        self.root = self.settle(self.bury(Row((self.cap,), short)), endless=True).state((1,))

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

    def bury(self, row: Row) -> Row:
        """Empty the dead pieces, which are the forbidden words of one letter."""
        dead = {blocks[0] for blocks, shape in row.obstructions if len(shape) == 1}
        self.budget.spend(3 + len(row.obstructions) // 2)
        return Row(
            tuple([0 if piece in dead else size for piece, size in enumerate(row.sizes)]),
            [word for word in row.obstructions if dead.isdisjoint(word[0])],
        )

    def settle(self, row: Row, endless: bool, apart: range = range(0)) -> Step:
        """Merge the pieces of a row. `endless` says whether the last is, should it be live."""
        return self.merge(row, endless and row.sizes[-1] > 0, apart)

    def play(self, skeleton: Skeleton, block: int, below: int, above: int) -> Row:
        """The row after a value of `block` that has this many of the block's values on each side."""
        sizes, words = self.split(skeleton, block, (below, 1, above))
        played = block + 1
        words += [self._rest(word) for word in words if word[0][word[1][0]] == played]
        for pattern in self._starters:
            places = self.around(sizes, played, self.items(pattern), pattern[0])
            words += [self._rest((blocks, pattern)) for blocks in places]
        return self.bury(Row(sizes, words))

    def _find_step(self, skeleton: Skeleton, block: int, below: int, above: int) -> Step:
        return self.settle(self.play(skeleton, block, below, above), skeleton.endless)

    def sides(self, skeleton: Skeleton, block: int, length: int, index: int) -> tuple[int, int]:
        """How many values, up to `cap`, lie below and above number `index` in a block of this length."""
        is_top = skeleton.endless and block == len(skeleton.sizes) - 1
        return min(self.cap, index), self.cap if is_top else min(self.cap, length - 1 - index)

    def _find_spans(self, skeleton: Skeleton, block: int, length: int) -> list[Span]:
        """The steps of a block, from its lowest value up. All but `cap` values at each end share one."""

        def step_at(index: int) -> Step:
            self.budget.spend(2)
            return self.step(skeleton, block, *self.sides(skeleton, block, length, index))

        def span(step: Step, first: int, last: int) -> Span:
            below, itself, above = step.places[block : block + 3]
            base = step.skeleton.number + itself - above + skeleton.endless * step.places[-1]
            factors = step.places[:block] + step.places[block + 2 :]
            return Span(step, last - first + 1, base + first * (below - above), below - above, factors)

        def singles(indices: range) -> list[Span]:
            return [span(step_at(index), index, index) for index in indices]

        if length <= 2 * self.cap:
            return singles(range(length))
        first, last = self.cap, length - 1 - self.cap
        middle = step_at(first)

        def is_like_middle(index: int) -> bool:
            empty = block if index == 0 else block + 2 if index == length - 1 else None
            places = tuple([0 if piece == empty else place for piece, place in enumerate(middle.places)])
            return step_at(index) in (middle, (middle.skeleton, places))

        while first > 0 and is_like_middle(first - 1):
            first -= 1
        while last < length - 1 and is_like_middle(last + 1):
            last += 1
        return [*singles(range(first)), span(middle, first, last), *singles(range(last + 1, length))]

    def children(self, state: State) -> Iterator[State]:
        """The state after each live value, from the lowest up."""
        skeleton, lengths = self.decode(state)
        for block, length in enumerate(lengths):
            for _, size, base, stride, factors in self.spans(skeleton, block, length):
                origin = sum(map(mul, factors, lengths), base)
                for index in range(size):
                    yield origin + index * stride

    def follow(self, state: State, values: list[int], rank: int, new: int) -> tuple[State, list[int]]:
        """The state and its live values after `values[rank]`. The value `new` becomes legal."""
        skeleton, lengths = self.decode(state)
        block, index = locate(lengths, rank)
        step = self.step(skeleton, block, *self.sides(skeleton, block, lengths[block], index))
        pieces = cut(skeleton, lengths, block, index)
        self.budget.spend(6 + len(values) // 50)
        return step.state(pieces), survivors([*values, new], pieces, step.places)

    def _find_pairs(self, skeleton: Skeleton) -> list[tuple[int, int, bool, Word]]:
        pairs = [(blocks, shape) for blocks, shape in skeleton.obstructions if len(shape) == 2]
        top = len(skeleton.sizes) - 1 if skeleton.endless else None
        self.budget.spend(1 + len(skeleton.obstructions) // 2)
        return [(blocks[a], blocks[b], blocks[b] == top, (a, b)) for blocks, (a, b) in pairs]

    def grandchildren(self, skeleton: Skeleton, lengths: Lengths) -> int:
        """The number of ways to add two entries: all pairs of live values but the forbidden ones."""
        live = sum(lengths)
        ways = live * (live + skeleton.endless)
        for first, second, grows, shape in self._pairs(skeleton):
            if first != second:
                ways -= lengths[first] * (lengths[second] + grows)
            elif shape == (0, 0):
                ways -= lengths[first]
            else:
                ways -= comb(lengths[first] + (grows and shape == (0, 1)), 2)
        return ways


def locate(lengths: Lengths, rank: int) -> tuple[int, int]:
    """The block of the live value number `rank`, and its number in that block."""
    block = 0
    while rank >= lengths[block]:
        rank -= lengths[block]
        block += 1
    return block, rank
