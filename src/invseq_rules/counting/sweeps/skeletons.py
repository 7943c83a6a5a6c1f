"""What both sweeps remember: forbidden words over a row of items that is stored as runs.

The items are the live values in the position sweep, and the open positions in the value sweep. A block is
a run of neighbouring items that the forbidden words tell apart only by their order.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from operator import mul
from struct import Struct
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Classical
from invseq_rules.core.sequences import Word

Lengths = tuple[int, ...]
"""The number of items in each block."""

Obstruction = tuple[tuple[int, ...], Word]
"""A forbidden word: the block of each item that it involves, from left to right, and its shape.

It stands for every choice of distinct items from those blocks.
"""

State = int
"""A skeleton's number and the lengths of its blocks, as the digits of one integer, lowest first.

The state after a step is then a linear function of the lengths before it.
"""

DIGIT_BITS = 32
DIGIT_MASK = (1 << DIGIT_BITS) - 1


def place(block: int) -> int:
    """What one more item in this block adds to a state."""
    return 1 << DIGIT_BITS * (block + 1)


@dataclass(frozen=True, eq=False, slots=True)
class Skeleton:
    """A state without its lengths. Equal skeletons of one sweep are one object."""

    number: int
    sizes: Lengths
    """The lengths as far as a forbidden word can see them: cut off at the sweep's `cap`."""
    obstructions: frozenset[Obstruction]
    endless: bool
    """Whether there is a block of endlessly many items. Its length counts those that are in use so far."""
    apart: range
    """Blocks that the sweep treats differently, so that they never join the others."""


class Row(NamedTuple):
    """A skeleton in the making: the sizes of its pieces, perhaps 0, and words that are forbidden on them."""

    sizes: Lengths
    obstructions: list[Obstruction]


class Step(NamedTuple):
    """The skeleton that a row of pieces becomes, and the `place` of each piece's block; 0 if it is gone."""

    skeleton: Skeleton
    places: tuple[int, ...]

    def state(self, pieces: Lengths) -> State:
        """The state that pieces of these lengths become."""
        state: State = sum(map(mul, self.places, pieces), self.skeleton.number)
        return state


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
        self._known: dict[object, Skeleton] = {}
        self._numbered: list[tuple[Skeleton, Struct]] = []
        self._layout = cache(Struct)
        self._refined = cache(self._refine)
        self._subwords = cache(self._find_subwords)
        self._placements = cache(self._find_placements)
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
        for before in self._placements(sizes[:pivot], 0, index):
            afters = self._placements(sizes[pivot + 1 :], pivot + 1, count - index - 1)
            self.budget.spend(1 + len(afters) * (1 + count // 5))
            for after in afters:
                yield (*before, pivot, *after)

    def _refine(self, obstruction: Obstruction, block: int, pieces: Lengths) -> list[Obstruction]:
        blocks, shape = obstruction
        before = tuple(b for b in blocks if b < block)
        after = tuple(b + len(pieces) - 1 for b in blocks if b > block)
        self.budget.spend(3)
        return [(before + way + after, shape) for way in self._placements(pieces, block, blocks.count(block))]

    def split(self, row: Row | Skeleton, block: int, pieces: Lengths) -> Row:
        """The row in which `block` is cut into pieces of these sizes."""
        sizes = row.sizes[:block] + pieces + row.sizes[block + 1 :]
        return Row(sizes, [new for old in row.obstructions for new in self._refined(old, block, pieces)])

    def _find_subwords(self, obstruction: Obstruction, length: int) -> frozenset[Obstruction]:
        if len(obstruction[1]) == length:
            return frozenset([obstruction])
        longer = self._subwords(obstruction, length + 1)
        self.budget.spend(len(longer) * (length + 1) * (2 + length // 4))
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

    def merge(self, row: Row, endless: bool, apart: range = range(0)) -> Step:
        """Drop the pieces of size 0, and join the others into blocks that are as long as can be.

        Two neighbouring items belong together if every forbidden word that has just one of them is still
        forbidden with the other in its place. That is transitive, so the blocks do not depend on the order
        of joining. The pieces in `apart` join only each other.
        """
        words = self._minimal(row.obstructions)
        self.budget.spend(
            15 + 2 * len(row.sizes) + (len(row.obstructions) + 3 * len(words)) * (1 + self.cap // 4)
        )
        live = [piece for piece, size in enumerate(row.sizes) if size]
        starts = {*live[:1], *(b for a, b in pairwise(live) if (a in apart) != (b in apart))}
        _add_starts(starts, live, row.sizes, words)
        sizes: list[int] = []
        block_of = [0] * len(row.sizes)
        places = [0] * len(row.sizes)
        for piece in live:
            sizes.append(min(self.cap, row.sizes[piece] + (0 if piece in starts else sizes.pop())))
            block_of[piece] = len(sizes) - 1
            places[piece] = place(len(sizes) - 1)
        kept = [block_of[piece] for piece in live if piece in apart]
        parts = (
            tuple(sizes),
            frozenset([(tuple([block_of[b] for b in blocks]), shape) for blocks, shape in words]),
            endless,
            range(kept[0], kept[-1] + 1) if kept else range(0),
        )
        skeleton = self._known.get(parts)
        if skeleton is None:
            skeleton = self._known[parts] = Skeleton(len(self._known), *parts)
            self._numbered.append((skeleton, self._layout(f"<4x{len(sizes)}I")))
        return Step(skeleton, tuple(places))

    def decode(self, state: State) -> tuple[Skeleton, Lengths]:
        """The skeleton of a state, and the lengths of its blocks."""
        skeleton, layout = self._numbered[state & DIGIT_MASK]
        return skeleton, layout.unpack(state.to_bytes(layout.size, "little"))


def _add_starts(starts: set[int], live: list[int], sizes: Lengths, words: set[Obstruction]) -> None:
    """Add to `starts` each piece that some word tells apart from the live piece before it."""
    following = dict(pairwise(live))
    preceding = {right: left for left, right in following.items()}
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
