"""What both sweeps remember: forbidden words over a row of items that is stored as runs.

The items are the live values in the position sweep, and the open positions in the value sweep. A block is
a run of neighbouring items that the forbidden words tell apart only by their order.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Classical
from invseq_rules.core.sequences import Word

Lengths = tuple[int, ...]
"""The number of items in each block."""

Obstruction = tuple[tuple[int, ...], Word]
"""A forbidden word: the block of each item that it involves, from left to right, and its shape.

It stands for every choice of distinct items from those blocks.
"""

Groups = tuple[tuple[int, ...], ...]
"""For each block of a new row, the pieces of the old row that it is made of."""


@dataclass(frozen=True, eq=False, slots=True)
class Skeleton:
    """A state without its lengths. Equal skeletons of one sweep are one object.

    `sizes` are the lengths as far as a forbidden word can see them, that is, cut off at the sweep's `cap`.
    `mark` is a block that the sweep singles out.
    """

    sizes: Lengths
    obstructions: frozenset[Obstruction]
    mark: int | None


State = tuple[Skeleton, Lengths]


def regroup(groups: Groups, pieces: Lengths) -> list[int]:
    """The lengths of the blocks that `groups` makes of `pieces`."""
    length = pieces.__getitem__
    return [sum(map(length, group)) for group in groups]


def addition_work(additions: int, largest: int) -> int:
    """The units of work in this many additions, in a loop, of numbers up to `largest`."""
    return 2 + additions * (1500 + largest.bit_length()) // 25_000


class Skeletons(ABC):
    """The skeletons of one class, each in canonical form, so that states with one future merge.

    Patterns of length 3 or more hold everywhere and at all times, so no skeleton lists them: `patterns` has
    them. The shorter ones, `short`, are listed like any other forbidden word.
    """

    def __init__(self, basis: frozenset[Word], budget: Budget) -> None:
        self.budget = budget
        self.patterns = sorted(word for word in basis if len(word) > 2)
        self.short = sorted(word for word in basis if len(word) <= 2)
        remains = self.short + [word[1:] for word in self.patterns]
        self.cap = max(map(self.items, remains), default=1)
        self._known: dict[tuple[Lengths, frozenset[Obstruction], int | None], Skeleton] = {}
        self._refined = cache(self._refine)
        self._subwords = cache(self._find_subwords)
        self.placements = cache(self._find_placements)
        self.is_needed = cache(self._avoids_patterns)

    @abstractmethod
    def items(self, shape: Word) -> int:
        """How many items a word of this shape involves."""

    @abstractmethod
    def without(self, obstruction: Obstruction, index: int) -> Obstruction:
        """The word with one letter left out."""

    def _avoids_patterns(self, shape: Word) -> bool:
        """Whether a word of this shape forbids anything that the patterns do not."""
        shorter = [pattern for pattern in self.patterns if len(pattern) <= len(shape)]
        self.budget.spend(1 + 4 * len(shorter) * len(shape))
        return not any(Classical(pattern).occurs_in(shape) for pattern in shorter)

    def _find_placements(self, sizes: Lengths, first: int, count: int) -> list[tuple[int, ...]]:
        """The ways to take `count` items from blocks of these sizes, which are numbered from `first`."""
        ways: list[tuple[int, ...]] = [()]
        room = sum(sizes)
        for block, size in enumerate(sizes, first):
            room -= size
            ways = [
                way + (block,) * taken
                for way in ways
                for taken in range(max(0, count - len(way) - room), min(size, count - len(way)) + 1)
            ]
            self.budget.spend(1 + len(ways))
        return [way for way in ways if len(way) == count]

    def around(self, sizes: Lengths, pivot: int, count: int, index: int) -> Iterator[tuple[int, ...]]:
        """The ways to take `count` items, of which number `index` is the one item of the block `pivot`."""
        for before in self.placements(sizes[:pivot], 0, index):
            afters = self.placements(sizes[pivot + 1 :], pivot + 1, count - index - 1)
            self.budget.spend(1 + len(afters))
            for after in afters:
                yield (*before, pivot, *after)

    def _refine(self, obstruction: Obstruction, block: int, pieces: Lengths) -> list[Obstruction]:
        blocks, shape = obstruction
        before = tuple(b for b in blocks if b < block)
        after = tuple(b + len(pieces) - 1 for b in blocks if b > block)
        self.budget.spend(3)
        return [(before + way + after, shape) for way in self.placements(pieces, block, blocks.count(block))]

    def split(self, skeleton: Skeleton, block: int, pieces: Lengths) -> tuple[Lengths, list[Obstruction]]:
        """The sizes and forbidden words of `skeleton` once `block` is cut into pieces of these sizes."""
        sizes = skeleton.sizes[:block] + pieces + skeleton.sizes[block + 1 :]
        return sizes, [new for old in skeleton.obstructions for new in self._refined(old, block, pieces)]

    def _find_subwords(self, obstruction: Obstruction, length: int) -> frozenset[Obstruction]:
        if len(obstruction[1]) == length:
            return frozenset([obstruction])
        longer = self._subwords(obstruction, length + 1)
        self.budget.spend(2 * len(longer) * (length + 1))
        return frozenset(self.without(word, index) for word in longer for index in range(length + 1))

    def _minimal(self, obstructions: Iterable[Obstruction]) -> set[Obstruction]:
        """Those of the words that contain no other."""
        by_length: dict[int, list[Obstruction]] = {}
        for word in obstructions:
            by_length.setdefault(len(word[1]), []).append(word)
        minimal: set[Obstruction] = set()
        lengths: list[int] = []
        for length, words in sorted(by_length.items()):
            for shorter in lengths:
                words = [word for word in words if minimal.isdisjoint(self._subwords(word, shorter))]
            minimal.update(words)
            lengths.append(length)
        return minimal

    def merge(
        self, sizes: Lengths, obstructions: Iterable[Obstruction], cuts: Iterable[int] = ()
    ) -> tuple[Groups, Lengths, frozenset[Obstruction]]:
        """Drop the pieces of size 0, and join the others into blocks that are as long as can be.

        Two neighbouring items belong together if every forbidden word that has just one of them is still
        forbidden with the other in its place. That is transitive, so the blocks do not depend on the order
        of joining. Each piece in `cuts` starts a block in any case.
        """
        words = self._minimal(obstructions)
        live = [piece for piece, size in enumerate(sizes) if size]
        following = dict(zip(live, live[1:], strict=False))
        preceding = dict(zip(live[1:], live, strict=False))
        starts = {*live[:1], *cuts}
        for blocks, shape in words:
            for piece in set(blocks):
                first = blocks.index(piece)
                right = following.get(piece)
                if right is not None and right not in starts and blocks.count(right) < sizes[right]:
                    last = first + blocks.count(piece) - 1
                    if ((*blocks[:last], right, *blocks[last + 1 :]), shape) not in words:
                        starts.add(right)
                if piece not in starts:
                    left = preceding[piece]
                    moved = (*blocks[:first], left, *blocks[first + 1 :])
                    if blocks.count(left) < sizes[left] and (moved, shape) not in words:
                        starts.add(piece)
        groups: list[tuple[int, ...]] = []
        block_of = [0] * len(sizes)
        for piece in live:
            groups.append((piece,) if piece in starts else (*groups.pop(), piece))
            block_of[piece] = len(groups) - 1
        self.budget.spend(8 + len(sizes) + 2 * len(words))
        return (
            tuple(groups),
            tuple([min(self.cap, size) for size in regroup(tuple(groups), sizes)]),
            frozenset([(tuple([block_of[b] for b in blocks]), shape) for blocks, shape in words]),
        )

    def skeleton(self, sizes: Lengths, obstructions: frozenset[Obstruction], mark: int | None) -> Skeleton:
        """The one skeleton with these parts."""
        key = (sizes, obstructions, mark)
        if key not in self._known:
            self._known[key] = Skeleton(*key)
        return self._known[key]
