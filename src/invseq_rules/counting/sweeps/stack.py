"""The sweep by a stack of frames: polynomial wherever frames and their exits have boundedly many blocks.

Take 010,120 with the inner values below the cut. After the prefix 0, 0, 0, 3 the live values are 1, 2, 3 and
those above. The first three make a frame, and its steps do not depend on what lies above it. A value above 3
leaves the frame, and then 1 and 2 die, since either would complete 120. Playing 1 instead calls a frame
within the frame. The sweep by positions must tell all such stacks apart; this one sums up each frame once.

>>> from invseq_rules.core.notation import read_basis
>>> list(Stack().counts(read_basis("010,120"), 7, Budget()))
[1, 1, 2, 5, 15, 52, 201, 845]
"""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import count
from random import Random
from typing import NamedTuple

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis
from invseq_rules.core.sequences import Word
from invseq_rules.counting.sweeps.chart import Chart
from invseq_rules.counting.sweeps.frames import FrameCall, Frames
from invseq_rules.counting.sweeps.skeletons import State
from invseq_rules.counting.sweeps.summaries import END, Summary
from invseq_rules.counting.sweeps.sweep import Sweep, Tally, pick
from invseq_rules.counting.sweeps.tree import survivors


class _Goal(NamedTuple):
    """The exit that a random way is to take, after so many steps."""

    exit: State
    steps: int


class _Caller(NamedTuple):
    """A call that waits for its frame: its outer values, the goal of that frame, and its own afterwards."""

    call: FrameCall
    outer: list[int]
    stay: _Goal
    goal: _Goal


class _Calls(Tally):
    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        self._chart = Chart(frames)
        self._root = self._chart.summary(frames.root)
        self._calls = cache(frames.calls)

    def counts(self) -> Iterator[int]:
        for length in count():
            yield self._root.ways(0, END, length)
            self._chart.advance()

    def sampler(self, n: int) -> Callable[[Random], Word]:
        return lambda rng: self._draw(rng, n)

    def _draw(self, rng: Random, n: int) -> Word:
        """Settle the goal of each frame when it is called, and then its steps, one by one."""
        frames, chart = self._frames, self._chart
        entries: list[int] = []
        callers: list[_Caller] = []
        summary, barred, values, goal = self._root, 0, [0], _Goal(END, n)
        while len(entries) < n:
            frames.budget.spend(10 + len(values) + goal.steps)
            if not goal.steps:
                skeleton, lengths = frames.decode(summary.state)
                inner = survivors(values, lengths, frames.leave(skeleton).places)
                call, outer, stay, goal = callers.pop()
                summary, barred = self._after(call, stay)
                values = inner + outer if frames.inner_below else outer + inner
                continue
            ways = [summary.ways(k, *goal) for k in range(len(values) + 1)]
            chosen = pick(rng, ways[barred], ((ways[k] - ways[k + 1], k) for k in range(barred, len(values))))
            call = self._calls(summary.state)[chosen]
            entries.append(values[chosen if frames.inner_below else ~chosen])
            values, outer = frames.share(call, [*values, len(entries)])
            summary, barred = chart.summary(call.step.state(call.inner)), 0
            goal = _Goal(goal.exit, goal.steps - 1)
            if call.context is not None:
                stay = pick(rng, ways[chosen] - ways[chosen + 1], self._stays(call, summary, goal))
                if call.context.endless:
                    outer += range(len(entries) + 1, len(entries) + 1 + stay.steps)
                callers.append(_Caller(call, outer, stay, _Goal(goal.exit, goal.steps - stay.steps)))
                goal = stay
        return tuple(entries)

    def _after(self, call: FrameCall, stay: _Goal) -> tuple[Summary, int]:
        """The state that a call returns to after this stay in its frame, and how many values are barred."""
        state, barred, growth = self._frames.resume(call, stay.exit)
        return self._chart.summary(state + stay.steps * growth), barred

    def _stays(self, call: FrameCall, frame: Summary, goal: _Goal) -> Iterator[tuple[int, _Goal]]:
        """The ways to `goal` after a call, by the exit of its frame and the steps in it."""
        for exit_, least, inside in frame.exits.values():
            for steps, ways in zip(range(least, goal.steps + 1), inside, strict=False):
                self._frames.budget.spend(5)
                stay = _Goal(exit_, steps)
                if exit_ == END:
                    yield ways * (stay == goal), stay
                else:
                    summary, barred = self._after(call, stay)
                    yield ways * summary.ways(barred, goal.exit, goal.steps - steps), stay


class Stack(Sweep):
    """Builds sequences from left to right, and sums up what happens between two visits to a value."""

    _is_dear_to_try = True

    def accepts(self, basis: Basis) -> bool:
        return basis.words is not None and all(len(word) <= 3 for word in basis.words)

    def directions(self, words: frozenset[Word], budget: Budget) -> list[Tally]:
        return [_Calls(Frames(words, budget, inner_below)) for inner_below in (True, False)]
