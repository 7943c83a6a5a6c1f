"""The position sweep: count the prefixes in each state of the generating tree, length after length."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from operator import mul

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis
from invseq_rules.counting.generator import Generator
from invseq_rules.counting.skeletons import Lengths, State, addition_work
from invseq_rules.counting.tree import Span, Tree

NOWHERE = 0
"""The number of no state. It fills the gaps in a line, and its weight stays 0."""


@dataclass(slots=True)
class Line:
    """States that differ only in where one value cut its block.

    The children of a span are an interval of a line. A running sum serves all intervals in one pass.
    """

    states: list[int] = field(default_factory=list)
    intervals: list[tuple[int, int, int]] = field(default_factory=list)  # parent, start, stop


class Graph:
    """The states met so far, numbered in that order. No state mentions n, so each is expanded once."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.states = [tree.root, tree.root]
        self.numbers = {tree.root: 1}
        self._expanded = 1
        self._edges: list[tuple[int, int]] = []
        self._multiple_edges: list[tuple[int, int, int]] = []
        self._lines: dict[object, Line] = {}
        self._additions = 0

    def _number(self, state: State) -> int:
        number = self.numbers.setdefault(state, len(self.states))
        if number == len(self.states):
            self.states.append(state)
        return number

    def grow(self) -> None:
        """Add the children of the newest states."""
        tree, fresh = self.tree, range(self._expanded, len(self.states))
        self._expanded = len(self.states)
        for parent in fresh:
            skeleton, lengths = self.states[parent]
            work = 1
            for block, length in enumerate(lengths):
                for span in tree.spans(skeleton, block, length):
                    if span.first == span.last:
                        self._edges.append(
                            (parent, self._number(tree.child(span.move, lengths, block, span.first)))
                        )
                        self._additions += 1
                        work += 2
                    else:
                        self._add_span(parent, lengths, block, span)
                        work += 6
            tree.budget.spend(work)

    def _add_span(self, parent: int, lengths: Lengths, block: int, span: Span) -> None:
        move, first, last = span
        child = self.tree.child
        one, other = child(move, lengths, block, first), child(move, lengths, block, last)
        count = last - first + 1
        self._additions += 2
        if one == other:
            self._multiple_edges.append((parent, self._number(one), count))
            return
        # Along the span one block grows, or one shrinks, or both. The first of them measures the line.
        slope = [(b - a) // (count - 1) for a, b in zip(one[1], other[1], strict=True)]
        axis = next(b for b, change in enumerate(slope) if change)
        if slope[axis] < 0:
            one, slope = other, [-change for change in slope]
        start = one[1][axis]
        origin = tuple([length - start * change for length, change in zip(one[1], slope, strict=True)])
        key = (move.skeleton, origin, *slope)
        line = self._lines.get(key) or self._lines.setdefault(key, Line())
        stop = start + count
        line.intervals.append((parent, start, stop))
        missing = max(0, stop - len(line.states))
        line.states += [NOWHERE] * missing
        self._additions += 2 * missing
        for _ in range(line.states[start:stop].count(NOWHERE)):
            place = line.states.index(NOWHERE, start)
            point = tuple([length + place * change for length, change in zip(origin, slope, strict=True)])
            line.states[place] = self._number((move.skeleton, point))
            self.tree.budget.spend(2)

    def _charge(self, weights: list[int]) -> None:
        self.tree.budget.spend(addition_work(self._additions + len(self.states), max(weights)))

    def forward(self, weights: list[int]) -> list[int]:
        """Give each state the sum of the weights of its parents."""
        self._charge(weights)
        sums = [0] * len(self.states)
        for parent, child in self._edges:
            sums[child] += weights[parent]
        for parent, child, count in self._multiple_edges:
            sums[child] += count * weights[parent]
        for line in self._lines.values():
            changes = [0] * (len(line.states) + 1)
            for parent, start, stop in line.intervals:
                weight = weights[parent]
                changes[start] += weight
                changes[stop] -= weight
            for child, weight in zip(line.states, accumulate(changes), strict=False):
                sums[child] += weight
        return sums

    def backward(self, weights: list[int]) -> list[int]:
        """Give each state the sum of the weights of its children."""
        self._charge(weights)
        sums = [0] * len(self.states)
        for parent, child in self._edges:
            sums[parent] += weights[child]
        for parent, child, count in self._multiple_edges:
            sums[parent] += count * weights[child]
        for line in self._lines.values():
            running = [0, *accumulate([weights[child] for child in line.states])]
            for parent, start, stop in line.intervals:
                sums[parent] += running[stop] - running[start]
        return sums


class Positions(Generator):
    """Builds sequences from left to right, and merges the prefixes that have the same future."""

    def accepts(self, basis: Basis) -> bool:
        return basis.words is not None

    def counts(self, basis: Basis, n: int, budget: Budget) -> Iterator[int]:
        assert basis.words is not None
        tree = Tree(basis.words, budget)
        graph = Graph(tree)
        yield from [1, sum(tree.root[1])][: n + 1]
        # A state shows how many grandchildren it has, so the two widest levels are never built.
        weights, grandchildren = [0, 1], [0]
        for length in range(2, n + 1):
            if length > 2:
                graph.grow()
                weights = graph.forward(weights)
            for state in graph.states[len(grandchildren) :]:
                grandchildren.append(tree.grandchildren(state))
                budget.spend(1 + len(state[1]) // 2)
            yield sum(map(mul, weights, grandchildren))
