"""The stack sweep: the position sweep, with each frame's life summed up once for all its uses.

That is how one counts the words of a pushdown automaton. It is polynomial wherever frames and their exits
have boundedly many blocks, however deep the stack of them gets.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from operator import getitem, mul
from random import Random

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis
from invseq_rules.core.sequences import Word
from invseq_rules.counting.sweeps.frames import Call, Frames, Sequel
from invseq_rules.counting.sweeps.skeletons import State
from invseq_rules.counting.sweeps.sweep import Sweep, Tally, pick
from invseq_rules.counting.sweeps.tree import survivors

_END = -1
"""The outcome that is no exit: the sequence ends in the frame."""

_Table = dict[State, tuple[int, list[int]]]
"""For each outcome, the least number of steps that leads to it, and the ways to it in that many and more.

The outcomes are in the order of their least numbers of steps.
"""


def _ways(table: _Table, outcome: State, steps: int) -> int:
    least, ways = table.get(outcome, (steps + 1, []))
    return ways[steps - least] if steps >= least else 0


@dataclass(slots=True)
class _Option:
    """One value that may be played in a state."""

    call: Call
    frame: _Table
    resumed: list[tuple[int, list[int], _Table]] = field(default_factory=list)
    """For each exit of the frame so far: its row in the frame's table, and the table that goes on from it."""
    growing: list[tuple[int, list[int], Sequel, list[list[int]]]] = field(default_factory=list)
    """The same for an endless context. It grows meanwhile, so each stay in the frame has its own sequel."""


@dataclass(slots=True)
class _Summary:
    """The ways from a state to each outcome.

    `tables[k]` counts those whose first step avoids the k values furthest from the fence. Leaving at once
    is such a way, but ending at once is not.
    """

    state: State
    tables: list[_Table]
    steps: int = 0
    options: list[_Option] = field(default_factory=list)


class _Chart(Tally):
    """The summaries of all frames met so far. Each new length takes each of them one step further."""

    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        self._summaries: dict[State, _Summary] = {}

    def counts(self) -> Iterator[int]:
        root = self._summary(self._frames.root)
        yield 1
        while True:
            # A frame joins the chart when it is first needed, and then to 0 steps. So it is always far
            # enough for those that joined before it, if the youngest go first.
            for summary in reversed(list(self._summaries.values())):
                self._extend(summary)
            yield _ways(root.tables[0], _END, root.steps)

    def _summary(self, state: State) -> _Summary:
        if state not in self._summaries:
            skeleton, lengths = self._frames.decode(state)
            exits = [self._frames.leave(skeleton).state(lengths)] if skeleton.apart else []
            tables: list[_Table] = [
                {_END: (0, [0])} | {left: (0, [1]) for left in exits} for _ in range(sum(lengths) + 1)
            ]
            self._frames.budget.spend(5 + len(tables))
            self._summaries[state] = _Summary(state, tables)
        return self._summaries[state]

    def _rank(self, summary: _Summary, barred: int) -> int:
        """The number, from the lowest, of the value that has `barred` values further from the fence."""
        return barred if self._frames.inner_below else len(summary.tables) - 2 - barred

    def _extend(self, summary: _Summary) -> None:
        frames = self._frames
        if not summary.steps:
            for barred in range(len(summary.tables) - 1):
                call = frames.call(summary.state, self._rank(summary, barred))
                summary.options.append(_Option(call, self._summary(call.step.state(call.inner)).tables[0]))
                frames.budget.spend(6)
        summary.steps += 1
        totals: defaultdict[State, int] = defaultdict(int)
        for barred in reversed(range(len(summary.tables))):
            work = 0
            if barred < len(summary.options):
                work = self._add(totals, summary.options[barred], summary.steps - 1)
            table = summary.tables[barred]
            for outcome, (_, ways) in table.items():
                ways.append(totals[outcome])
            if len(totals) > len(table):
                table |= {o: (summary.steps, [ways]) for o, ways in totals.items() if o not in table}
            frames.budget.spend(2 + (len(table) + work) // 6)

    def _add(self, totals: defaultdict[State, int], option: _Option, steps: int) -> int:
        """Add the ways to each outcome in this many steps after `option`. Returns a measure of the work."""
        totals[_END] += not steps
        if option.call.context is None:
            for outcome, (least, ways) in option.frame.items():
                if least > steps:
                    break
                totals[outcome] += ways[steps - least]
            return len(option.frame)
        self._resume(option, steps)
        totals[_END] += option.frame[_END][1][steps]
        work = 0
        for least, inside, table in option.resumed:
            for outcome, (more, ways) in table.items():
                spare = steps - least - more
                if spare < 0:
                    break
                totals[outcome] += sum(map(mul, inside, ways[spare::-1]))
                work += 8 + spare
        for least, inside, sequel, endings in option.growing:
            spare = steps - least
            endings.append(self._table(sequel, steps)[_END][1])
            totals[_END] += sum(map(mul, inside, map(getitem, endings, range(spare, -1, -1))))
            work += 16 + 2 * spare
        return work // 2

    def _resume(self, option: _Option, steps: int) -> None:
        """Take note of the exits that the frame of `option` first reaches in this many steps."""
        known = 1 + len(option.resumed) + len(option.growing)
        if known == len(option.frame):
            return
        for left, (least, inside) in list(islice(option.frame.items(), known, None)):
            if least > steps:
                break
            self._frames.budget.spend(4)
            sequel = self._frames.resume(option.call, left)
            if sequel.growth:
                option.growing.append((least, inside, sequel, []))
            else:
                option.resumed.append((least, inside, self._table(sequel, steps)))

    def _table(self, sequel: Sequel, stay: int) -> _Table:
        """The ways to go on from a frame that is left after `stay` steps."""
        state, barred, growth = sequel
        return self._summary(state + stay * growth).tables[barred]

    def sampler(self, n: int) -> Callable[[Random], Word]:
        return lambda rng: self._draw(rng, n)

    def _draw(self, rng: Random, n: int) -> Word:
        """Settle each frame's outcome and stay when it is entered, and then its steps, one by one."""
        frames = self._frames
        entries: list[int] = []
        waiting: list[tuple[Call, list[int], int, State, int]] = []
        summary, barred, values, outcome, steps = self._summaries[frames.root], 0, [0], _END, n
        while len(entries) < n:
            frames.budget.spend(10 + len(values) + steps)
            if not steps:
                skeleton, lengths = frames.decode(summary.state)
                inner, left = survivors(values, lengths, frames.leave(skeleton).places), outcome
                call, outer, stay, outcome, steps = waiting.pop()
                state, barred, growth = frames.resume(call, left)
                summary = self._summaries[state + stay * growth]
                values = inner + outer if frames.inner_below else outer + inner
                continue
            ways = [_ways(table, outcome, steps) for table in summary.tables]
            chosen = pick(rng, ways[barred], ((ways[k] - ways[k + 1], k) for k in range(barred, len(values))))
            option = summary.options[chosen]
            call = option.call
            entries.append(values[self._rank(summary, chosen)])
            values, outer = frames.share(call, [*values, len(entries)])
            summary, barred, steps = self._summaries[call.step.state(call.inner)], 0, steps - 1
            if call.context is not None:
                left, stay = pick(rng, ways[chosen] - ways[chosen + 1], self._stays(option, outcome, steps))
                if call.context.endless:
                    outer += range(len(entries) + 1, len(entries) + 1 + stay)
                waiting.append((call, outer, stay, outcome, steps - stay))
                outcome, steps = left, stay
        return tuple(entries)

    def _stays(self, option: _Option, outcome: State, steps: int) -> Iterator[tuple[int, tuple[State, int]]]:
        """The ways to `outcome` in so many steps after `option`, by its frame's outcome and stay."""
        for left, (least, inside) in option.frame.items():
            if left == _END:
                yield (outcome == _END) * (inside[steps] + (not steps)), (_END, steps)
                continue
            if least > steps:
                break
            sequel = self._frames.resume(option.call, left)
            self._frames.budget.spend(4 + steps - least)
            for stay in range(least, steps + 1):
                onward = _ways(self._table(sequel, stay), outcome, steps - stay)
                yield inside[stay - least] * onward, (left, stay)


class Stack(Sweep):
    """Builds sequences from left to right, and sums up what happens between two visits to a value."""

    def accepts(self, basis: Basis) -> bool:
        return basis.words is not None and all(len(word) <= 3 for word in basis.words)

    def directions(self, words: frozenset[Word], budget: Budget) -> list[Tally]:
        return [_Chart(Frames(words, budget, inner_below)) for inner_below in (True, False)]
