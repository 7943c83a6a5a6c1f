"""The prefixes whose top block is endless, counted for all lengths of that block at once.

A *stem* is such a state with the length of its top block left out. The counts of its states are packed:
slot k has the one for the length k + 1. A value below the top block does the same to all of them, so it
moves the packed counts as a whole. A value of the top block takes the values under it away from that block,
which shifts the slots down.

For 201 the stem of the state (p, q) is p. The values below the top lead to the stems p, p - 1, ..., 1, one
slot up. Those of the top lead to the stems p, p + 1, ..., each one slot lower than the last.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from operator import mul
from typing import NamedTuple

from invseq_rules.counting.sweeps.memo import memoized
from invseq_rules.counting.sweeps.packing import BITS_PER_UNIT, Packing
from invseq_rules.counting.sweeps.skeletons import State, place
from invseq_rules.counting.sweeps.tree import Span, Tree

_TESTED_LENGTH = 12
_SPARE_PERCENT = 12
_LONG = 2_000_000
"""The bits of all stems together from which FLINT adds."""


_CLOSED = -1
"""In place of a rise: the top block dies, so the slots are added up."""


class _Course(NamedTuple):
    """A way from stem to stem by `stride`. If it `descends`, the counts go one slot down each time."""

    stride: int
    descends: bool
    rise: int


class _Move(NamedTuple):
    """What a span does to the counts of a stem.

    It drops the first `skipped` slots, may `mix` the others, and moves them `up` and then by `rise`. Most
    moves rise by one, as the top block grows, so that shift is left until they have been added up. The
    result goes to `stem`. With a `course` it goes on to `size` stems in all, or with 0 until no slot is left.
    """

    stem: State
    rise: int
    up: int = 0
    skipped: int = 0
    mix: Callable[[Packing, int], int] | None = None
    course: _Course | None = None
    size: int = 0


def _times(factor: int, _: Packing, packed: int) -> int:
    return factor * packed


def _times_length(packing: Packing, packed: int) -> int:
    return packing.pack(map(mul, count(1), packing.unpack(packed)))


def _lower_move(span: Span, child: State) -> _Move:
    """For values below the top block. `child` comes from the first, if that block is left out."""
    size, top, stride = span.size, span.factors[-1], span.below - span.above
    if not span.above:  # start at the other end, so that the running sums end together
        child, stride = child + (size - 1) * stride, -stride
    gained, stem = divmod(child, top) if top else (1, child)
    move = _Move(stem, 1 if top else _CLOSED, gained - 1)
    if size == 1:
        return move
    if not stride:
        return move._replace(mix=partial(_times, size))
    if stride == -top:  # one side joins the top block, and the other dies
        return move._replace(mix=partial(Packing.smeared, copies=size), up=gained - size)
    descends = top > 0 and span.above == top
    return move._replace(course=_Course(span.below if descends else stride, descends, move.rise), size=size)


def _top_move(span: Span, child: State) -> _Move:
    """For values of the top block. `child` comes from the first, if no value is above it."""
    top = span.above
    rise, stem = divmod(child - top, top) if top else (_CLOSED, child)
    move = _Move(stem, rise, skipped=span.first)
    if span.size == 1:
        return move
    if not span.below:
        return move._replace(mix=Packing.tails)
    if span.below == top:
        return move._replace(mix=_times_length)
    return move._replace(course=_Course(span.below, True, rise))


class Tops:
    """The numbers of prefixes of one length, by stem. Those whose top values die are handed on.

    The six prefixes of length 3 for 201, by the lengths of their blocks:

    >>> from invseq_rules.core.budget import Budget
    >>> tops = Tops(tree := Tree(frozenset([(2, 0, 1)]), Budget()))
    >>> for length in range(3):
    ...     closed = tops.advance(length)
    >>> sorted((tree.decode(state)[1], weight) for state, weight in tops.weights())
    [((2, 2), 2), ((4,), 4)]
    """

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._packing = Packing(1)
        self._long_moves = memoized(self._moves)
        self._mixing_work = 0
        self.stems: dict[State, int] = {tree.root - place(0): 1} if tree.decode(tree.root)[0].endless else {}
        self.total = len(self.stems)
        self._states = 0

    def weights(self) -> Iterator[tuple[State, int]]:
        """Each state that some prefix is in, with the number of those prefixes."""
        for stem, packed in self.stems.items():
            top = place(len(self._tree.decode(stem)[1]) - 1)
            weights = self._packing.unpack(packed)
            self._tree.budget.spend(1 + len(weights) // 4)
            yield from ((stem + length * top, weight) for length, weight in enumerate(weights, 1) if weight)

    def _moves(self, stem: State, longest: int) -> list[_Move]:
        """The moves of a stem whose top block is at most so long."""
        skeleton, (*lower, _) = self._tree.decode(stem)
        moves = [
            _lower_move(span, sum(map(mul, span.factors, lower), span.base))
            for block, length in enumerate(lower)
            for span in self._tree.spans(skeleton, block, length)
        ]
        for span in self._tree.spans(skeleton, len(lower), longest):
            moves.append(_top_move(span, sum(map(mul, span.factors, (*lower, span.first + 1)), span.base)))
        self._tree.budget.spend(2 + 2 * len(moves))
        return moves

    def advance(self, length: int) -> dict[State, int]:
        """Add an entry to the prefixes, of this length. Returns the weights of those that lose their top."""
        budget, bound = self._tree.budget, self.total * (length + 1)  # no prefix has more children than that
        narrower, long = self._packing, 2 * self._tree.cap + 1  # a longer top only has a longer last span
        if not narrower.holds(bound):
            bits = sum(counts.bit_length() for counts in self.stems.values())
            self._packing = Packing(bound, _SPARE_PERCENT, long=bits > _LONG)
        packing = self._packing
        width = packing.width
        by_rise: defaultdict[int, dict[State, int]] = defaultdict(dict)
        starts: defaultdict[_Course, dict[State, list[tuple[int, int]]]] = defaultdict(dict)
        self._mixing_work = self._states = 0
        while self.stems:
            parent, counts = self.stems.popitem()
            counts = counts if packing is narrower else packing.repack(counts, narrower)
            slots = packing.slots(counts)
            moves = self._long_moves(parent, long) if slots >= long else self._moves(parent, slots)
            for stem, rise, up, skipped, mix, course, size in moves:
                packed = counts >> skipped * width if skipped else counts
                packed = mix(packing, self._mixed(packed)) if mix else packed
                packed = packed << up * width if up else packed
                if course:
                    starts[course].setdefault(stem, []).append((packed, size))
                else:
                    sums = by_rise[rise]
                    sums[stem] = sums[stem] + packed if stem in sums else packed
            self._states += slots
            budget.spend(2 + len(moves) * (BITS_PER_UNIT + 2 * slots * width) // (2 * BITS_PER_UNIT))
        for course, intervals in starts.items():
            self._run(course, intervals, by_rise[course.rise])
        closed = {state: packing.total(self._mixed(sums)) for state, sums in by_rise.pop(_CLOSED, {}).items()}
        self.stems = stems = by_rise.pop(0, {})
        for rise, sums in by_rise.items():
            while sums:
                stem, packed = sums.popitem()
                packed <<= rise * width
                stems[stem] = stems[stem] + packed if stem in stems else packed
        self.total = packing.total(self._mixed(sum(stems.values())))
        return closed

    def pays(self, length: int) -> bool:
        """Whether packing saves work on the prefixes of this length.

        Mixing slots gets dearer as they get wider. And in a class where no value dies, the length of the
        prefix settles that of the top block, so each stem has just one count.
        """
        if length == _TESTED_LENGTH and 2 * len(list(self.weights())) < 3 * len(self.stems):
            return False
        return self._mixing_work < 100 + self._states * (800 + self._packing.width) // 2000

    def _mixed(self, packed: int) -> int:
        """The same counts, after paying for a step that mixes their slots."""
        work = 1 + packed.bit_length() * (100 + self._packing.width) // 800_000
        self._mixing_work += work
        self._tree.budget.spend(work)
        return packed

    def _run(
        self, course: _Course, starts: dict[State, list[tuple[int, int]]], sums: dict[State, int]
    ) -> None:
        """Add the counts that start at each stem to so many of `sums`, by running sums."""
        stride, down = course.stride, course.descends * self._packing.width
        for first in sorted(starts, reverse=stride < 0):
            stem, running, under_way = first, 0, 0
            stops: dict[State, list[tuple[int, int]]] = {}
            while running or stem in starts:
                for packed, size in starts.pop(stem, ()):
                    running = running + packed if running else packed
                    under_way += 1
                    if size:
                        stops.setdefault(stem + size * stride, []).append((packed, size))
                self._tree.budget.spend(1 + 3 * running.bit_length() // BITS_PER_UNIT)
                sums[stem] = sums[stem] + running if stem in sums else running
                stem += stride
                if down:
                    running >>= down
                if stem in stops:
                    under_way -= len(stops[stem])
                    if not under_way:
                        break
                    for packed, size in stops.pop(stem):
                        running -= packed >> size * down if down else packed
