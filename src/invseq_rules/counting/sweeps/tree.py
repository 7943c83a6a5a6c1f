"""The generating tree of a class: what a prefix forbids, and how one more entry changes that.

A value that would complete a pattern is *dead* for good, and is deleted. What is left of a prefix is the set
of minimal words over the *live* values that may not follow it. The values above all entries are alike, so
unless they are dead the last block is endless. Its length counts the values that the next entry may take,
and gains one at each step.

Take 201 and the prefix 0, 0, 2. The values 0 and 1 make one block, and the values from 2 up another, of which
2 and 3 may come next. One word is forbidden: a rise within the first block. The entry 0 would then kill 1.

>>> tree = Tree(frozenset([(2, 0, 1)]), Budget())
>>> state, live = tree.root, [0]
>>> for length, entry in enumerate([0, 0, 2], 1):
...     state, live = tree.follow(state, live, live.index(entry), length)
>>> skeleton, lengths = tree.decode(state)
>>> lengths, set(skeleton.obstructions)
((2, 2), {((0, 0), (0, 1))})
>>> tree.follow(state, live, live.index(0), 4)[1]
[0, 2, 3, 4]
"""

from collections.abc import Iterable, Iterator
from operator import mul
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word, standardize
from invseq_rules.counting.sweeps.memo import memoized, tabulated
from invseq_rules.counting.sweeps.obstructions import Blocks, Lengths, Obstruction, Obstructions
from invseq_rules.counting.sweeps.skeletons import Skeleton, Skeletons, Sketch, State, Step


class Span(NamedTuple):
    """`size` neighbouring values of a block that share one step, from its value number `first` up.

    The first leads to the state `base` plus the lengths times their `factors`. Each next one has one more
    value below it and one fewer above. `below` and `above` are the places that these go to, or 0 if they die.
    """

    first: int
    size: int
    base: int
    factors: tuple[int, ...]
    below: int
    above: int


def cut(skeleton: Skeleton, lengths: Lengths, block: int, index: int) -> Lengths:
    """The lengths of the pieces once value number `index` of `block` is played.

    The block makes three: the values below that one, itself, and those above.
    """
    pieces = [*lengths[:block], index, 1, lengths[block] - 1 - index, *lengths[block + 1 :]]
    pieces[-1] += skeleton.endless
    return tuple(pieces)


def survivors(values: list[int], pieces: Lengths, kept: Iterable[int]) -> list[int]:
    """Of the values that fill pieces of these lengths, those in the pieces that are `kept`.

    >>> survivors([0, 1, 4, 5, 6], (1, 2, 2), (True, False, True))
    [0, 5, 6]
    """
    live: list[int] = []
    start = 0
    for length, is_kept in zip(pieces, kept, strict=True):
        if is_kept:
            live += values[start : start + length]
        start += length
    return live


def locate(lengths: Lengths, rank: int) -> tuple[int, int]:
    """The block of the live value number `rank`, and its number in that block.

    >>> locate((2, 3), 4)
    (1, 2)
    """
    block = 0
    while rank >= lengths[block]:
        rank -= lengths[block]
        block += 1
    return block, rank


def block_of_letter(word: Obstruction, index: int) -> int:
    """The block of the value that stands at this index of the word. The blocks go by value, not by index."""
    return word.blocks[word.shape[index]]


def _distinct(shape: Word) -> int:
    return len(set(shape))


def _without(blocks: Blocks, shape: Word, index: int) -> tuple[Blocks, Word]:
    letter, rest = shape[index], shape[:index] + shape[index + 1 :]
    if letter in rest:
        return blocks, rest
    return blocks[:letter] + blocks[letter + 1 :], tuple([other - (other > letter) for other in rest])


class Tree(Skeletons):
    """The states of the prefixes of one class, and the steps between them."""

    def __init__(self, basis: frozenset[Word], budget: Budget) -> None:
        super().__init__(basis, budget, Obstructions(_distinct, _without, budget))
        self.step = memoized(self._find_step)
        self.spans = memoized(self._find_spans)
        self._settled = memoized(self.settle)
        self._starts_in = tabulated(self._find_whether_it_starts_in)
        self._starters = [word for word in self.patterns if self.is_needed(standardize(word[1:]))]
        self.root = self.settle(self.start, endless=True).state((1,))

    def _find_whether_it_starts_in(self, block: int, word: Obstruction) -> bool:
        return block_of_letter(word, 0) == block

    def drop_dead(self, sketch: Sketch) -> Sketch:
        """Empty the dead pieces, which are the forbidden words of one letter."""
        dead = {word.blocks[0] for word in sketch.words if word.length == 1}
        if not dead:
            return sketch
        return Sketch(
            tuple([0 if piece in dead else size for piece, size in enumerate(sketch.sizes)]),
            frozenset([word for word in sketch.words if dead.isdisjoint(word.blocks)]),
        )

    def settle(self, sketch: Sketch, endless: bool, marked: range = range(0)) -> Step:
        """Merge the live pieces of a sketch. `endless` says whether the last is, should it be live."""
        sketch = self.drop_dead(sketch)
        return self.merge(sketch, endless and sketch.sizes[-1] > 0, marked)

    def play(self, skeleton: Skeleton, block: int, pieces: Lengths, played: int) -> Sketch:
        """The sketch after `block` is cut into pieces, and the one value of the piece `played` is played.

        Every word and every pattern that starts with that value now forbids the rest of itself.
        """
        sizes, words = self.split(skeleton, block, pieces)
        begun = map(self.forbidden.shortened(0), filter(self._starts_in(played), words))
        rests = [self.forbidden.rests(sizes, played, pattern, pattern[0], 0) for pattern in self._starters]
        self.budget.spend(10 + len(words) // 3)
        return Sketch(sizes, self.forbidden.minimal(words.union(begun, *rests)))

    def _find_step(self, skeleton: Skeleton, block: int, below: int, above: int) -> Step:
        # Without its empty pieces, a sketch is mostly one that has come up before.
        sketch = self.play(skeleton, block, tuple(filter(None, (below, 1, above))), block + bool(below))
        following, places = self._settled(sketch, skeleton.endless)
        if not below:
            places = (*places[:block], 0, *places[block:])
        if not above:
            places = (*places[: block + 2], 0, *places[block + 2 :])
        return Step(following, places)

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
            base = step.skeleton.number + first * below + itself - (first + 1) * above
            base += skeleton.endless * step.places[-1]
            factors = step.places[:block] + step.places[block + 2 :]
            return Span(first, last - first + 1, base, factors, below, above)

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
            for span in self.spans(skeleton, block, length):
                child = sum(map(mul, span.factors, lengths), span.base)
                for index in range(span.size):
                    yield child + index * (span.below - span.above)

    def follow(self, state: State, values: list[int], rank: int, new: int) -> tuple[State, list[int]]:
        """The state and its live values after `values[rank]`. The value `new` becomes legal."""
        skeleton, lengths = self.decode(state)
        block, index = locate(lengths, rank)
        step = self.step(skeleton, block, *self.sides(skeleton, block, lengths[block], index))
        pieces = cut(skeleton, lengths, block, index)
        self.budget.spend(6 + len(values) // 50)
        return step.state(pieces), survivors([*values, new], pieces, step.places)
