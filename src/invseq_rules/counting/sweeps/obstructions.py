"""Forbidden words over a sequence of items that is cut into blocks.

The items are the live values in the sweeps by positions and by frames, and the open positions in the sweep
by values. A step changes some dozens of words, and the same words come up again and again. So each word is
made only once, and what a change does to it is looked up in a table.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain, compress
from operator import attrgetter

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word
from invseq_rules.counting.sweeps.memo import memoized, tabulated

Lengths = tuple[int, ...]
"""The number of items in each block."""

Blocks = tuple[int, ...]
"""The blocks of some items, in the order of those items."""


@dataclass(frozen=True, eq=False, slots=True)
class Obstruction:
    """A forbidden word of this shape, on every choice of distinct items from these blocks."""

    blocks: Blocks
    shape: Word
    length: int


Forbidden = frozenset[Obstruction]

_LENGTH = attrgetter("length")


class Obstructions:
    """The forbidden words of one sweep.

    The sweep says how many `items` a shape involves, and what a word is `without` its letter at some index.
    """

    def __init__(
        self,
        items: Callable[[Word], int],
        without: Callable[[Blocks, Word, int], tuple[Blocks, Word]],
        budget: Budget,
    ) -> None:
        self.items = items
        self._without = without
        self._budget = budget
        self.word = memoized(self._make)
        self.shortened = tabulated(self._shorten)
        self.rests = memoized(self._find_rests)
        self._placements = memoized(self._find_placements)
        self._refined = tabulated(self._refine)
        self._renumbered = tabulated(self._renumber)
        self._subwords = tabulated(self._find_subwords)
        self._shorter = tabulated(self._find_shorter)
        self._neighbours = tabulated(self._find_neighbours)

    def _make(self, blocks: Blocks, shape: Word) -> Obstruction:
        return Obstruction(blocks, shape, len(shape))

    def _shorten(self, index: int, word: Obstruction) -> Obstruction:
        self._budget.spend(2)
        return self.word(*self._without(word.blocks, word.shape, index))

    def _find_placements(self, sizes: Lengths, first: int, count: int) -> list[Blocks]:
        """The ways to take `count` items from blocks of these sizes, which are numbered from `first`."""
        if not count or sum(sizes) < count:
            return [] if count else [()]
        ways = [
            (first,) * taken + others
            for taken in range(min(sizes[0], count) + 1)
            for others in self._placements(sizes[1:], first + 1, count - taken)
        ]
        self._budget.spend(2 + len(ways) * (1 + count // 5) // 4)
        return ways

    def _find_rests(self, sizes: Lengths, pivot: int, shape: Word, item: int, letter: int) -> Forbidden:
        """What is left of a pattern once its letter at one index has been placed.

        The letter is the pattern's item number `item`, and has gone to the one item of the block `pivot`.
        """
        items = self.items(shape)
        befores = self._placements(sizes[:pivot], 0, item)
        afters = self._placements(sizes[pivot + 1 :], pivot + 1, items - item - 1) if befores else []
        self._budget.spend(3 + len(befores) * len(afters) * (1 + items // 3) // 3)
        words = [self.word((*before, pivot, *after), shape) for before in befores for after in afters]
        return frozenset(map(self.shortened(letter), words))

    def _refine(self, block: int, pieces: Lengths, word: Obstruction) -> list[Obstruction]:
        before = tuple([b for b in word.blocks if b < block])
        after = tuple([b + len(pieces) - 1 for b in word.blocks if b > block])
        ways = self._placements(pieces, block, word.blocks.count(block))
        self._budget.spend(2 + len(ways) // 2)
        return [self.word(before + way + after, word.shape) for way in ways]

    def split(self, words: Forbidden, block: int, pieces: Lengths) -> Forbidden:
        """The same words after `block` is cut into pieces of these sizes."""
        return frozenset(chain.from_iterable(map(self._refined(block, pieces), words)))

    def _renumber(self, block: int, word: Obstruction) -> Obstruction:
        self._budget.spend(1)
        return self.word(tuple([b - (b >= block) for b in word.blocks]), word.shape)

    def join(self, words: Forbidden, block: int) -> Forbidden:
        """The same words after `block` becomes a part of the block before it."""
        return frozenset(map(self._renumbered(block), words))

    def _find_subwords(self, length: int, word: Obstruction) -> Forbidden:
        longer = [word] if word.length == length + 1 else self._subwords(length + 1)(word)
        self._budget.spend(1 + len(longer) * (length + 1) // 4)
        return frozenset([self.shortened(index)(each) for each in longer for index in range(length + 1)])

    def _find_shorter(self, lengths: frozenset[int], word: Obstruction) -> list[Obstruction]:
        return [each for length in lengths if length < word.length for each in self._subwords(length)(word)]

    def minimal(self, words: Forbidden) -> Forbidden:
        """Those of the words that contain no other."""
        lengths = frozenset(map(_LENGTH, words))
        if len(lengths) < 2:
            return words
        return frozenset(compress(words, map(words.isdisjoint, map(self._shorter(lengths), words))))

    def _find_neighbours(self, block: int, sizes: Lengths, word: Obstruction) -> list[Obstruction]:
        """The words in which one item has crossed between `block` and the block before it."""
        blocks, moved = word.blocks, []
        left, right = blocks.count(block - 1), blocks.count(block)
        if left and right < sizes[1]:
            last = blocks.index(block - 1) + left - 1
            moved.append(self.word((*blocks[:last], block, *blocks[last + 1 :]), word.shape))
        if right and left < sizes[0]:
            first = blocks.index(block)
            moved.append(self.word((*blocks[:first], block - 1, *blocks[first + 1 :]), word.shape))
        return moved

    def are_alike(self, words: Forbidden, sizes: Lengths, block: int) -> bool:
        """Whether the words tell the items of `block` from those of the block before only by their order.

        That is so if every word is still forbidden when one of its items crosses between the two.
        """
        return all(map(words.issuperset, map(self._neighbours(block, sizes[block - 1 : block + 1]), words)))
