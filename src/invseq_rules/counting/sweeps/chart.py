"""The ways through each frame, summed up once for all the contexts that call it.

That is how one counts the words of a pushdown automaton. The ways from a state in t steps are, for each value
that may be played and each exit of the frame that it calls, a convolution: s steps in that frame, and then
t - 1 - s from the return. The ways to the different exits of the state itself are packed in one integer, so
one convolution serves them all.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from invseq_rules.counting.sweeps.frames import FrameCall, Frames, Return
from invseq_rules.counting.sweeps.packing import Packing
from invseq_rules.counting.sweeps.skeletons import State

END = -1
"""The exit of the ways that never leave: from a state that is no frame, or after its outer values died."""

_SPARE_PERCENT = 25
_ONE = [1]


class Exit(NamedTuple):
    """An exit of a frame, and the ways to it in `least` steps and more, up to the last that is not 0."""

    state: State
    least: int
    ways: list[int]


class _Convolution(NamedTuple):
    """The ways through one exit after the value number `option`, and on from its return."""

    option: int
    least: int
    inside: list[int]
    onward: list[int]


class _Growing(NamedTuple):
    """The same in an endless context. That grows meanwhile, so each stay in the frame has its own return."""

    option: int
    least: int
    inside: list[int]
    back: Return


class _Layout(NamedTuple):
    """How the ways to several exits are packed. A new exit may be given the next slot at any time."""

    packing: Packing
    exits: list[State]

    def converted(self, packed: int, old: "_Layout") -> int:
        """The ways that are `packed` in an earlier layout, in this one."""
        if self.exits[: len(old.exits)] == old.exits:
            return self.packing.repack(packed, old.packing)
        ways = dict(zip(old.exits, old.packing.unpack(packed), strict=False))
        return self.packing.pack([ways.get(exit_, 0) for exit_ in self.exits])


@dataclass(slots=True)
class Summary:
    """The ways from a state, by their steps and their exit. Its values are numbered from the innermost."""

    state: State
    is_frame: bool
    values: int
    history: list[tuple[_Layout, list[int]]] = field(default_factory=list)
    """For each number of steps, the ways that start with none of the first 0, 1, 2, ... values."""
    tables: dict[int, list[int]] = field(default_factory=dict)
    """The columns of that which are in use, in the present layout."""
    exits: dict[State, Exit] = field(default_factory=dict)
    firsts: list[list[Exit]] = field(default_factory=list)
    """For each number of steps so far, the exits that take no fewer."""
    calls: list[FrameCall] = field(default_factory=list)
    """What each value leads to."""
    callees: list[tuple[int, list[list[Exit]]]] = field(default_factory=list)
    """Each value that calls a frame, with the `firsts` of that frame."""
    convolutions: list[_Convolution] = field(default_factory=list)
    growing: list[_Growing] = field(default_factory=list)

    def ways(self, barred: int, exit_: State, steps: int) -> int:
        """The ways to an exit in so many steps, of which the first is none of the first `barred` values."""
        (packing, exits), by_barred = self.history[steps]
        if not self.is_frame:
            return by_barred[barred] if exit_ == END else 0
        return packing.slot(by_barred[barred], exits.index(exit_)) if exit_ in exits else 0


class Chart:
    """The summaries of all states met so far. Each new length takes each of them one step further."""

    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        self._summaries: dict[State, Summary] = {}
        self._layout = _Layout(Packing(1), [])
        self._bound = 1
        """No frame has more ways of one step more than it has been taken so far."""
        self._after_end = [1]  # the ways on from there, by their steps
        self._diagonals: defaultdict[tuple[State, int, int], list[int]] = defaultdict(list)

    def summary(self, state: State) -> Summary:
        """The summary of a state. A new one knows only the way of no steps, which is to leave at once."""
        if state not in self._summaries:
            skeleton, lengths = self._frames.decode(state)
            at_once, (packing, exits) = 1, self._layout
            if skeleton.marked:
                exit_ = self._frames.leave(skeleton).state(lengths)
                if exit_ not in exits:
                    exits.append(exit_)
                at_once <<= exits.index(exit_) * packing.width
            summary = self._summaries[state] = Summary(state, bool(skeleton.marked), sum(lengths))
            self._frames.budget.spend(6 + len(exits) // 20)
            self._record(summary, [at_once] * (summary.values + 1))
        return self._summaries[state]

    def rank(self, summary: Summary, option: int) -> int:
        """The number from the lowest of the value that has the number `option` from the innermost."""
        return option if self._frames.inner_below else summary.values - 1 - option

    def advance(self) -> None:
        """Take every summary one step further."""
        if not self._layout.packing.holds(self._bound):
            # A product is as dear as its highest slot, so the commonest exits get the lowest.
            uses = Counter(exit_ for summary in self._summaries.values() for exit_ in summary.exits)
            exits = sorted(self._layout.exits, key=lambda exit_: (exit_ != END, -uses[exit_].bit_length()))
            self._lay_out(_Layout(Packing(self._bound, _SPARE_PERCENT), exits))
        self._after_end.append(0)
        # A state joins the chart when it is first needed, and then to 0 steps. So it is always far enough
        # for those that joined before it, if the youngest go first.
        for summary in reversed(list(self._summaries.values())):
            self._extend(summary)

    def _lay_out(self, layout: _Layout) -> None:
        self._layout = layout
        for summary in self._summaries.values():
            for barred, table in summary.tables.items() if summary.is_frame else ():
                table[:] = self._column(summary, barred)

    def _column(self, summary: Summary, barred: int) -> list[int]:
        layout, is_frame = self._layout, summary.is_frame
        self._frames.budget.spend(1 + is_frame * len(summary.history) * (4 + len(summary.exits)) // 4)
        return [
            layout.converted(by_barred[barred], old) if is_frame and old is not layout else by_barred[barred]
            for old, by_barred in summary.history
        ]

    def _onward(self, caller: Summary, state: State, barred: int) -> list[int]:
        """The ways on from a state, or from `END`, by their steps. The list is kept up to date."""
        summary = None if state == END else self.summary(state)
        if caller.is_frame and not (summary and summary.is_frame) and END not in self._layout.exits:
            # Ways that never leave are not packed. They can be added to packed ones as the lowest slot.
            self._lay_out(_Layout(self._layout.packing, [END, *self._layout.exits]))
        if summary is None:
            return self._after_end
        if barred not in summary.tables:
            summary.tables[barred] = self._column(summary, barred)
        return summary.tables[barred]

    def _record(self, summary: Summary, by_barred: list[int]) -> None:
        """Take note of the ways of one more step."""
        steps, firsts = len(summary.history), list[Exit]()
        summary.history.append((self._layout, by_barred))
        summary.firsts.append(firsts)
        for barred, table in summary.tables.items():
            table.append(by_barred[barred])
        if not summary.is_frame:
            return
        by_slot = self._layout.packing.unpack(by_barred[0])
        # Each of these ways goes on with a live value, and each step has made at most one more of them.
        self._bound = max(self._bound, sum(by_slot) * (summary.values + steps))
        self._frames.budget.spend(2 + len(by_slot) // 3)
        for state, count in zip(self._layout.exits, by_slot, strict=False):
            if count and state in summary.exits:
                _, least, ways = summary.exits[state]
                ways += [0] * (steps - least - len(ways)) + [count]
            elif count:
                firsts.append(summary.exits.setdefault(state, Exit(state, steps, [count])))

    def _open(self, summary: Summary) -> None:
        """Play each value of a state."""
        for option in range(summary.values):
            self._frames.budget.spend(5)
            call = self._frames.call(summary.state, self.rank(summary, option))
            summary.calls.append(call)
            state = call.step.state(call.inner)
            if call.context is None:
                summary.convolutions.append(_Convolution(option, 0, _ONE, self._onward(summary, state, 0)))
            else:
                summary.callees.append((option, self.summary(state).firsts))

    def _connect(self, summary: Summary, option: int, exit_: Exit) -> None:
        """Take note of an exit of the frame that a value calls."""
        self._frames.budget.spend(4)
        state, least, inside = exit_
        back = Return(END, 0, 0) if state == END else self._frames.resume(summary.calls[option], state)
        if back.growth:
            summary.growing.append(_Growing(option, least, inside, back))
        else:
            onward = self._onward(summary, back.state, back.barred)
            summary.convolutions.append(_Convolution(option, least, inside, onward))

    def _extend(self, summary: Summary) -> None:
        steps, (_, latest) = len(summary.history) - 1, summary.history[-1]  # steps after the first value
        if not latest[0]:  # the ways have died out
            self._record(summary, latest)
            return
        if not steps:
            self._open(summary)
        for option, firsts in summary.callees:
            for exit_ in firsts[steps]:
                self._connect(summary, option, exit_)
        ways = [0] * (summary.values + 1)
        for option, least, inside, onward in summary.convolutions:
            if len(inside) == 1:
                ways[option] += inside[0] * onward[steps - least]
            else:
                ways[option] += sum(map(mul, inside, onward[steps - least :: -1]))
        for option, least, inside, (state, barred, growth) in summary.growing:
            # A stay that leaves r steps to go returns to `furthest` - r * growth. Many calls share those.
            furthest = state + steps * growth
            onward = self._diagonals[furthest, barred, growth]
            while (to_go := len(onward)) <= steps - least:
                onward.append(self.summary(furthest - to_go * growth).ways(barred, END, to_go))
            ways[option] += sum(map(mul, inside, onward[steps - least :: -1]))
        by_barred = list(accumulate(reversed(ways)))[::-1]
        terms, bits = len(summary.convolutions) + 2 * len(summary.growing), by_barred[0].bit_length()
        self._frames.budget.spend(3 + summary.values // 5 + terms * (10 + steps) * (1000 + bits) // 35_000)
        self._record(summary, by_barred)
