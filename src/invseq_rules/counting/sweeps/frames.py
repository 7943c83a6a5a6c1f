"""Cutting a state of the generating tree at the value just played, so that the states make a stack.

The values on one side of the cut, with that value, are inner; the others are outer. Until an outer value
is played, the inner ones can often be followed by themselves. They make a frame: a state in which one
block, the fence, stands for all outer values. The fence is kept `apart`, and has length 0. What the frame
leaves when an outer value comes is its exit, and that is joined to the outer values again.

This is for patterns of length at most 3, so every forbidden word here has two letters.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word
from invseq_rules.counting.sweeps.skeletons import Lengths, Row, Skeleton, State, Step
from invseq_rules.counting.sweeps.tree import Tree, cut, locate, survivors


@dataclass(frozen=True, eq=False)
class Context:
    """The outer pieces of a cut, beside one piece that stands for all inner values."""

    row: Row
    endless: bool
    fenced: bool


class Call(NamedTuple):
    """What playing a value leads to: a frame and, if the state could be cut, its context.

    `inner` and `outer` are the lengths of the pieces of each, without the piece that stands for the other.
    """

    step: Step
    inner: Lengths
    context: Context | None
    outer: Lengths


class Sequel(NamedTuple):
    """The state after a frame is left. The next value must be outer: so many inner ones are `barred`."""

    state: State
    barred: int
    growth: int
    """What each step in the frame has added to the state: an endless context gains values meanwhile."""


class Frames(Tree):
    """The frames of one class. With `inner_below` the inner values are the lower ones, else the upper."""

    def __init__(self, basis: frozenset[Word], budget: Budget, inner_below: bool) -> None:
        super().__init__(basis, budget)
        self.inner_below = inner_below
        self.leave = cache(self._find_leave)
        self._enter = cache(self._find_enter)
        self._join = cache(self._find_join)

    def _settle(self, row: Row, endless: bool, fenced: bool) -> Step:
        fence = len(row.sizes) - 1 if self.inner_below else 0
        return self.settle(row, endless, range(fence, fence + fenced))

    def _is_outer_first(self, shape: Word) -> bool:
        """Whether a word of this shape, on one inner and one outer value, starts with the outer."""
        return shape == ((1, 0) if self.inner_below else (0, 1))

    def _sever(self, row: Row, boundary: int) -> tuple[Row, Row] | None:
        """The frame and the context of a row whose upper side starts at `boundary`; None if it is no cut.

        A word across the cut belongs to a side if it holds for all values of the other side alike. One that
        only the context has must start with an outer value, so that nothing in the frame can advance it.
        """
        live = [piece for piece, size in enumerate(row.sizes) if size]
        words = set(row.obstructions)
        self.budget.spend(10 + len(words) * (1 + len(live) // 2))
        lower, upper = [], []
        for blocks, shape in words:
            low, high = blocks[0], blocks[-1]
            is_lower, is_upper = high < boundary, low >= boundary
            if not is_lower and not is_upper:
                is_lower = all(((low, b), shape) in words for b in live if b >= boundary)
                is_upper = all(((b, high), shape) in words for b in live if b < boundary)
                in_frame, in_context = (is_lower, is_upper) if self.inner_below else (is_upper, is_lower)
                if not in_frame and not (in_context and self._is_outer_first(shape)):
                    return None
            if is_lower:
                lower.append((tuple([min(b, boundary) for b in blocks]), shape))
            if is_upper:
                upper.append((tuple([max(b - boundary + 1, 0) for b in blocks]), shape))
        below = Row((*row.sizes[:boundary], self.cap), sorted(set(lower)))
        above = Row((self.cap, *row.sizes[boundary:]), sorted(set(upper)))
        return (below, above) if self.inner_below else (above, below)

    def _find_enter(
        self, skeleton: Skeleton, block: int, below: int, above: int
    ) -> tuple[Step, Context | None]:
        row = self.play(skeleton, block, below, above)
        fenced = bool(skeleton.apart)
        boundary = block + 1 + self.inner_below
        # A cut is of use only with values on both sides. The fence is no value.
        start, stop = (0, len(row.sizes) - fenced) if self.inner_below else (fenced, len(row.sizes))
        is_useful = any(row.sizes[start:boundary]) and any(row.sizes[boundary:stop])
        sides = self._sever(row, boundary) if is_useful else None
        if sides is None:
            return self._settle(row, skeleton.endless, fenced), None
        frame, context = sides
        step = self._settle(frame, skeleton.endless and not self.inner_below, fenced=True)
        return step, Context(context, skeleton.endless and self.inner_below, fenced)

    def call(self, state: State, rank: int) -> Call:
        """Play the live value number `rank`."""
        skeleton, lengths = self.decode(state)
        block, index = locate(lengths, rank)
        step, context = self._enter(skeleton, block, *self.sides(skeleton, block, lengths[block], index))
        pieces = cut(skeleton, lengths, block, index)
        if context is None:
            return Call(step, pieces, None, ())
        if self.inner_below:
            return Call(step, (*pieces[: block + 2], 0), context, pieces[block + 2 :])
        return Call(step, (0, *pieces[block + 1 :]), context, pieces[: block + 1])

    def share(self, call: Call, values: list[int]) -> tuple[list[int], list[int]]:
        """The live values of the frame and of the context of `call`, given those that fill its pieces."""
        if call.context is None:
            return survivors(values, call.inner, call.step.places), []
        sizes = call.context.row.sizes
        if self.inner_below:
            inner, outer, kept = values, values[sum(call.inner) :], sizes[1:]
        else:
            inner, outer, kept = values[sum(call.outer) :], values, sizes[:-1]
        return survivors(inner, call.inner, call.step.places), survivors(outer, call.outer, kept)

    def _find_leave(self, skeleton: Skeleton) -> Step:
        """The exit of a fenced frame: it loses the values that any outer value would kill."""
        (fence,) = skeleton.apart
        killed = [
            ((blocks[shape[1]],), (0,))
            for blocks, shape in skeleton.obstructions
            if blocks[shape[0]] == fence != blocks[shape[1]]
        ]
        row = self.bury(Row(skeleton.sizes, [*skeleton.obstructions, *killed]))
        return self._settle(row, skeleton.endless, fenced=True)

    def _find_join(self, context: Context, left: Skeleton) -> Step:
        below: Row | Skeleton
        above: Row | Skeleton
        below, above = (left, context.row) if self.inner_below else (context.row, left)
        sizes, words = self.split(below, len(below.sizes) - 1, above.sizes[1:])
        words += self.split(above, 0, below.sizes[:-1]).obstructions
        return self._settle(Row(sizes, words), context.endless or left.endless, context.fenced)

    def resume(self, call: Call, left: State) -> Sequel:
        """Join the exit `left` to the context of `call`."""
        assert call.context is not None
        skeleton, lengths = self.decode(left)
        step = self._join(call.context, skeleton)
        pieces = lengths[:-1] + call.outer if self.inner_below else call.outer + lengths[1:]
        return Sequel(step.state(pieces), sum(lengths), call.context.endless * step.places[-1])
