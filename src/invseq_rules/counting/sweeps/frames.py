"""Cutting a state of the generating tree at the value just played, so that the states make a stack.

The values on one side of the cut, with that value, are *inner*; the others are *outer*. The words are those
of a call to a procedure:

- Until an outer value is played, the inner ones can often be followed by themselves. They make a *frame*: a
  state with one marked block, of length 0, that stands for all outer values.
- The outer values wait meanwhile. They are the *context* of the *call*.
- The *exit* of a frame is what is left of it when an outer value comes.
- The exit and the context are then joined again, and the count goes on from this *return*.

This is for patterns of length at most 3, so every forbidden word here has two letters.
"""

from dataclasses import dataclass
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.sequences import Word
from invseq_rules.counting.sweeps.memo import memoized
from invseq_rules.counting.sweeps.obstructions import Lengths
from invseq_rules.counting.sweeps.skeletons import Skeleton, Sketch, State, Step
from invseq_rules.counting.sweeps.tree import Tree, block_of_letter, cut, survivors


@dataclass(frozen=True, eq=False)
class FrameContext:
    """The outer pieces of a cut, beside one piece that stands for all inner values."""

    sketch: Sketch
    endless: bool
    is_in_frame: bool
    """Whether the state that was cut is itself a frame."""


class FrameCall(NamedTuple):
    """What playing a value leads to: a frame and its context or, if there is no cut, just the next state.

    `inner` and `outer` are the lengths of the pieces of each, without the piece that stands for the other.
    """

    step: Step
    inner: Lengths
    context: FrameContext | None
    outer: Lengths


Return = tuple[State, int, int]
"""The state after a frame is left, how many values are barred, and the growth.

The next value must be outer, which bars the inner ones. The growth is what each step in the frame has added
to the state: an endless context gains values meanwhile.
"""


class Frames(Tree):
    """The frames of one class. With `inner_below` the inner values are the lower ones, else the upper."""

    def __init__(self, basis: frozenset[Word], budget: Budget, inner_below: bool) -> None:
        super().__init__(basis, budget)
        self.inner_below = inner_below
        self.leave = memoized(self._find_leave)
        self._enter = memoized(self._find_enter)
        self._join = memoized(self._find_join)

    def _settle(self, sketch: Sketch, endless: bool, is_frame: bool) -> Step:
        outside = len(sketch.sizes) - 1 if self.inner_below else 0
        return self.settle(sketch, endless, range(outside, outside + is_frame))

    def _is_outer_first(self, shape: Word) -> bool:
        """Whether a word of this shape, on one inner and one outer value, starts with the outer."""
        return shape == ((1, 0) if self.inner_below else (0, 1))

    def _sever(self, sketch: Sketch, boundary: int) -> tuple[Sketch, Sketch] | None:
        """The frame and the context of a sketch whose upper side starts at `boundary`; None if it is no cut.

        A word across the cut belongs to a side if it holds for all values of the other side alike. One that
        only the context has must start with an outer value, so that nothing in the frame can advance it.
        """
        live = [piece for piece, size in enumerate(sketch.sizes) if size]
        words, make = sketch.words, self.forbidden.word
        self.budget.spend(10 + len(words) * (1 + len(live) // 2))
        lower, upper = set(), set()
        for word in words:
            low, high, shape = word.blocks[0], word.blocks[-1], word.shape
            is_lower, is_upper = high < boundary, low >= boundary
            if not is_lower and not is_upper:
                is_lower = all(make((low, b), shape) in words for b in live if b >= boundary)
                is_upper = all(make((b, high), shape) in words for b in live if b < boundary)
                in_frame, in_context = (is_lower, is_upper) if self.inner_below else (is_upper, is_lower)
                if not in_frame and not (in_context and self._is_outer_first(shape)):
                    return None
            if is_lower:
                lower.add(make(tuple([min(b, boundary) for b in word.blocks]), shape))
            if is_upper:
                upper.add(make(tuple([max(b - boundary + 1, 0) for b in word.blocks]), shape))
        below = Sketch((*sketch.sizes[:boundary], self.cap), frozenset(lower))
        above = Sketch((self.cap, *sketch.sizes[boundary:]), frozenset(upper))
        return (below, above) if self.inner_below else (above, below)

    def _find_enter(
        self, skeleton: Skeleton, block: int, below: int, above: int
    ) -> tuple[Step, FrameContext | None]:
        sketch = self.drop_dead(self.play(skeleton, block, (below, 1, above), block + 1))
        is_frame = bool(skeleton.marked)
        boundary = block + 1 + self.inner_below
        # A cut is of use only with values on both sides. The marked block is no value.
        start, stop = (0, len(sketch.sizes) - is_frame) if self.inner_below else (is_frame, len(sketch.sizes))
        is_useful = any(sketch.sizes[start:boundary]) and any(sketch.sizes[boundary:stop])
        sides = self._sever(sketch, boundary) if is_useful else None
        if sides is None:
            return self._settle(sketch, skeleton.endless, is_frame), None
        frame, context = sides
        step = self._settle(frame, skeleton.endless and not self.inner_below, is_frame=True)
        return step, FrameContext(context, skeleton.endless and self.inner_below, is_frame)

    def calls(self, state: State) -> list[FrameCall]:
        """Play each live value, from the innermost.

        Under 010,120, the entry 3 after 0, 0, 0 calls a frame of three values, and one value waits above it:

        >>> frames = Frames(frozenset([(0, 1, 0), (1, 2, 0)]), Budget(), inner_below=True)
        >>> state, live = frames.root, [0]
        >>> for length in (1, 2, 3):
        ...     state, live = frames.follow(state, live, 0, length)
        >>> frames.share(frames.calls(state)[live.index(3)], [*live, 4])
        ([1, 2, 3], [4])
        """
        skeleton, lengths = self.decode(state)
        values = [(block, index) for block, length in enumerate(lengths) for index in range(length)]
        return [self._call(skeleton, lengths, *value) for value in values[:: 1 if self.inner_below else -1]]

    def _call(self, skeleton: Skeleton, lengths: Lengths, block: int, index: int) -> FrameCall:
        step, context = self._enter(skeleton, block, *self.sides(skeleton, block, lengths[block], index))
        pieces = cut(skeleton, lengths, block, index)
        if context is None:
            return FrameCall(step, pieces, None, ())
        if self.inner_below:
            return FrameCall(step, (*pieces[: block + 2], 0), context, pieces[block + 2 :])
        return FrameCall(step, (0, *pieces[block + 1 :]), context, pieces[: block + 1])

    def share(self, call: FrameCall, values: list[int]) -> tuple[list[int], list[int]]:
        """The live values of the frame and of the context of `call`, given those that fill its pieces."""
        if call.context is None:
            return survivors(values, call.inner, call.step.places), []
        sizes = call.context.sketch.sizes
        if self.inner_below:
            inner, outer, kept = values, values[sum(call.inner) :], sizes[1:]
        else:
            inner, outer, kept = values[sum(call.outer) :], values, sizes[:-1]
        return survivors(inner, call.inner, call.step.places), survivors(outer, call.outer, kept)

    def _find_leave(self, skeleton: Skeleton) -> Step:
        """The exit of a frame: it loses the values that any outer value would kill."""
        (outside,) = skeleton.marked
        killed = {
            self.forbidden.shortened(0)(word)
            for word in skeleton.words
            if block_of_letter(word, 0) == outside != block_of_letter(word, 1)
        }
        return self._settle(Sketch(skeleton.sizes, skeleton.words | killed), skeleton.endless, is_frame=True)

    def _find_join(self, context: FrameContext, exit_: Skeleton) -> Step:
        below: Sketch | Skeleton
        above: Sketch | Skeleton
        below, above = (exit_, context.sketch) if self.inner_below else (context.sketch, exit_)
        sizes, words = self.split(below, len(below.sizes) - 1, above.sizes[1:])
        words |= self.split(above, 0, below.sizes[:-1]).words
        return self._settle(Sketch(sizes, words), context.endless or exit_.endless, context.is_in_frame)

    def resume(self, call: FrameCall, exit_: State) -> Return:
        """Join an exit of the frame of `call` to its context."""
        assert call.context is not None
        skeleton, lengths = self.decode(exit_)
        step = self._join(call.context, skeleton)
        pieces = lengths[:-1] + call.outer if self.inner_below else call.outer + lengths[1:]
        return step.state(pieces), sum(lengths), call.context.endless * step.places[-1]
