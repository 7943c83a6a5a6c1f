"""The ways through each frame, summed up once for all the contexts that call it.

That is how one counts the words of a pushdown automaton. The ways from a state in t steps are, for each value
that may be played and each exit of the frame that it calls, a convolution: s steps in that frame, and then
t - 1 - s from the return. The ways to the different exits of the state itself are packed in one integer, so
one convolution serves them all.

Each *round* takes every state one step further. Convolutions that need nothing of that round are worked out
before it, in batches.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import accumulate, compress, count
from operator import itemgetter, mul

from invseq_rules.counting.sweeps.batches import FEWEST, Products, Shelf
from invseq_rules.counting.sweeps.frames import FrameCall, Frames, Return
from invseq_rules.counting.sweeps.packing import Packing
from invseq_rules.counting.sweeps.skeletons import Skeleton, State
from invseq_rules.counting.sweeps.summaries import END, Exit, Layout, Series, Summary

_SPARE_PERCENT = 45
_LONG = 2_000
"""The bits of all slots from which the packed ways are FLINT's integers, so that batches need no copies."""

_FIRST_BATCH = 24
"""The round from which batches pay for loading FLINT."""


@dataclass(slots=True, eq=False)
class _Context:
    """The outer values of a `call`, for all calls that leave these waiting, and the ways on by the exit."""

    call: FrameCall
    onward: dict[State, Series] = field(default_factory=dict)
    since: dict[State, tuple[int, bool]] = field(default_factory=dict)
    """The round in which the exit was first met here, and whether its return was born in that round."""


@dataclass(slots=True, eq=False)
class _ByFrame:
    """The `calls` in one context whose frames are on one shelf, and were `lag` rounds old when called."""

    context: _Context
    shelf: Shelf
    lag: int
    calls: int = 0
    terms: list[int] = field(default_factory=list)
    """Their ways in this round, by their frames, if they have been worked out."""


@dataclass(slots=True, eq=False)
class _BySteps:
    """The `calls` of one frame in an endless context, which would have been that of `call` in round 0."""

    frame: Summary
    call: FrameCall
    since: int
    calls: int = 0
    returns: dict[State, Return] = field(default_factory=dict)
    terms: list[int] = field(default_factory=list)
    """Their ways in this round, by their steps, but for those through the exits that are `late`."""
    late: list[Exit] = field(default_factory=list)


_Waiting = tuple[int, Summary, _Context, list[int], int]
"""The number of a value, the frame that it calls, the context, the `terms` of its batch, and its row."""


@dataclass(slots=True)
class _Options:
    """What the values of a state lead to. Each entry starts with the number of its value."""

    uncut: list[tuple[int, Series]] = field(default_factory=list)
    waiting: list[_Waiting] = field(default_factory=list)
    firsts: list[list[list[State]]] = field(default_factory=list)
    """Those of each of these frames."""
    growing: list[tuple[int, _BySteps]] = field(default_factory=list)


class Chart:
    """The summaries of all states met so far."""

    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        self._round = 0
        self._summaries: dict[State, Summary] = {}
        self._options: dict[Summary, _Options] = {}
        self._layout = Layout(Packing(1), [])
        self._bound = 1
        """No frame has more ways of one step more than it has been taken so far."""
        self._after_end = [1]  # the ways on from there
        self._diagonals: defaultdict[Return, Series] = defaultdict(list)
        self._shelves: defaultdict[Skeleton, Shelf] = defaultdict(Shelf)
        self._places: dict[Summary, tuple[Shelf, int]] = {}
        self._contexts: dict[object, _Context] = {}
        self._by_frame: dict[object, _ByFrame] = {}
        self._by_steps: dict[object, _BySteps] = {}
        self._products: Products | None = None

    def summary(self, state: State) -> Summary:
        """The summary of a state. A new one knows only the way of no steps, which is to leave at once."""
        if state not in self._summaries:
            skeleton, lengths = self._frames.decode(state)
            summary = self._summaries[state] = Summary(
                state, bool(skeleton.marked), sum(lengths), self._round
            )
            at_once, (packing, exits) = 1, self._layout
            if summary.is_frame:
                exit_ = self._frames.leave(skeleton).state(lengths)
                if exit_ not in exits:
                    exits.append(exit_)
                at_once <<= exits.index(exit_) * packing.width
                shelf = self._shelves[skeleton]
                self._places[summary] = shelf, len(shelf.frames)
                shelf.frames.append(summary)
            self._frames.budget.spend(6 + len(exits) // 20)
            self._record(summary, [at_once] * (summary.values + 1))
        return self._summaries[state]

    def advance(self) -> None:
        """Take every summary one step further."""
        if not self._layout.packing.holds(self._bound):
            # A product is as dear as its highest slot, so the commonest exits get the lowest.
            uses = Counter(exit_ for summary in self._summaries.values() for exit_ in summary.exits)
            exits = sorted(self._layout.exits, key=lambda exit_: (exit_ != END, -uses[exit_].bit_length()))
            long = len(exits) * self._layout.packing.width > _LONG
            self._lay_out(Layout(Packing(self._bound, _SPARE_PERCENT, long), exits))
        self._round += 1
        self._after_end.append(0)
        if self._round >= _FIRST_BATCH:
            self._work_out_batches()
        # A state joins the chart when it is first needed, and then to 0 steps. So it is always far enough
        # for those that joined before it, if the youngest go first.
        for summary in reversed(list(self._summaries.values())):
            self._extend(summary)

    def _work_out_batches(self) -> None:
        products = self._products = self._products or Products(self._frames.budget)
        for batch in self._by_frame.values():
            last = self._round - batch.lag
            if batch.shelf.pays(batch.calls, last):
                terms = products.by_frame(batch.shelf, batch.context.onward, last, self._round)
                batch.terms[:] = map(int, terms) if self._layout.packing.integer is int else terms
            else:
                batch.terms.clear()
        for each in self._by_steps.values():
            if each.calls >= FEWEST:
                size, known, each.late = self._round - max(each.since - 1, each.frame.born), [], []
                for exit_ in each.frame.exits.values():
                    state, least, _ = exit_
                    if least >= size:
                        break
                    onward = self._diagonal(each, state, size - 1 - least, may_add=False)
                    if len(onward) >= size - least:
                        known.append((exit_, onward))
                    else:
                        each.late.append(exit_)
                each.terms = products.by_steps(known, size)

    def _lay_out(self, layout: Layout) -> None:
        self._layout = layout
        for batch in self._by_frame.values():
            batch.terms.clear()
        for summary in self._places:
            for barred, table in summary.tables.items():
                table[:] = self._column(summary, barred)
                if self._products:
                    self._products.forget(table)

    def _column(self, summary: Summary, barred: int) -> Series:
        self._frames.budget.spend(1 + summary.is_frame * len(summary.history) * (8 + len(summary.exits)) // 8)
        return summary.column(barred, self._layout)

    def _onward(self, caller: Summary, state: State, barred: int) -> Series:
        """The ways on from a state, or from `END`."""
        summary = None if state == END else self.summary(state)
        if caller.is_frame and not (summary and summary.is_frame) and END not in self._layout.exits:
            # Ways that never leave are not packed. They can be added to packed ones as the lowest slot.
            self._lay_out(Layout(self._layout.packing, [END, *self._layout.exits]))
        if summary is None:
            return self._after_end
        if barred not in summary.tables:
            summary.tables[barred] = self._column(summary, barred)
        return summary.tables[barred]

    def _diagonal(self, batch: _BySteps, exit_: State, to_go: int, may_add: bool = True) -> Series:
        """The ways on from an exit, up to so many steps. Unless it `may_add` states, they may end sooner.

        The context grows during the stay, so with r steps to go the return is r times the growth short of the
        furthest state. Many calls have the same furthest state.
        """
        if exit_ == END:
            return self._after_end
        if exit_ not in batch.returns:
            self._frames.budget.spend(3)
            batch.returns[exit_] = self._frames.resume(batch.call, exit_)
        origin, barred, growth = batch.returns[exit_]
        furthest = origin + self._round * growth
        onward = self._diagonals[furthest, barred, growth]
        while (steps := len(onward)) <= to_go:
            state = furthest - steps * growth
            summary = self.summary(state) if may_add else self._summaries.get(state)
            if summary is None or len(summary.history) <= steps:
                break
            onward.append(summary.history[steps][1][barred])
        return onward

    def _record(self, summary: Summary, by_barred: list[int]) -> None:
        if by_slot := summary.record(self._layout, by_barred):
            # Each of these ways goes on with a live value, and each step has made at most one more of them.
            self._bound = max(self._bound, sum(by_slot) * (summary.values + len(summary.history) - 1))
            self._frames.budget.spend(2 + len(by_slot) // 3)

    def _open(self, summary: Summary) -> _Options:
        """Play each value of a state."""
        options = _Options()
        self._frames.budget.spend(5 * summary.values)
        for option, call in enumerate(self._frames.calls(summary.state)):
            state = call.step.state(call.inner)
            if call.context is None:
                options.uncut.append((option, self._onward(summary, state, 0)))
                continue
            frame = self.summary(state)
            if call.context.endless:
                call = call._replace(outer=(*call.outer[:-1], call.outer[-1] - self._round))
                if (key := (frame, call.context, call.outer)) not in self._by_steps:
                    self._by_steps[key] = _BySteps(frame, call, self._round)
                self._by_steps[key].calls += 1
                options.growing.append((option, self._by_steps[key]))
                continue
            if not (context := self._contexts.get((call.context, call.outer))):
                context = self._contexts[call.context, call.outer] = _Context(call)
            (shelf, row), lag = self._places[frame], self._round - frame.born
            if not (batch := self._by_frame.get((context, shelf, lag))):
                batch = self._by_frame[context, shelf, lag] = _ByFrame(context, shelf, lag)
            batch.calls += 1
            options.waiting.append((option, frame, context, batch.terms, row))
            options.firsts.append(frame.firsts)
        return options

    def _meet(self, caller: Summary, options: _Options, steps: int) -> list[_Waiting]:
        """Find the ways on from the exits that take so many steps. Gives the calls that a batch missed."""
        missed = []
        for index in compress(count(), map(itemgetter(steps), options.firsts)):
            option, frame, context, _, row = waiting = options.waiting[index]
            for exit_ in frame.firsts[steps]:
                if exit_ not in context.since:
                    self._frames.budget.spend(4)
                    state, barred, _ = (
                        (END, 0, 0) if exit_ == END else self._frames.resume(context.call, exit_)
                    )
                    context.onward[exit_] = self._onward(caller, state, barred)
                    is_new = state != END and self._summaries[state].born == self._round
                    context.since[exit_] = self._round, is_new
                met, is_new = context.since[exit_]
                if met == self._round and is_new:  # each round will need a value of that same round
                    options.waiting[index] = option, frame, context, [], row
                elif met == self._round and waiting[3]:
                    missed.append(waiting)
        return missed

    def _extend(self, summary: Summary) -> None:
        steps, (_, latest) = len(summary.history) - 1, summary.history[-1]  # steps after the first value
        if not latest[0]:  # the ways have died out
            self._record(summary, latest)
            return
        if not steps:
            self._options[summary] = self._open(summary)
        options, ways, sums = self._options[summary], [0] * (summary.values + 1), 0
        left = self._meet(summary, options, steps)
        for option, onward in options.uncut:
            ways[option] = onward[steps]
        for waiting in options.waiting:
            if terms := waiting[3]:
                ways[waiting[0]] = terms[waiting[4]]
            else:
                left.append(waiting)
        for option, frame, context, _, _ in left:
            total = 0
            for exit_, least, inside in frame.exits.values():
                if least > steps:
                    break
                if len(inside) == 1:
                    total += inside[0] * context.onward[exit_][steps - least]
                else:
                    total = sum(map(mul, inside, context.onward[exit_][steps - least :: -1]), total)
                sums += 1
            ways[option] = total
        for option, batch in options.growing:
            exits: Iterable[Exit] = batch.frame.exits.values()
            if steps < len(batch.terms):
                ways[option], exits = batch.terms[steps], batch.late
            for exit_, least, inside in exits:
                if least > steps:
                    break
                onward = self._diagonal(batch, exit_, steps - least)
                ways[option] += sum(map(mul, inside, onward[steps - least :: -1]))
                sums += 2
        by_barred = list(accumulate(reversed(ways)))[::-1]
        bits = by_barred[0].bit_length()
        self._frames.budget.spend(3 + summary.values // 3 + sums * (10 + steps) * (1000 + bits) // 35_000)
        self._record(summary, by_barred)
