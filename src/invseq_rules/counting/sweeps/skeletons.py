"""The states of all three sweeps: forbidden words over blocks, and the lengths of those blocks.

- A *block* is a run of neighbouring items that the forbidden words tell apart only by their order.
- A *skeleton* is a state without the lengths of its blocks. A step is worked out once for each skeleton.
- A step cuts a block into *pieces*, and changes the words. That gives a *sketch*, whose pieces are then
  merged into the blocks of the next skeleton.
"""

from dataclasses import dataclass
from functools import cached_property
from operator import mul
from struct import Struct
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Classical
from invseq_rules.core.sequences import Word
from invseq_rules.counting.sweeps.memo import memoized
from invseq_rules.counting.sweeps.obstructions import Blocks, Forbidden, Obstructions
from invseq_rules.counting.sweeps.obstructions import Lengths as Lengths

State = int
"""A skeleton's number and the lengths of its blocks, as the 32-bit digits of one integer, lowest first.

The state after a step is then a linear function of the lengths before it. A length is at most n + 1, and a
skeleton takes some hundred bytes, so neither comes near 2^32 in a count that fits in memory.
"""

_DIGIT_BITS = 32
_DIGIT_MASK = (1 << _DIGIT_BITS) - 1


def place(block: int) -> int:
    """What one more item in this block adds to a state."""
    return 1 << _DIGIT_BITS * (block + 1)


def length_at(state: State, block_place: int) -> int:
    """The length of the block that has this place.

    >>> length_at(7 + 5 * place(0) + 2 * place(1), place(0))
    5
    """
    return state >> block_place.bit_length() - 1 & _DIGIT_MASK


@dataclass(frozen=True, eq=False)
class Skeleton:
    """A state without its lengths. Equal skeletons of one sweep are one object."""

    number: int
    sizes: Lengths
    """The lengths as far as a forbidden word can see them: cut off at the sweep's `cap`."""
    words: Forbidden
    endless: bool
    """Whether there is a block of endlessly many items. Its length counts those that are in use so far."""
    marked: range
    """Blocks that have a meaning of their own to the sweep, so that they never join the others."""

    @cached_property
    def obstructions(self) -> frozenset[tuple[Blocks, Word]]:
        """The blocks and the shape of each word, as plain tuples."""
        return frozenset((word.blocks, word.shape) for word in self.words)


class Sketch(NamedTuple):
    """A skeleton in the making: the sizes of its pieces, perhaps 0, and words that are forbidden on them."""

    sizes: Lengths
    words: Forbidden


class Step(NamedTuple):
    """The skeleton that a sketch becomes, and the `place` of each piece's block; 0 if the piece is gone."""

    skeleton: Skeleton
    places: tuple[int, ...]

    def state(self, pieces: Lengths) -> State:
        """The state that pieces of these lengths become."""
        state: State = sum(map(mul, self.places, pieces), self.skeleton.number)
        return state


class Skeletons:
    """The skeletons of one class, each in canonical form, so that states with one future merge.

    Patterns of length 3 or more hold everywhere and at all times, so no skeleton lists them: `patterns` has
    them. The shorter ones, `short`, are listed like any other forbidden word.
    """

    def __init__(self, basis: frozenset[Word], budget: Budget, forbidden: Obstructions) -> None:
        self.budget = budget
        self.patterns = sorted(word for word in basis if len(word) > 2)
        short = [word for word in basis if len(word) <= 2]
        self.cap = max(map(forbidden.items, short + [word[1:] for word in self.patterns]), default=1)
        """The most items that a listed word involves."""
        self.forbidden = forbidden
        words = frozenset(forbidden.word((0,) * forbidden.items(word), word) for word in short)
        self.start = Sketch((self.cap,), words)
        self.is_needed = memoized(self._avoids_patterns)
        self._known: dict[object, Skeleton] = {}
        self.numbered: list[tuple[Skeleton, Struct]] = []

    def _avoids_patterns(self, shape: Word) -> bool:
        """Whether a word of this shape forbids anything that the patterns do not."""
        shorter = [pattern for pattern in self.patterns if len(pattern) <= len(shape)]
        self.budget.spend(1 + 4 * len(shorter) * len(shape))
        return not any(Classical(pattern).occurs_in(shape) for pattern in shorter)

    def split(self, sketch: Sketch | Skeleton, block: int, pieces: Lengths) -> Sketch:
        """The sketch in which `block` is cut into pieces of these sizes."""
        sizes = sketch.sizes[:block] + pieces + sketch.sizes[block + 1 :]
        if pieces == sketch.sizes[block : block + 1]:
            return Sketch(sizes, sketch.words)
        return Sketch(sizes, self.forbidden.split(sketch.words, block, pieces))

    def merge(self, sketch: Sketch, endless: bool, marked: range = range(0)) -> Step:
        """Drop the pieces of size 0, and join the others into blocks that are as long as can be.

        Being alike is transitive, so the blocks do not depend on the order of joining. The `marked` pieces
        join only each other.
        """
        forbidden, pieces = self.forbidden, sketch.sizes
        words = forbidden.minimal(sketch.words)
        self.budget.spend(14 + 3 * len(pieces) + len(sketch.words) // 3)
        live = [piece for piece, size in enumerate(pieces) if size]
        for piece in reversed(range(live[-1] if live else 0)):
            if not pieces[piece]:
                words = forbidden.join(words, piece)  # no word involves it, so this only closes the gap
        live_sizes = tuple(filter(None, pieces))
        sizes: list[int] = []
        joined, marked_blocks, places = [], [], [0] * len(pieces)
        for index, piece in enumerate(live):
            may_join = index and (piece in marked) == (live[index - 1] in marked)
            if may_join and forbidden.are_alike(words, live_sizes, index):
                sizes[-1] = min(self.cap, sizes[-1] + live_sizes[index])
                joined.append(index)
            else:
                sizes.append(min(self.cap, live_sizes[index]))
            places[piece] = place(len(sizes) - 1)
            if piece in marked:
                marked_blocks.append(len(sizes) - 1)
        for index in reversed(joined):
            words = forbidden.join(words, index)
        marked = range(marked_blocks[0], marked_blocks[-1] + 1) if marked_blocks else range(0)
        parts = (tuple(sizes), words, endless, marked)
        skeleton = self._known.get(parts)
        if skeleton is None:
            skeleton = self._known[parts] = Skeleton(len(self._known), *parts)
            self.numbered.append((skeleton, Struct(f"<4x{len(sizes)}I")))
        return Step(skeleton, tuple(places))

    def decode(self, state: State) -> tuple[Skeleton, Lengths]:
        """The skeleton of a state, and the lengths of its blocks."""
        skeleton, layout = self.numbered[state & _DIGIT_MASK]
        return skeleton, layout.unpack(state.to_bytes(layout.size, "little"))
